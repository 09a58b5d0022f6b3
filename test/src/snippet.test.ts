import { expect, test } from 'vitest';
import { frameAddress, linkSnippet } from '../../src/snippet.ts';

const ID = 'A'.repeat(43);

test('a title cannot become markup, a shortcode or a template', () => {
  const caption = { text: '<b>"A" & [gallery] {{ site }}' };
  expect(linkSnippet(`https://qub.example/c/${ID}`, { caption })).toBe(
    `<a href="https://qub.example/c/${ID}">&lt;b&gt;&quot;A&quot; &amp; &#91;gallery&#93; &#123;&#123; site &#125;&#125;</a>`,
  );
});

test('a frame’s address keeps the server’s path and the source, and the key stays after the #', () => {
  expect(
    frameAddress(`https://qub.example/c/c/${ID}?source=arweave#KEY`, { theme: '', accent: '#f50' }),
  ).toBe(`https://qub.example/c/embed/${ID}?source=arweave&accent=%23f50#KEY`);
});
