// npm run bench:rules [package…]: what the rules add to a typed ESLint run, and how their time grows with size.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { installCorpus, projectOf } from '../../corpus/install.js';
import { corpusPackages } from '../../corpus/packages.js';
import { growthRows } from './growth.js';

const defaults = ['rxjs', 'mobx', '@tanstack/table-core', 'vega-lite', 'yjs', 'cytoscape'];
const names = process.argv.length > 2 ? process.argv.slice(2) : defaults;
const turns = 2;

function lint(project: string, preset: string): number {
  const script = path.join(import.meta.dirname, 'lint-project.js');
  return JSON.parse(
    execFileSync(process.execPath, ['--max-old-space-size=8192', script, project, preset], { encoding: 'utf8' }),
  );
}

installCorpus();
console.log('| Package | typescript-eslint alone | With all our rules | Added |\n|---|--:|--:|--:|');
const totals = { alone: 0, both: 0 };
const print = (name: string, { alone, both }: typeof totals) =>
  console.log(`| ${name} | ${alone.toFixed(1)} s | ${both.toFixed(1)} s | ${((both / alone - 1) * 100).toFixed(1)}% |`);
for (const entry of corpusPackages.filter(({ name }) => names.includes(name))) {
  const best = { alone: Infinity, both: Infinity };
  for (let turn = 0; turn < turns; turn++) {
    best.alone = Math.min(best.alone, lint(projectOf(entry), 'none'));
    best.both = Math.min(best.both, lint(projectOf(entry), 'strict'));
  }
  totals.alone += best.alone;
  totals.both += best.both;
  print(entry.name, best);
}
print('All', totals);

console.log('\n| Pattern | In | 500 copies | 5,000 copies | Growth | Slowest rule |\n|---|---|--:|--:|--:|---|');
for (const row of growthRows()) console.log(row);
