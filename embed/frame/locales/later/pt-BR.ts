// Model-translated.
import type { LaterWords } from '../catalog.ts';

export const later: LaterWords = {
  checks: 'O que foi verificado',
  'checks.passed': {
    one: '{count} verificação aprovada',
    other: '{count} verificações aprovadas',
  },
  'checks.failed': {
    one: '{count} verificação falhou',
    other: '{count} verificações falharam',
  },
  'checks.code': 'Estas verificações rodaram no seu navegador, com código de {host}.',
  'result.passed': 'Aprovado:',
  'result.failed': 'Falhou:',
  'result.unchecked': 'Não verificado:',
  'link.hash': 'O hash dos bytes armazenados é o identificador do link.',
  'link.short': 'Um link curto não está vinculado aos bytes: o servidor escolheu aonde ele leva.',
  'link.arweave': 'Um link do Arweave não está vinculado aos bytes: o servidor escolheu aonde ele leva.',
  'beacon.quicknet': 'A rodada {round} tem uma assinatura válida da quicknet do drand.',
  'beacon.other': 'A rodada {round} tem uma assinatura válida do sinalizador escolhido por este servidor.',
  label: 'De “{name}”, segundo afirma',
  'signed.author': 'Assinado por {key}',
  'signed.cosigner': 'Coassinado por {key}',
  'forged.author': 'A assinatura do autor não é válida. Não confie no remetente indicado.',
  'forged.cosigner': 'A assinatura do cossignatário não é válida. Não considere isto acordado.',
  'check.private': 'A chave do link o abriu.',
  'check.timelock': 'Ficou trancado até a rodada {round}, em {time}.',
  'check.content': 'O conteúdo, o título e as datas são os que foram selados.',
  'check.unsigned': 'Não está assinado, então nada aqui prova quem o escreveu.',
  'check.secret':
    'Ninguém mais pôde lê-lo antes, a menos que um quórum de operadores do drand conspirasse. Se um servidor o selou, esse servidor o viu uma vez.',
  'check.notSecret': 'Quem tem a chave deste sinalizador pôde lê-lo antes.',
  'check.stored':
    'O servidor diz que o armazenou em {time}. É só a palavra dele, a menos que você tenha visto o link antes da revelação.',
  'check.notStored':
    'Nada aqui mostra que existia antes da revelação, a menos que você tenha visto o link antes.',
  pact: 'Pacto',
  'pact.partyA': 'Primeira parte',
  'pact.partyB': 'Segunda parte',
  'verdict.right': 'Veredito: certo',
  'verdict.partial': 'Veredito: parcialmente certo',
  'verdict.wrong': 'Veredito: errado',
  'verdict.unfalsifiable': 'Veredito: impossível julgar',
  'verdict.evidence': 'Evidência:',
  react: 'Esta previsão estava certa?',
  'react.called_it': 'Acertou',
  'react.wrong': 'Errou',
  'react.failed': 'Não foi contado. Tente de novo.',
};
