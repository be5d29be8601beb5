import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { commandLinter } from './linter.js';
import { peerLinter } from './peers.js';
import { findingsInApp, reportApps } from './score-apps.js';
import { describeFix, exportFixes, reportFixes, scoreFixes } from './score-fixes.js';
import {
  appColumns,
  appVerdictColumns,
  fixColumns,
  fixVerdictColumns,
  InputError,
  readTable,
  share,
} from './tables.js';

const here = (file: string) => path.join(import.meta.dirname, file);
const print = (lines: string[]) => console.log(lines.join('\n'));

async function score(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      apps: { type: 'boolean' },
      'held-out': { type: 'boolean' },
      pointers: { type: 'string', multiple: true },
      verdicts: { type: 'string', multiple: true },
      cli: { type: 'string', default: here('../../../dist/tools/cli.cjs') },
      preset: { type: 'string', default: 'recommended' },
      peers: { type: 'boolean' },
      kind: { type: 'string', multiple: true },
      repo: { type: 'string', multiple: true },
      misses: { type: 'boolean', default: false },
      'export-only': { type: 'boolean' },
      // Outside the repository, whose tsconfig would otherwise count as the nearest one.
      cache: { type: 'string', default: path.join(os.tmpdir(), 'collection-contracts-score') },
    },
  });
  if (positionals.length !== 1) throw new InputError(`Name one folder of clones. See ${here('README.md')}.`);
  fs.mkdirSync(values.cache, { recursive: true });
  const folders = { clones: path.resolve(positionals[0]), cache: fs.realpathSync(values.cache) };
  const command = commandLinter(path.resolve(values.cli), values.preset);
  const isChosen = ({ repo }: { repo: string }) => values.repo?.includes(repo) ?? true;
  const read = <Columns extends readonly string[]>(files: string[] | undefined, usual: string, columns: Columns) =>
    (files ?? [here(usual)]).flatMap((file) => readTable(file, columns));

  if (values.apps) {
    const stray = (['peers', 'kind', 'misses', 'export-only'] as const).find((flag) => values[flag]);
    if (stray) throw new InputError(`--${stray} does not go with --apps.`);
    const apps = read(values.pointers, values['held-out'] ? 'held-out-apps.tsv' : 'apps.tsv', appColumns).filter(
      isChosen,
    );
    if (apps.length === 0) throw new InputError('No application matches.');
    const verdicts = read(values.verdicts, 'app-verdicts.tsv', appVerdictColumns).filter((row) =>
      apps.some(({ repo, commit }) => repo === row.repo && commit === row.commit),
    );
    const findings = [];
    for (const app of apps) findings.push(await findingsInApp(app, verdicts, command, folders));
    return print(reportApps(findings.flat(), verdicts));
  }

  const fixes = read(values.pointers, values['held-out'] ? 'held-out.tsv' : 'fixes.tsv', fixColumns).filter(
    (fix) => isChosen(fix) && (values.kind?.includes(fix.kind) ?? true),
  );
  if (fixes.length === 0) throw new InputError('No fix matches.');
  const verdicts = read(values.verdicts, 'fix-verdicts.tsv', fixVerdictColumns);
  const { exported, faults } = exportFixes(fixes, folders);
  if (values['export-only']) {
    print(exported.map(describeFix));
  } else {
    const lint = values.peers ? peerLinter(folders.cache) : command;
    print(reportFixes(await scoreFixes(exported, verdicts, lint, folders), values.misses));
  }
  if (faults.length > 0) {
    throw new InputError([...new Set(faults), `Left out: ${share(faults.length, fixes.length)} fixes.`].join('\n'));
  }
}

try {
  await score();
} catch (error: any) {
  if (!(error instanceof InputError) && !error.code?.startsWith('ERR_PARSE_ARGS')) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
