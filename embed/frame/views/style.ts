/** Adds the rules of a part that loads later. A sheet made by script needs no exception in the frame's policy. */
export function adoptStyle(css: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets.push(sheet);
}
