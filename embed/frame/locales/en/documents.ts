export const documents = {
  pact: 'Pact',
  'pact.partyA': 'First party',
  'pact.partyB': 'Second party',
  'verdict.right': 'Verdict: right',
  'verdict.partial': 'Verdict: partly right',
  'verdict.wrong': 'Verdict: wrong',
  'verdict.unfalsifiable': 'Verdict: cannot be judged',
  'verdict.evidence': 'Evidence:',
};
