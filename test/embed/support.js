import { executeServerCommand } from '@web/test-runner-commands';

export const store = (options = {}) => executeServerCommand('store', options);

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Waits for `look` to return something, for as long as the test may run. */
export async function until(look) {
  for (;;) {
    const found = look();
    if (found) return found;
    await pause(20);
  }
}

/** Puts markup on the page until the test ends, and returns its container. */
export function mount(markup) {
  const box = document.body.appendChild(document.createElement('div'));
  box.innerHTML = markup;
  return box;
}

afterEach(() => {
  for (const box of document.querySelectorAll('body > div')) box.remove();
});
