// Model-translated.
import type { LaterWords } from '../catalog.ts';

export const later: LaterWords = {
  checks: 'Qué se comprobó',
  'checks.passed': {
    one: '{count} comprobación superada',
    other: '{count} comprobaciones superadas',
  },
  'checks.failed': {
    one: '{count} comprobación fallida',
    other: '{count} comprobaciones fallidas',
  },
  'checks.code': 'Estas comprobaciones se hicieron en tu navegador, con código de {host}.',
  'result.passed': 'Superada:',
  'result.failed': 'Fallida:',
  'result.unchecked': 'Sin comprobar:',
  'link.hash': 'El hash de los bytes guardados coincide con el identificador del enlace.',
  'link.short': 'Un enlace corto no está ligado a los bytes: el servidor eligió adónde lleva.',
  'link.arweave': 'Un enlace de Arweave no está ligado a los bytes: el servidor eligió adónde lleva.',
  'beacon.quicknet': 'La ronda {round} lleva una firma válida de quicknet de drand.',
  'beacon.other': 'La ronda {round} lleva una firma válida de la baliza elegida por este servidor.',
  label: 'De «{name}», según afirma',
  'signed.author': 'Firmado por {key}',
  'signed.cosigner': 'Cofirmado por {key}',
  'forged.author': 'La firma del autor no es válida. No te fíes de quién dice enviarlo.',
  'forged.cosigner': 'La firma del cofirmante no es válida. No lo des por acordado.',
  'check.private': 'La clave del enlace lo abrió.',
  'check.timelock': 'Estaba bloqueado hasta la ronda {round}, del {time}.',
  'check.content': 'El contenido, el título y las fechas son los que se sellaron.',
  'check.unsigned': 'No está firmado, así que nada aquí prueba quién lo escribió.',
  'check.secret':
    'Nadie más pudo leerlo antes, salvo que un umbral de operadores de drand se confabulara. Si lo selló un servidor, ese servidor lo vio una vez.',
  'check.notSecret': 'Quien tenga la clave de esta baliza pudo leerlo antes.',
  'check.stored':
    'El servidor dice que lo guardó el {time}. Es solo su palabra, salvo que vieras el enlace antes de la revelación.',
  'check.notStored':
    'Nada aquí demuestra que existiera antes de la revelación, salvo que vieras el enlace antes.',
  pact: 'Pacto',
  'pact.partyA': 'Primera parte',
  'pact.partyB': 'Segunda parte',
  'verdict.right': 'Veredicto: acierto',
  'verdict.partial': 'Veredicto: acierto parcial',
  'verdict.wrong': 'Veredicto: error',
  'verdict.unfalsifiable': 'Veredicto: no se puede juzgar',
  'verdict.evidence': 'Pruebas:',
  react: '¿Acertó esta predicción?',
  'react.called_it': 'Acertó',
  'react.wrong': 'Falló',
  'react.failed': 'No se ha contado. Inténtalo de nuevo.',
};
