// Reads lists of two sizes with `qub draw --dry-run`, to see that time and memory grow in proportion.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { median } from './support.js';

const [TINY, SMALL, LARGE] = [20, 20_000, 200_000];
const RUNS = 3;
const REPORT_PEAK = new URL('report-peak.js', import.meta.url).href;
const JOINED = ['--column', 'Name', '--column', 'Email', '--where', 'Status=approved'];

/** Digits would make a row easy to tell from headings. */
const word = (i) => String(i).replace(/\d/g, (digit) => 'abcdefghij'[digit]);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const guests = (count) => [
  ['Name', 'Email', 'Joined', 'Status'],
  ...times(count, (i) => [
    `Guest ${word(i)}`,
    `a${i}@example.org`,
    'Nov 12, 2026 18:00',
    i % 10 ? 'approved' : 'declined',
  ]),
];
const csv = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join(',')).join('\r\n');

function ods(rows) {
  const cell = (text) =>
    `<table:table-cell office:value-type="string"><text:p>${text}</text:p></table:table-cell>`;
  const xml = rows.map((row) => `<table:table-row>${row.map(cell).join('')}</table:table-row>`).join('');
  return zipSync({
    mimetype: strToU8('application/vnd.oasis.opendocument.spreadsheet'),
    'content.xml': strToU8(`<table:table table:name="Guests">${xml}</table:table>`),
  });
}

const LISTS = [
  {
    name: 'a .csv of three tables, joined and filtered',
    content: (count) =>
      csv([['Hosts'], ...guests(2), ['Guests'], ...guests(count), ['Others'], ...guests(2)]),
    flags: [...JOINED, '--section', 'Guests'],
    share: 0.9,
  },
  {
    name: 'a .csv of words alone',
    content: (count) => csv([['Name', 'Town'], ...times(count, (i) => [`Guest ${word(i)}`, word(i % 97)])]),
    flags: ['--column', 'Name'],
    share: 1,
  },
  { name: 'an .ods, joined and filtered', content: (count) => ods(guests(count)), flags: JOINED, share: 0.9 },
];

function read(file, flags, expected) {
  const started = performance.now();
  const args = ['--import', REPORT_PEAK, 'dist/cli/main.js', 'draw', file, '--dry-run', ...flags];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const ms = performance.now() - started;
  if (stdout.split('\n').length - 1 !== expected) throw new Error(stderr);
  return { ms, megabytes: (/^peak (\d+)$/m.exec(stderr)[1] * 1024) / 1e6 };
}

function measureIn(folder, { name, content, flags, share }) {
  const [tiny, small, large] = [TINY, SMALL, LARGE].map((count) => {
    const file = join(folder, 'list.csv');
    writeFileSync(file, content(count));
    const runs = times(RUNS, () => read(file, flags, count * share));
    return {
      ms: median(runs.map(({ ms }) => ms)),
      megabytes: median(runs.map(({ megabytes }) => megabytes)),
    };
  });
  // Over what the command takes to start, which would flatter both ratios.
  const [time, memory] = ['ms', 'megabytes'].map(
    (key) => (large[key] - tiny[key]) / (small[key] - tiny[key]),
  );
  const shown = ({ ms, megabytes }) => `${(ms / 1000).toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  return {
    measure: `Read 200,000 rows of ${name}`,
    ours: `${shown(large)} (${time.toFixed(1)}×, ${memory.toFixed(1)}×)`,
    peer: `20,000 rows: ${shown(small)}; 20 rows: ${shown(tiny)}`,
    target: 'linear: ≤ 12 ×',
    met: time <= 12 && memory <= 12,
  };
}

export function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'qub-bench-'));
  try {
    return LISTS.map((list) => measureIn(folder, list));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
