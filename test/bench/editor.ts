// npm run bench:editor -- <folder> [file]: the time from an edit to fresh findings, and memory over many edits.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { checkout, machine, median, printTable, subjectAt } from './subject.js';

const require = createRequire(import.meta.url);
const typed = { projectService: true, disallowAutomaticSingleRunInference: true };
const setUps = {
  "typescript-eslint's program": { parserOptions: typed, edits: 40 },
  "The plugin's own, with typescript-eslint's parser": { parserOptions: {}, edits: 40 },
  "The plugin's own, with no parser": { parserOptions: undefined, edits: Number(process.env.EDITS ?? 1000) },
};

/** Runs in a process of its own, as a long-lived ESLint that is handed each unsaved text. */
async function session(name: keyof typeof setUps, filePath: string): Promise<string[]> {
  const { parserOptions, edits } = setUps[name];
  const { ESLint } = require('eslint');
  const { recommended } = require(path.join(checkout, 'dist/eslint.cjs')).configs;
  const parsing = parserOptions && { languageOptions: { parser: require('@typescript-eslint/parser'), parserOptions } };
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: [recommended, parsing ?? {}] });
  const saved = fs.readFileSync(filePath, 'utf8');
  const line = saved.split('\n').length + 1;
  const heap = () => (globalThis.gc!(), `${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(0)} MB`);

  const times: number[] = [];
  const cpuTimes: number[] = [];
  const heaps: string[] = [];
  for (let edit = 0; edit <= edits; edit++) {
    // Every other edit makes a bug, so a stale answer shows.
    const hasBug = edit % 2 === 0;
    const [started, usage] = [performance.now(), process.cpuUsage()];
    const text = `${saved}\nconsole.log(${edit}, ${hasBug ? '[10, 9]' : "['b', 'a']"}.sort());\n`;
    const [{ messages }] = await eslint.lintText(text, { filePath });
    times.push(performance.now() - started);
    const { user, system } = process.cpuUsage(usage);
    cpuTimes.push((user + system) / 1000);
    if (messages.some((message: { line: number }) => message.line === line) !== hasBug) {
      throw new Error(`Wrong findings after edit ${edit}: ${JSON.stringify(messages)}`);
    }
    if (edit === 40 || edit === edits) heaps.push(heap());
  }
  const last = heaps[1] ? `${heaps[1]} after ${edits.toLocaleString('en')}` : '';
  const cells = (all: number[]) => [`${(all[0] / 1000).toFixed(1)} s`, `${median(all.slice(1, 41)).toFixed(0)} ms`];
  return [name, ...cells(times), ...cells(cpuTimes), heaps[0], last];
}

const [given, chosen] = process.argv.slice(2);
if (given in setUps) console.log(JSON.stringify(await session(given as keyof typeof setUps, chosen)));
else {
  const { title, folder, typical } = subjectAt(given);
  const file = chosen ?? typical;
  const rows = Object.keys(setUps).map((name) => {
    const args = [
      '--expose-gc',
      '--max-old-space-size=8192',
      ...process.execArgv,
      import.meta.filename,
      name,
      path.join(folder, file),
    ];
    return JSON.parse(execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }));
  });
  printTable(
    [
      `${title}, ${file}`,
      'First findings',
      'After an edit',
      'First, processor',
      'Edit, processor',
      'Heap after 40 edits',
      'Heap later',
    ],
    rows,
  );
  console.log(`\n${machine}.`);
}
