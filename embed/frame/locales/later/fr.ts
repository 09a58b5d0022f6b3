// Model-translated.
import type { LaterWords } from '../catalog.ts';

export const later: LaterWords = {
  checks: 'Ce qui a été vérifié',
  'checks.passed': {
    one: '{count} vérification réussie',
    other: '{count} vérifications réussies',
  },
  'checks.failed': {
    one: '{count} vérification échouée',
    other: '{count} vérifications échouées',
  },
  'checks.code': 'Ces vérifications ont eu lieu dans votre navigateur, avec du code de {host}.',
  'result.passed': 'Réussi :',
  'result.failed': 'Échec :',
  'result.unchecked': 'Non vérifié :',
  'link.hash': 'L’empreinte des octets stockés est l’identifiant du lien.',
  'link.short': 'Un lien court n’est pas lié aux octets : le serveur a choisi où il mène.',
  'link.arweave': 'Un lien Arweave n’est pas lié aux octets : le serveur a choisi où il mène.',
  'beacon.quicknet': 'Le tour {round} porte une signature valide de quicknet de drand.',
  'beacon.other': 'Le tour {round} porte une signature valide de la balise choisie par ce serveur.',
  label: 'De « {name} », selon ses dires',
  'signed.author': 'Signé par {key}',
  'signed.cosigner': 'Cosigné par {key}',
  'forged.author': 'La signature de l’auteur n’est pas valide. Ne vous fiez pas à l’expéditeur annoncé.',
  'forged.cosigner': 'La signature du cosignataire n’est pas valide. Ne le tenez pas pour convenu.',
  'check.private': 'La clé du lien l’a ouvert.',
  'check.timelock': 'Il était verrouillé jusqu’au tour {round}, le {time}.',
  'check.content': 'Le contenu, le titre et les dates sont ceux qui ont été scellés.',
  'check.unsigned': 'Il n’est pas signé : rien ici ne prouve qui l’a écrit.',
  'check.secret':
    'Personne d’autre n’a pu le lire avant, sauf entente d’un seuil d’opérateurs de drand. Si un serveur l’a scellé, ce serveur l’a vu une fois.',
  'check.notSecret': 'Qui détient la clé de cette balise a pu le lire avant.',
  'check.stored':
    'Le serveur dit l’avoir stocké le {time}. Ce n’est que sa parole, sauf si vous avez vu le lien avant la révélation.',
  'check.notStored':
    'Rien ici ne montre qu’il existait avant la révélation, sauf si vous avez vu le lien avant.',
  pact: 'Pacte',
  'pact.partyA': 'Première partie',
  'pact.partyB': 'Seconde partie',
  'verdict.right': 'Verdict : juste',
  'verdict.partial': 'Verdict : en partie juste',
  'verdict.wrong': 'Verdict : faux',
  'verdict.unfalsifiable': 'Verdict : impossible à juger',
  'verdict.evidence': 'Preuve :',
  react: 'Cette prédiction était-elle juste ?',
  'react.called_it': 'Bien vu',
  'react.wrong': 'Raté',
  'react.failed': 'Cela n’a pas été compté. Réessayez.',
};
