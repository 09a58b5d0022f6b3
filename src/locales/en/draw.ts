export const draw = {
  'draw.pending': 'Prize draw',
  'draw.result': 'Draw result',
  'draw.at': 'Winners are drawn {time}',
  'draw.drawn': 'Drawn {time}',
  'draw.entries': { one: '{count} entry', other: '{count} entries' },
  'draw.winners': { one: '{count} winner', other: '{count} winners' },
  'draw.list': 'Download the entries',
  'draw.hidden': 'Its owner hides part of this record, so the public cannot recompute the draw.',
  'draw.held': 'Held at once, with no link announced first: that it was not rigged is the server’s word.',
  'draw.winnerList': 'Winners',
  'draw.position': 'Entry no. {number}',
  'draw.replaced': '{entry} was passed over on {time}. The organiser’s reason: “{reason}”',
  'draw.erased':
    'The list of entries was erased on {time}. No entry can be looked up now, and no winner replaced.',
  'draw.more': 'Show more winners',
  'draw.unchecked': 'not checked',
  'draw.waiting': 'The server has not given its result yet. This page keeps trying.',
  'draw.retry': 'The server did not answer. Try again.',
  'draw.lie.winners':
    'The server’s winners do not follow from the entries and the round. Do not trust this result.',
  'draw.lie.signature': 'The server’s record carries a false beacon signature. Do not trust this result.',
  'draw.check.hidden':
    'The commitment is hidden, so the title, the counts, the time and the result are the server’s word.',
  'draw.check.names': 'Each winner shown is picked by that round, and is in the committed list.',
  'draw.check.positions':
    'Each position shown is picked by that round. Whose entries they are was not checked.',
  'draw.check.excluded': 'Each entrant can win only once, so positions alone cannot be checked.',
  'draw.check.passedOver':
    'The server did not prove every pick passed over, so the marked winners are its word.',
  'draw.check.rest': {
    one: '{count} more winner has not been fetched.',
    other: '{count} more winners have not been fetched.',
  },
  'draw.check.replacements': 'Each replacement is the next pick of the same draw.',
  'draw.check.replacementsLater':
    'Each entrant can win only once, so a replacement can be checked only against all the winners, by name.',
  'draw.check.reasons':
    'Whom to pass over, and why, is the organiser’s word, and they could foresee each next pick.',
  'draw.check.erased':
    'The list is erased, so who else was entered, and how often, can no longer be checked.',
  'draw.check.list': 'The other entries were not fetched. Each entrant can check their own entry.',
  'draw.check.scheduled':
    'If this link, and no other, was announced before {time}, the entries were fixed before the random number was known. Otherwise that is the server’s word.',
  'draw.check.notOnly':
    'The entries were fixed before the random number was known. That this was the only draw holds only if this link, and no other, was announced before {time}.',
  'draw.check.unbound':
    'That the entries were fixed before the random number was known is the server’s word.',
  'draw.lookup': 'Check my entry',
  'draw.lookup.opaque': 'Your entry, as listed',
  'draw.lookup.email': 'Your email address',
  'draw.lookup.go': 'Check',
  'draw.lookup.busy': 'Checking…',
  'draw.lookup.limited': 'Too many checks from your network. Try again in a minute.',
  'draw.lookup.invalid': 'That is too long to be an entry.',
  'draw.lookup.absent': '{entry} is not in this draw.',
  'draw.lookup.listed': {
    one: '{entry} is in this draw, with {count} chance.',
    other: '{entry} is in this draw, with {count} chances.',
  },
  'draw.lookup.won': 'It won.',
  'draw.lookup.ranks': 'It won: rank {ranks}.',
  'draw.lookup.replaced': 'It was drawn, but the organiser passed it over.',
  'draw.lookup.lost': 'It did not win.',
  'draw.lookup.lie': 'The server’s answer about this entry failed its check. Do not trust it.',
  'draw.lookup.word': 'Not checked: this answer is the server’s word.',
  'draw.lookup.proven': 'Your browser found it in the committed list, as entry no. {number}.',
  'draw.lookup.picked': 'The round picked that entry.',
  'draw.lookup.notPicked': 'The round did not pick that entry.',
  'draw.lookup.outcomeWord': 'Not checked: the outcome.',
  'draw.lookup.others': 'Its number of chances, and anything about its other entries, is the server’s word.',
  'draw.lookup.othersLost': 'Its number of chances, and that no other entry of it won, is the server’s word.',
};
