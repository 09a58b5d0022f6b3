export const revealed = {
  source: 'Exact source',
  'source.copy': 'Copy',
  'source.copied': 'Copied',
  label: 'From “{name}”, by their own account',
  'signed.author': 'Signed by {key}',
  'signed.cosigner': 'Cosigned by {key}',
  'forged.author': 'The author’s signature is not valid. Do not rely on who this claims to be from.',
  'forged.cosigner': 'The cosigner’s signature is not valid. Do not treat this as agreed.',
  'check.private': 'The key in the link opened it.',
  'check.timelock': 'It was locked to round {round}, for {time}.',
  'check.confirming': 'Your browser is still opening the timelock, to see that round {round} unlocks it.',
  'check.content': 'The content, title and times are the ones that were sealed.',
  'check.unsigned': 'It is not signed, so nothing here proves who wrote it.',
  'check.secret':
    'Nobody else could read it early, unless a threshold of drand’s operators colluded. If a server sealed it, that server saw it once.',
  'check.notSecret': 'Whoever holds this beacon’s key could have read it early.',
  'check.stored':
    'The server says that it stored this on {time}. That is only its word, unless you saw its full link before the reveal.',
  'check.notOnly': 'Nothing here shows that it was the only one. Its author may have sealed others.',
  'check.notStored':
    'Nothing here shows that it existed before the reveal, unless you saw its full link before then.',
};
