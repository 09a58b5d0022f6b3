import '../../embed/loader/qub-embed.ts';
import '../shared/page.ts';
import './viewer.css';

// Only the browser knows the whole link, as a private qub's key never reaches the server.
const showLink = (): void => document.querySelector('qub-embed')?.setAttribute('src', location.href);
addEventListener('hashchange', showLink);
showLink();
