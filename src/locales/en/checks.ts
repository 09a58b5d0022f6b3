export const checks = {
  checks: 'What was checked',
  'checks.passed': { one: '{count} check passed', other: '{count} checks passed' },
  'checks.failed': { one: '{count} check failed', other: '{count} checks failed' },
  'checks.confirming': 'still checking the timelock…',
  'checks.code': 'These checks ran in your browser, with code from {host}.',
  'result.passed': 'Passed:',
  'result.failed': 'Failed:',
  'result.unchecked': 'Not checked:',
  'link.hash': 'The stored bytes hash to the id in the link.',
  'link.short': 'A short link is not bound to the bytes: the server chose what it leads to.',
  'link.arweave': 'An Arweave link is not bound to the bytes: the server chose what it leads to.',
  'link.page': 'This page could hold any bytes. Compare their id with the one that was announced: {id}',
  'check.arweave':
    'The server says that a copy entered an Arweave block on {time}, as {id}. Any Arweave gateway can confirm that.',
  'check.seen': 'This browser first saw it on {time}, before its round, by this device’s clock.',
  'beacon.quicknet': 'Round {round} carries a valid signature from drand’s quicknet.',
  'beacon.other': 'Round {round} carries a valid signature from this server’s chosen beacon.',
};
