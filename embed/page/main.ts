// The one script of an exported page. Its worker runs this same text, as there is no other file to load.
import '../frame/frame.css';
import './page.css';

if (typeof document === 'undefined') void import('../frame/opener/thread.ts').then(({ serve }) => serve());
else {
  const script = document.currentScript?.textContent ?? '';
  void import('./home.ts').then(({ startPage }) => startPage(script));
}
