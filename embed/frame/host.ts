import type { EmbedState, Look, Report, Restyle } from '../messages.ts';

/** Talks to whoever framed this page. Returns the function that tells them of a change. */
export function connectHost(
  content: Element,
  onLook: (look: Look) => void,
): (state: EmbedState, label: string) => void {
  let report: Report = { qub: 1, state: 'loading', height: 0, label: 'qub' };

  function post(): void {
    parent.postMessage(report, '*');
  }

  function update(state = report.state, label = report.label): void {
    // The content's height, not the document's, which never gets smaller than the frame.
    const height = Math.ceil(content.getBoundingClientRect().height);
    if (state === report.state && label === report.label && height === report.height) return;
    report = { qub: 1, state, height, label };
    post();
  }

  addEventListener('message', ({ source, data }: MessageEvent<Restyle | undefined>) => {
    if (source === parent && data?.qub === 1 && data.look) onLook(data.look);
  });
  new ResizeObserver(() => update()).observe(content);
  post();
  return update;
}
