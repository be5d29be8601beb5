// npm run bench [filter]: runs the benchmarks in cases/ whose file or name contains the filter, and prints Markdown.
// A file in cases/ exports an array of `Benchmark` as its default. TURNS limits the processes of each contender.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { contendersOf, keepBest, type Benchmark, type Readings } from './benchmark.js';
import { groupRowsOf, rowsOf, TABLE_HEAD, type Row } from './report.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const maxTurns = Number(process.env.TURNS ?? Infinity);

/** File by file, as the package ships: bundling or a loader would change what the engine sees. */
function compileInto(outdir: string): void {
  const entryPoints = ['lib/**/*.ts', 'test/bench/**/*.ts'];
  buildSync({ absWorkingDir: root, entryPoints, outbase: '.', outdir, format: 'esm', target: 'es2022' });
}

function measure(outdir: string, caseUrl: string, benchmark: Benchmark): Record<string, Readings> {
  const names = Object.keys(contendersOf(benchmark));
  const best = Object.fromEntries(names.map((name): [string, Readings] => [name, {}]));
  // Contenders take turns, so that a busy spell of the machine does not fall on one of them alone.
  for (let turn = 0; turn < Math.min(benchmark.processes ?? 3, maxTurns); turn++) {
    for (const name of names) {
      const command = ['--expose-gc', join(outdir, 'test/bench/worker.js'), caseUrl, benchmark.name, name];
      const readings: Readings = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
      for (const [key, reading] of Object.entries(readings)) keepBest(best[name], key, reading);
    }
  }
  return best;
}

async function runMatching(outdir: string, filter: string): Promise<void> {
  const started = performance.now();
  const folder = join(outdir, 'test/bench/cases');
  let count = 0;
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.js'))) {
    const title = basename(file, '.js');
    const url = pathToFileURL(join(folder, file)).href;
    const all: Benchmark[] = (await import(url)).default;
    const chosen = all.filter(({ name }) => `${title} ${name}`.toLowerCase().includes(filter.toLowerCase()));
    if (chosen.length === 0) continue;
    count += chosen.length;

    console.log(`\n### ${title}\n\n${TABLE_HEAD}`);
    const rows: Row[] = [];
    for (const benchmark of chosen) {
      for (const row of rowsOf(benchmark, measure(outdir, url, benchmark))) {
        console.log(row.text);
        rows.push(row);
      }
    }
    for (const text of groupRowsOf(rows)) console.log(text);
  }
  if (count === 0) {
    console.error(`No benchmark's file or name contains "${filter}".`);
    process.exitCode = 2;
    return;
  }
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(`\nNode ${process.versions.node}, ${cpus()[0]?.model}, ${cpus().length} cores, ${seconds} s.`);
}

mkdirSync(join(root, '.cache'), { recursive: true });
const outdir = mkdtempSync(join(root, '.cache', 'bench-'));
try {
  compileInto(outdir);
  await runMatching(outdir, process.argv.slice(2).join(' '));
} finally {
  rmSync(outdir, { recursive: true });
}
