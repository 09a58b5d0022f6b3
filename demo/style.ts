export const STYLE = `
:root { color-scheme: light dark; font: 1.125rem/1.6 Georgia, serif; }
body { max-width: 40rem; margin: auto; padding: 2rem 1rem 5rem; background: light-dark(#f7f3ea, #101112); color: light-dark(#22201b, #e4e1d9); }
header { padding-bottom: 1rem; border-bottom: 3px double; text-align: center; }
h1 { margin: 0; font-size: clamp(1.9rem, 8vw, 2.6rem); line-height: 1.2; }
header p { margin: .25rem 0 0; font-size: .85rem; font-style: italic; }
h2 { margin: 2.5rem 0 0; font-size: 1.3rem; line-height: 1.3; }
h2 + p { margin-top: .4rem; }
a { color: inherit; }
iframe { display: block; width: 100%; border: 0; border-radius: 14px; }
.route { margin: 3.5rem 0 0; font: 600 .72rem/1.4 system-ui, sans-serif; letter-spacing: .08em; text-transform: uppercase; }
.route + h2 { margin-top: .3rem; }
blockquote { margin: 0 0 .5rem; font-size: .85rem; }
details { margin-top: .6rem; font: .8rem/1.5 system-ui, sans-serif; }
summary { cursor: pointer; }
pre { margin: .4rem 0 0; padding: .75rem; border-radius: 8px; background: #8882; white-space: pre-wrap; overflow-wrap: anywhere; }
#card { display: block; max-width: 28rem; overflow: hidden; border: 1px solid #8886; border-radius: 14px; font: .85rem/1.4 system-ui, sans-serif; text-decoration: none; }
#card img { display: block; width: 100%; height: auto; }
#card span { display: block; padding: .7rem 1rem; border-top: 1px solid #8886; }
#card b { display: block; }
`;
