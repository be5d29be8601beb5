// tsx test/corpus/migration-trial.ts FOLDER [project]… [--baseline]: migrates copies of cloned projects with the built
// command, first plainly and then with the five best --accept flags. It fails if the plain run does any damage.
//
// FOLDER holds the clones, with their dependencies installed, and trial.json: for each clone an `Entry`.
// Copies, diffs and summaries go to FOLDER/.trial. The type errors and passing tests of a clone are recorded in
// FOLDER/.baseline on first use; --baseline records them anew and migrates nothing.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import {
  checkout,
  command,
  newTypeErrors,
  numbered,
  passingIn,
  printHead,
  printRow,
  totalsIn,
  typeErrorsIn,
} from './damage.js';

/** The shell commands find this repository's tools in $TOOLS. */
interface Entry {
  /** What to migrate. */
  paths: string[];
  /** Prints errors as `tsc --pretty false` does. */
  types: string;
  /** Writes the JSON report of Jest, Vitest or Mocha to $REPORT. */
  test: string;
}

const { positionals, values } = parseArgs({ allowPositionals: true, options: { baseline: { type: 'boolean' } } });
if (positionals.length === 0) throw new Error('Name the folder that holds the clones and trial.json.');
const [folder, chosen] = [path.resolve(positionals[0]), positionals.slice(1)];
const entries: Record<string, Entry> = JSON.parse(fs.readFileSync(path.join(folder, 'trial.json'), 'utf8'));
const unknown = chosen.find((name) => !(name in entries));
if (unknown) throw new Error(`trial.json has no project "${unknown}".`);
const results = path.join(folder, '.trial');

