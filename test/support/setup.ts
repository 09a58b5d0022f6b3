import fc from 'fast-check';

fc.configureGlobal({ seed: 20261221 });

// No test may reach a public relay, whatever the code under test defaults to.
const realFetch = globalThis.fetch;
globalThis.fetch = (input, init) => {
  const { hostname } = new URL(input instanceof Request ? input.url : input);
  if (hostname === '127.0.0.1' || hostname === 'localhost') return realFetch(input, init);
  return Promise.reject(new Error(`A test tried to reach ${hostname}.`));
};
