// npm run corpus:migrate [package | tests]…: migrates copies of real packages, and fails on any damage.
// Each package of the corpus must gain no type error, and a second run must change nothing. Packages that ship their
// tests must also pass every test that they passed before. The copies stay in .cache/corpus/migrated.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { corpusRoot, installCorpus, projectOf } from './install.js';
import { corpusPackages } from './packages.js';
import { copyWithTests, passingTests, selfTestedPackages } from './self-tested.js';

const checkout = path.resolve(import.meta.dirname, '../..');
const copies = path.join(corpusRoot, 'migrated');
const library = path.join(copies, 'node_modules/collection-contracts');
const chosen = process.argv.slice(2);
const isChosen = (name: string) => chosen.length === 0 || chosen.includes(name);
const damage: string[] = [];

function node(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
}

/** The numbers of the summary: files changed, then each outcome. */
function migrateOnce(name: string, folder: string, ...flags: string[]): number[] {
  const { status, stdout, stderr } = node(folder, path.join(checkout, 'dist/tools/cli.cjs'), 'migrate', ...flags);
  // Some packages ship files that TypeScript cannot parse.
  const failures = stderr.split('\n').filter((line) => line !== '' && !/^skipped |: does not parse: /.test(line));
  if (status === null || failures.length > 0) damage.push(`${name}: migrate failed:\n${failures.join('\n')}`);
  return (/^\d+ files? changed: .*/m.exec(stdout)?.[0].match(/\d+/g) ?? []).map(Number);
}

function migrate(name: string, folder: string): number[] {
  const counts = migrateOnce(name, folder, '--report', `${folder}.md`);
  if (counts[0] !== 0 && migrateOnce(name, folder)[0] !== 0) damage.push(`${name}: a second run changed files`);
  return counts;
}

/** Errors by file and code, from tsc itself. JavaScript is checked too, and counted by file alone. */
function typeErrors(folder: string): Map<string, number> {
  const { stdout } = node(
    folder,
    path.join(checkout, 'node_modules/typescript/bin/tsc'),
    '--checkJs',
    '--pretty',
    'false',
  );
  const counts = new Map<string, number>();
  for (const [, file, code] of stdout.matchAll(/^(\S.*?)\(\d+,\d+\): error TS(\d+)/gm)) {
    const isJavaScript = /\.[cm]?jsx?$/.test(file);
    const isImplicitAny = code.startsWith('70');
    const key = isJavaScript ? file : `${file} TS${code}`;
    if (!(isJavaScript && isImplicitAny)) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

function newTypeErrors(name: string, original: string, migrated: string): number {
  const after = typeErrors(migrated);
  const before = after.size > 0 ? typeErrors(original) : after;
  const added = [...after].filter(([key, count]) => count > (before.get(key) ?? 0));
  for (const [key] of added) damage.push(`${name}: new type error in ${key}`);
  return added.length;
}

const printRow = (...cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);
const columns = ['Files changed', 'Equivalent', 'Repaired', 'Left', 'Taken back'];
function printHead(...more: string[]): void {
  console.log();
  printRow('Package', ...columns, ...more);
  printRow('---', ...[...columns, ...more].map(() => '--:'));
}

installCorpus();
fs.mkdirSync(path.dirname(library), { recursive: true });
if (!fs.existsSync(library)) fs.symlinkSync(checkout, library, 'junction');

printHead('New type errors');
for (const entry of corpusPackages.filter(({ name }) => isChosen(name))) {
  const copy = path.join(copies, path.basename(projectOf(entry)));
  fs.rmSync(copy, { recursive: true, force: true });
  fs.cpSync(projectOf(entry), copy, { recursive: true });
  const counts = migrate(entry.name, copy);
  printRow(entry.name, ...counts, counts[0] === 0 ? 0 : newTypeErrors(entry.name, projectOf(entry), copy));
}

printHead('Tests passing before', 'Of those, after');
for (const entry of isChosen('tests') ? selfTestedPackages : []) {
  const copy = copyWithTests(entry, path.join(copies, 'self-tested'));
  const before = passingTests(entry, copy);
  const counts = migrate(entry.name, copy);
  const after = passingTests(entry, copy);
  const lost = [...before].filter((test) => !after.has(test));
  if (before.size === 0) damage.push(`${entry.name}: its tests did not run`);
  for (const test of lost) damage.push(`${entry.name}: no longer passes: ${test}`);
  printRow(entry.name, ...counts, before.size, before.size - lost.length);
}

for (const line of damage) console.error(line);
if (damage.length > 0) process.exitCode = 1;
