// npm run corpus:migrate [package | tests]…: migrates copies of real packages, and fails on any damage.
// Each package of the corpus must gain no type error, and a second run must change nothing. Packages that ship their
// tests must also pass every test that they passed before. The copies stay in .cache/corpus/migrated.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { checkout, command, newTypeErrors, printHead, printRow, totalsIn, typeErrorsIn } from './damage.js';
import { corpusRoot, installCorpus, projectOf } from './install.js';
import { corpusPackages } from './packages.js';
import { copyWithTests, passingTests, selfTestedPackages } from './self-tested.js';

const copies = path.join(corpusRoot, 'migrated');
const library = path.join(copies, 'node_modules/collection-contracts');
const chosen = process.argv.slice(2);
const isChosen = (name: string) => chosen.length === 0 || chosen.includes(name);
const damage: string[] = [];

/** Files changed, then each outcome. */
function migrateOnce(name: string, folder: string, ...flags: string[]): number[] {
  const { stdout, failures } = command(folder, 'migrate', ...flags);
  if (failures.length > 0) damage.push(`${name}: migrate failed:\n${failures.join('\n')}`);
  const { files, equivalent, repaired, left, takenBack } = totalsIn(stdout);
  return [files, equivalent, repaired, left, takenBack];
}

function migrate(name: string, folder: string): number[] {
  const counts = migrateOnce(name, folder, '--report', `${folder}.md`);
  if (counts[0] !== 0 && migrateOnce(name, folder)[0] !== 0) damage.push(`${name}: a second run changed files`);
  return counts;
}

/** From tsc itself. JavaScript is checked too. */
function typeErrors(cwd: string) {
  const args = [path.join(checkout, 'node_modules/typescript/bin/tsc'), '--checkJs', '--pretty', 'false'];
  return typeErrorsIn(spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: Infinity }).stdout);
}

function countNewErrors(name: string, original: string, migrated: string): number {
  const after = typeErrors(migrated);
  const added = Object.keys(after).length > 0 ? newTypeErrors(typeErrors(original), after) : [];
  for (const key of added) damage.push(`${name}: new type error in ${key}`);
  return added.length;
}

const columns = ['Files changed', 'Equivalent', 'Repaired', 'Left', 'Taken back'];

installCorpus();
fs.mkdirSync(path.dirname(library), { recursive: true });
if (!fs.existsSync(library)) fs.symlinkSync(checkout, library, 'junction');

printHead('Package', ...columns, 'New type errors');
for (const entry of corpusPackages.filter(({ name }) => isChosen(name))) {
  const copy = path.join(copies, path.basename(projectOf(entry)));
  fs.rmSync(copy, { recursive: true, force: true });
  fs.cpSync(projectOf(entry), copy, { recursive: true });
  const counts = migrate(entry.name, copy);
  printRow(entry.name, ...counts, counts[0] === 0 ? 0 : countNewErrors(entry.name, projectOf(entry), copy));
}

printHead('Package', ...columns, 'Tests passing before', 'Of those, after');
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
