export const STYLE = `
:root { color-scheme: light dark; font: 1.125rem/1.6 Georgia, serif; }
body { max-width: 40rem; margin: auto; padding: 2rem 1rem 5rem; background: light-dark(#f7f3ea, #101112); color: light-dark(#22201b, #e4e1d9); }
header { padding-bottom: 1rem; border-bottom: 3px double; text-align: center; }
h1 { margin: 0; font-size: clamp(1.9rem, 8vw, 2.6rem); line-height: 1.2; }
header p { margin: .25rem 0 0; font-size: .85rem; font-style: italic; }
h2 { margin: 2.5rem 0 0; font-size: 1.3rem; line-height: 1.3; }
h2 + p { margin-top: .4rem; }
a { color: inherit; }
iframe, img { display: block; width: 100%; height: auto; border: 0; border-radius: 14px; }
`;
