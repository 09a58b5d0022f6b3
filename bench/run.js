// Runs every bench/*.bench.js, or those named, and prints one table. Each exports `measure()`, which returns
// rows of { measure, ours, peer, target, met }. Only a missed row with `enforced` set fails the run.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';

const all = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.bench.js'))
  .map((file) => file.replace('.bench.js', ''));
const names = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = names.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is called ${unknown.join(' or ')}. There are: ${all.join(', ')}.`);
  process.exit(2);
}

const rows = [];
for (const name of names) {
  console.error(`Measuring ${name}…`);
  rows.push(...(await (await import(`./${name}.bench.js`)).measure()));
}

console.log(`\nNode ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}\n`);
console.log('| Measure | qub-kit | Beside | Target | Met |\n|---|---|---|---|---|');
for (const { measure, ours, peer = '', target = '', met } of rows) {
  console.log(
    `| ${measure} | ${ours} | ${peer} | ${target} | ${met === undefined ? '' : met ? 'yes' : 'NO'} |`,
  );
}
process.exit(rows.some(({ enforced, met }) => enforced && !met) ? 1 : 0);
