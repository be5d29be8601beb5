// npm run bench:command -- <folder>...: the built command beside TypeScript 7 and type-aware oxlint, as Markdown.
// docs/benchmarks/command.md says how to prepare a folder. Needs GNU time.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { storePlaceFor } from '../../codemods/engine/cache/store.js';
import { checkout, machine, median, printTable, subjectAt } from './subject.js';

const tool = (name: string) => [process.execPath, path.join(checkout, name)];
const check = [...tool('dist/tools/cli.cjs'), 'check'];
const turns = Number(process.env.TURNS ?? 3);
/** A contender that has used this many seconds gets no further turn. */
const patience = 15;

interface Cost {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
  output: string;
}

function measure(cwd: string, command: string[]): Cost {
  const { status, stdout, stderr, error } = spawnSync('time', ['-qf', '%e %U %S %M', ...command], {
    cwd,
    env: { ...process.env, PATH: `${path.join(checkout, 'node_modules/.bin')}${path.delimiter}${process.env.PATH}` },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  // tsc leaves with 2 after type errors. One that rejects the tsconfig would look fast.
  const hasFailed = status! > (command[1] === check[1] ? 1 : 2) || /error TS[56]0\d\d|TS510\d/.test(stdout);
  if (error || hasFailed)
    throw new Error(`${command.join(' ').slice(0, 200)}: ${error ?? stderr + stdout.slice(0, 2000)}`);
  const [seconds, user, system, kilobytes] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024, output: stdout };
}

function report(given: string): void {
  const { title, folder, git, sources, typical } = subjectAt(given);
  const run = (...command: string[]) => measure(folder, command);
  if (git('status', '--porcelain', typical) !== '') throw new Error(`${typical} has changes, and would be edited.`);
  const original = fs.readFileSync(path.join(folder, typical), 'utf8');
  const stage = (text: string) => {
    fs.writeFileSync(path.join(folder, typical), text);
    git('add', typical);
  };
  let edits = 0;
  const commitHook = () => {
    stage(`${original}\nconsole.log(${edits++});\n`);
    try {
      return run(...check, '--staged', '--since', 'HEAD', '--cache');
    } finally {
      stage(original);
    }
  };
  const lines = sources.reduce((sum, source) => sum + source.lines, 0);
  let soFar = 0;
  const tenth = sources.filter((source) => (soFar += source.lines) <= lines / 10).map(({ name }) => name);
  const tsconfig = ['tsconfig.bench.json', 'tsconfig.json'].find((name) => fs.existsSync(path.join(folder, name)))!;

  const contenders: Record<string, () => Cost> = {
    '`tsc --noEmit`, TypeScript 7': () => run(...tool('node_modules/typescript-7/bin/tsc'), '--noEmit', '-p', tsconfig),
    '`oxlint --type-aware`': () => run(...tool('node_modules/oxlint/bin/oxlint'), '--type-aware', '--quiet'),
    '`check`': () => run(...check),
    '`check --cache`, nothing changed': () => run(...check, '--cache'),
    '`check --staged --since HEAD --cache`, one file edited': commitHook,
    ...(lines > 1e6 && { '`check`, the first tenth of the lines': () => run(...check, ...tenth) }),
  };
  fs.rmSync(storePlaceFor(folder).folder, { recursive: true, force: true });
  const cold = run(...check, '--cache');
  commitHook();

  // Contenders take turns, so that a busy spell of the machine does not fall on one of them alone.
  const costs = new Map(Object.keys(contenders).map((name) => [name, [] as Cost[]]));
  // A long run is not repeated, so there `check` also pays for filling the cache.
  if (cold.seconds > 4 * patience) costs.get('`check`')!.push(cold);
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, all] of costs) {
      if (all.reduce((sum, { seconds }) => sum + seconds, 0) < patience) all.push(contenders[name]());
    }
  }
  for (const name of ['`check`', '`check --cache`, nothing changed']) {
    if (costs.get(name)!.some(({ output }) => output !== cold.output)) throw new Error(`${name} gave other findings.`);
  }

  const typicalOf = (all: Cost[], key: Exclude<keyof Cost, 'output'>) => median(all.map((cost) => cost[key]));
  const [peer] = costs.values();
  printTable(
    [
      `${title}, ${lines.toLocaleString('en')} lines`,
      'Time',
      'Against `tsc` 7',
      'Processor time',
      'Peak memory',
      'Runs',
    ],
    Array.from(costs, ([name, all]) => [
      name,
      `${typicalOf(all, 'seconds').toFixed(2)} s`,
      `${(typicalOf(all, 'seconds') / typicalOf(peer, 'seconds')).toFixed(2)}×`,
      `${typicalOf(all, 'cpuSeconds').toFixed(1)} s`,
      `${typicalOf(all, 'megabytes').toFixed(0)} MB`,
      all.length,
    ]),
  );
  const rejected = costs.get('`oxlint --type-aware`')![0].output.match(/Invalid tsconfig/g)?.length;
  if (rejected) console.log(`\noxlint found ${rejected} faults in tsconfigs, and used no types for their files.`);
}

if (process.argv.length < 3) throw new Error('Name the folders to measure on; see docs/benchmarks/command.md.');
process.argv.slice(2).forEach(report);
console.log(`\nMedians. ${machine}.`);
