// The least that opens a ciphertext with stock tlock-js and drand-client. It checks the beacon, but nothing of
// the qub, and the ciphertext and chain come inline with the page.
import { HttpChainClient, timelockDecrypt } from 'tlock-js';

const { relay, chain, unlock_at, file } = globalThis.job;
const client = new HttpChainClient({ baseUrl: relay, info: async () => chain }, undefined, {});

setTimeout(
  async () => {
    const paragraph = document.createElement('p');
    paragraph.textContent = (await timelockDecrypt(atob(file), client)).toString();
    document.querySelector('.prose').append(paragraph);
  },
  unlock_at * 1000 + 20 - Date.now(),
);
