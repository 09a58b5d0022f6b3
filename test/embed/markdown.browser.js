import { expect } from 'chai';
import fc from 'fast-check';
import { render } from 'lit/html.js';
import { markdownText } from '../../embed/frame/views/markdown.ts';
import { isPlain, plainText } from '../../embed/frame/views/plain-text.ts';

function rendered(view) {
  const box = document.createElement('div');
  render(view, box);
  return box.firstElementChild;
}

const markup = (view) => rendered(view).innerHTML.replace(/<!--.*?-->| dir="\w+"/g, '');

describe('restricted Markdown', () => {
  for (const [text, expected] of [
    ['# a\n#### b\n##### c', '<h2>a</h2><h5>b</h5><p><strong>c</strong></p>'],
    ['**a** *b* ~~c~~ `<d>`', '<p><strong>a</strong> <em>b</em> <del>c</del> <code>&lt;d&gt;</code></p>'],
    ['3. a\n4. b\n\n- [x] c', '<ol start="3"><li>a</li><li>b</li></ol><ul><li>[x] c</li></ul>'],
    ['> a  \n> b\n\n---', '<blockquote><p>a<br>b</p></blockquote><hr>'],
    ['```\n<script>&amp;\n```', '<pre><code>&lt;script&gt;&amp;amp;</code></pre>'],
    [
      '[bank](https://example.org/x) https://example.org',
      '<p>bank (https://example.org/x) https://example.org</p>',
    ],
    ['<script>alert(1)</script>\n\na <b onclick="x">b</b> ![c](d.png)', '<p>a b </p>'],
    ['1 < 2 &amp; \\*3\\* & &#65;', '<p>1 &lt; 2 &amp; *3* &amp; A</p>'],
  ]) {
    it(`renders ${JSON.stringify(text)}`, () => expect(markup(markdownText(text))).to.equal(expected));
  }

  it('never makes an element or attribute outside its list', () => {
    const piece = fc.constantFrom(
      ...'<img src=x onerror=x>|<a href="|[a](javascript:x)|![a](b)|`|**|\n|> |- |<!--|-->|<svg>|"|&lt;|a'.split(
        '|',
      ),
    );
    const safe = fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
      for (const node of rendered(markdownText(pieces.join(''))).querySelectorAll('*')) {
        expect(node.localName).to.match(/^(p|h[2-5]|strong|em|del|code|pre|ul|ol|li|blockquote|hr|br)$/);
        expect(['dir', 'start']).to.include.members(node.getAttributeNames());
      }
    });
    fc.assert(safe, { seed: 1, numRuns: 500 });
  });

  it('shows text that it calls plain exactly as the tokenizer would', () => {
    const piece = fc.constantFrom(
      ...'a|b c|\n|\n\n| |1|.|)|-|+|=|:|!|"|www.example.org|a@example.org|\u00A0|\u2028|é'.split('|'),
    );
    const same = fc.property(fc.array(piece, { minLength: 1, maxLength: 8 }), (pieces) => {
      const text = pieces.join('');
      fc.pre(isPlain(text));
      expect(markup(plainText(text))).to.equal(markup(markdownText(text)));
    });
    fc.assert(same, { seed: 1, numRuns: 1000 });
  });

  it('still shows the words of a text nested too deeply to parse', () => {
    expect(rendered(markdownText(`${'>'.repeat(20_000)} the words`)).textContent).to.contain('the words');
  });
});
