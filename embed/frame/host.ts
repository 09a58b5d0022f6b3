import type { EmbedState, Look, Report, Restyle } from '../messages.ts';

type FromHost = Partial<Restyle> & { message?: string; secret?: string };

/** WordPress hides a frame until it sends back the secret that was put in its address. */
const wordpressSecret = (): string | undefined => /[?&]secret=(\w+)/.exec(location.hash)?.[1];

function post(message: unknown): void {
  parent.postMessage(message, '*');
}

/** WordPress's sandbox blocks popups, and opens a link to the frame's own host when asked. */
function passLinksToWordPress(event: MouseEvent): void {
  const secret = wordpressSecret();
  const link = event.target instanceof Element && event.target.closest('a');
  if (!secret || !link) return;
  event.preventDefault();
  post({ message: 'link', value: link.href, secret });
}

/** Talks to whoever framed this page. Returns the function that tells them of a change. */
export function connectHost(
  content: Element,
  onLook: (look: Look) => void,
): (state: EmbedState, label: string) => void {
  let report: Report = { qub: 1, state: 'loading', height: 0, label: 'qub' };

  function tell(): void {
    const { height } = report;
    const secret = wordpressSecret();
    post(report);
    // Even a height of 0: WordPress keeps the frame hidden, and so without one, until it hears something.
    if (secret) post({ message: 'height', value: height, secret });
    if (height) post(JSON.stringify({ src: location.href, context: 'iframe.resize', height }));
  }

  function update(state = report.state, label = report.label): void {
    // The content's height, not the document's, which never gets smaller than the frame.
    const height = Math.ceil(content.getBoundingClientRect().height);
    if (state === report.state && label === report.label && height === report.height) return;
    report = { qub: 1, state, height, label };
    tell();
  }

  addEventListener('message', ({ source, data }: MessageEvent<FromHost | undefined>) => {
    if (source !== parent) return;
    if (data?.qub === 1 && data.look) onLook(data.look);
    if (data?.message === 'ready') tell();
  });
  addEventListener('hashchange', tell);
  addEventListener('click', passLinksToWordPress);
  new ResizeObserver(() => update()).observe(content);
  tell();
  return update;
}