function freshCopy(name: string): string {
  const [clone, copy] = [path.join(folder, name), path.join(results, name)];
  fs.rmSync(copy, { recursive: true, force: true });
  fs.cpSync(clone, copy, { recursive: true, filter: (entry) => entry !== path.join(clone, 'node_modules') });
  fs.symlinkSync(path.join(clone, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  return copy;
}

function healthOf(copy: string, { types, test }: Entry) {
  const report = `${copy}.tests.json`;
  const env = { ...process.env, TOOLS: path.join(checkout, 'node_modules'), REPORT: report };
  const run = (line: string) => spawnSync(line, { cwd: copy, env, shell: true, encoding: 'utf8', maxBuffer: Infinity });
  fs.rmSync(report, { force: true });
  run(test);
  return {
    passing: fs.existsSync(report) ? numbered(passingIn(report, copy)) : [],
    typeErrors: typeErrorsIn(run(types).stdout),
  };
}

type Health = ReturnType<typeof healthOf>;

function baselineOf(name: string): Health {
  const file = path.join(folder, '.baseline', `${name}.json`);
  if (fs.existsSync(file) && !values.baseline) return JSON.parse(fs.readFileSync(file, 'utf8'));
  const health = healthOf(freshCopy(name), entries[name]);
  if (health.passing.length === 0) throw new Error(`No test of ${name} passes before the migration.`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify(health));
  return health;
}

/** Migrates the copy, saves the summary and the diff against the stage before, and lists what broke. */
function stage(name: string, label: string, flags: string[], before: Health) {
  const copy = path.join(results, name);
  const git = (...args: string[]) => execFileSync('git', args, { cwd: copy, maxBuffer: Infinity });
  const migrate = () => command(copy, 'migrate', ...entries[name].paths, ...flags);
  git('add', '--all');
  const { stdout, failures } = migrate();
  fs.writeFileSync(`${copy}.${label}.txt`, stdout);
  fs.writeFileSync(`${copy}.${label}.diff`, git('diff'));
  const totals = totalsIn(stdout);
  const changedAgain = totals.files > 0 ? totalsIn(migrate().stdout).files : 0;
  const health = totals.files > 0 ? healthOf(copy, entries[name]) : before;
  const passing = new Set(health.passing);
  const lost = before.passing.filter((test) => !passing.has(test));
  const errors = newTypeErrors(before.typeErrors, health.typeErrors);
  const damage = [
    ...failures,
    ...errors.map((key) => `new type error in ${key}`),
    ...lost.map((test) => `no longer passes: ${test}`),
    ...(changedAgain > 0 ? ['a second run changed files'] : []),
  ].map((line) => `${name}, ${label}: ${line}`);
  return { stdout, totals, health, damage, cells: [errors.length, lost.length, changedAgain] };
}

/** The five rules with the most open decisions. A bare name settles all of a rule's, so no id does better. */
function bestFlags(summary: string): string[] {
  const rules = [...summary.matchAll(/^ {2}\S.*\n {4}.*\n {4}→ .* --accept ([\w-]+)/gm)].map(([, rule]) => rule);
  const sizeOf = (rule: string) => rules.filter((other) => other === rule).length;
  return [...new Set(rules)].sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, 5);
}

/** The least CPU time of three runs of each command, taken in turns. */
function timesOf(copy: string, { paths }: Entry): [check: number, migrate: number] {
  const rounds = [1, 2, 3].map(() => [
    command(copy, 'check', ...paths),
    command(copy, 'migrate', '--dry-run', ...paths),
  ]);
  const least = (index: number) => rounds.reduce((time, round) => Math.min(time, round[index].cpuSeconds), Infinity);
  return [least(0), least(1)];
}

function trial(name: string) {
  const baseline = baselineOf(name);
  const [check, migrate] = timesOf(freshCopy(name), entries[name]);
  const plain = stage(name, 'plain', [], baseline);
  const rules = bestFlags(plain.stdout);
  const accepted = stage(
    name,
    'accepted',
    rules.flatMap((rule) => ['--accept', rule]),
    plain.health,
  );
  const { equivalent, repaired, left, takenBack } = plain.totals;
  const findings = equivalent + repaired + left + takenBack;
  const remaining = accepted.totals.left + accepted.totals.takenBack;
  const times = [check.toFixed(1), migrate.toFixed(1), (migrate / check).toFixed(2)];
  console.error(`${name}: done`);
  return {
    findings,
    remaining,
    damage: plain.damage,
    notes: [`${name}: ${rules.map((rule) => `--accept ${rule}`).join(' ') || 'nothing to accept'}`, ...accepted.damage],
    plainRow: [name, baseline.passing.length, equivalent, repaired, left, takenBack, ...plain.cells, ...times],
    acceptedRow: [name, findings, accepted.totals.accepted, remaining, ...accepted.cells],
  };
}

// Above every copy, where Node and TypeScript find it.
const library = path.join(results, 'node_modules/collection-contracts');
fs.rmSync(library, { recursive: true, force: true });
for (const part of ['package.json', 'dist']) {
  fs.cpSync(path.join(checkout, part), path.join(library, part), { recursive: true });
}

const names = chosen.length > 0 ? chosen : Object.keys(entries);
if (values.baseline) {
  printHead('Project', 'Tests passing', 'Type errors');
  for (const name of names) {
    const { passing, typeErrors } = baselineOf(name);
    printRow(
      name,
      passing.length,
      Object.values(typeErrors).reduce((sum, count) => sum + count, 0),
    );
  }
} else {
  const trials = names.map(trial);
  const harm = ['New type errors', 'Tests lost', 'Files changed again'];
  const times = ['check, s', 'migrate, s', 'Ratio'];
  printHead('Plain', 'Tests', 'Equivalent', 'Repaired', 'Left', 'Taken back', ...harm, ...times);
  for (const { plainRow } of trials) printRow(...plainRow);
  printHead('With five flags', 'Findings', 'Accepted', 'Left', ...harm);
  for (const { acceptedRow } of trials) printRow(...acceptedRow);
  const total = (key: 'findings' | 'remaining') => trials.reduce((sum, result) => sum + result[key], 0);
  console.log(`\n${total('remaining')} of ${total('findings')} findings are left. Diffs and summaries: ${results}`);
  for (const line of trials.flatMap(({ damage, notes }) => [...damage, ...notes])) console.log(line);
  if (trials.some(({ damage }) => damage.length > 0)) process.exitCode = 1;
}
