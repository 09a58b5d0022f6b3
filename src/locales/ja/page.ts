// Model-translated.
import type { PageText } from '../catalog.ts';

export const page: PageText = {
  'chain.practice': '練習用ビーコン：鍵は1台のサーバーにあるため、時刻は何も証明しません。',
  'beacon.other': 'ラウンド{round}には、このページが選んだビーコンの有効な署名があります。',
  'stamp.unpinned': '「{authority}」による{time}のタイムスタンプ。その鍵を保証するのはこのページだけです',
  'checks.code': 'これらの確認は、このページのコードを使ってあなたのブラウザーで行われました。',
  'check.notStored': '事前にIDを見ていない限り、開封前に存在していたことは示されません。',
  'draw.lie.winners':
    'このページの当選者は、応募一覧とラウンドから導かれません。この結果を信用しないでください。',
  'page.later': '繰り上げ当選の有無と内容は、保存時点でのこのページの申告です。',
  'page.list': '{count}件の応募すべてが、確定したリストのハッシュと一致します。',
  'page.winners': '当選者はそのリストとラウンドから再計算されました。',
  'page.lookup': 'あなたのブラウザーが確定したリスト全体を調べました。',
  'page.announced':
    '{time}より前にこのIDだけが告知されていたなら、応募は乱数が判明する前に確定していました。そうでなければ主催者の申告です。',
  'page.notOnly':
    '応募は乱数が判明する前に確定していました。これが唯一の抽選だと言えるのは、{time}より前にこのIDだけが告知されていた場合に限ります。',
  'page.foreseen': 'このビーコンの鍵を持つ者は結果を選べた可能性があります。',
};
