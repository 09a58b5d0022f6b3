// Model-translated.
import type { LaterWords } from '../catalog.ts';

export const later: LaterWords = {
  checks: 'Was geprüft wurde',
  'checks.passed': {
    one: '{count} Prüfung bestanden',
    other: '{count} Prüfungen bestanden',
  },
  'checks.failed': {
    one: '{count} Prüfung fehlgeschlagen',
    other: '{count} Prüfungen fehlgeschlagen',
  },
  'checks.code': 'Diese Prüfungen liefen in Ihrem Browser, mit Code von {host}.',
  'result.passed': 'Bestanden:',
  'result.failed': 'Fehlgeschlagen:',
  'result.unchecked': 'Nicht geprüft:',
  'link.hash': 'Der Hash der gespeicherten Bytes ist die Kennung im Link.',
  'link.short': 'Ein Kurzlink ist nicht an die Bytes gebunden: Der Server bestimmt sein Ziel.',
  'link.arweave': 'Ein Arweave-Link ist nicht an die Bytes gebunden: Der Server bestimmt sein Ziel.',
  'beacon.quicknet': 'Runde {round} trägt eine gültige Signatur von quicknet von drand.',
  'beacon.other': 'Runde {round} trägt eine gültige Signatur des Beacons, den dieser Server gewählt hat.',
  label: 'Von „{name}“, nach eigener Angabe',
  'signed.author': 'Signiert von {key}',
  'signed.cosigner': 'Mitsigniert von {key}',
  'forged.author':
    'Die Signatur des Autors ist ungültig. Verlassen Sie sich nicht auf den genannten Absender.',
  'forged.cosigner':
    'Die Signatur des Mitunterzeichners ist ungültig. Betrachten Sie dies nicht als vereinbart.',
  'check.private': 'Der Schlüssel im Link hat es geöffnet.',
  'check.timelock': 'Es war bis Runde {round} am {time} verschlossen.',
  'check.content': 'Inhalt, Titel und Zeiten sind die, die versiegelt wurden.',
  'check.unsigned': 'Es ist nicht signiert, also beweist hier nichts, wer es geschrieben hat.',
  'check.secret':
    'Niemand sonst konnte es vorher lesen, außer genügend Betreiber von drand hätten sich abgesprochen. Hat ein Server es versiegelt, hat er es einmal gesehen.',
  'check.notSecret': 'Wer den Schlüssel dieses Beacons hat, konnte es vorher lesen.',
  'check.stored':
    'Der Server gibt an, es am {time} gespeichert zu haben. Das ist nur sein Wort, außer Sie haben den Link vor der Enthüllung gesehen.',
  'check.notStored':
    'Nichts hier zeigt, dass es vor der Enthüllung existierte, außer Sie haben den Link vorher gesehen.',
  pact: 'Pakt',
  'pact.partyA': 'Erste Partei',
  'pact.partyB': 'Zweite Partei',
  'verdict.right': 'Urteil: richtig',
  'verdict.partial': 'Urteil: teilweise richtig',
  'verdict.wrong': 'Urteil: falsch',
  'verdict.unfalsifiable': 'Urteil: nicht entscheidbar',
  'verdict.evidence': 'Beleg:',
  react: 'War diese Vorhersage richtig?',
  'react.called_it': 'Stimmt',
  'react.wrong': 'Daneben',
  'react.failed': 'Das wurde nicht gezählt. Versuchen Sie es erneut.',
};
