import fs from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { allRules } from '../../rules/all-rules.js';
import { FileView } from '../../rules/compiler/loading/file-view.js';
import { installedFolderOf } from '../../rules/compiler/loading/manifests.js';
import { absolute, foldersUpFrom, relative } from '../../rules/compiler/loading/paths.js';
import { Baselines } from '../engine/baseline/baselines.js';
import { baselineName } from '../engine/baseline/format.js';
import { FileError } from '../engine/file-error.js';
import { isRepositoryRoot } from '../engine/git/repository-root.js';
import { causeOf } from '../engine/results.js';
import { configName, Configs } from '../engine/settings/configs.js';
import { checkArguments, type InitArguments } from './arguments.js';
import { CheckRun } from './check-run.js';
import { coverageOf } from './formats/check-summary.js';
import { hookPlanOf } from './hook-plan.js';
import { counted, printable, printNotices, type Terminal } from './terminal.js';

/** Returns the exit code. Each step only adds a file that is not there, so a second run changes nothing. */
export async function init(args: InitArguments, terminal: Terminal): Promise<number> {
  const { cwd, stdout } = terminal;
  const view = new FileView();
  const say = (step: string, text: string): void => {
    for (const [index, line] of text.split('\n').entries())
      stdout.write(`${(index === 0 ? step : '').padEnd(10)}${printable(line)}\n`);
  };
  // These fail on a damaged file before anything is written.
  const config = new Configs(view, allRules).nearest(cwd);
  const baseline = args.baseline ? new Baselines(view).nearest(cwd) : undefined;
  const installed = installedFolderOf(manifest.name, cwd, view);

  if (!config) create(absolute(cwd, configName), firstConfig(cwd, installed));
  say('Config', config ? `kept ${relative(cwd, config.file)}` : `created ${configName}`);
  if (args.hook) say('Hook', setUpHook(cwd, installed !== undefined));
  if (baseline) say('Baseline', `kept ${relative(cwd, baseline.file)}`);
  else if (args.baseline) say('Baseline', await recordBaseline(terminal));
  return 0;
}

function firstConfig(cwd: string, installed = absolute(cwd, 'node_modules', manifest.name)): string {
  const $schema = relative(cwd, absolute(installed, 'dist/config.schema.json')).replace(/^(?!\.)/, './');
  return `${JSON.stringify({ $schema, preset: 'recommended', rules: {}, ignore: [] }, undefined, 2)}\n`;
}

function setUpHook(cwd: string, isInstalled: boolean): string {
  const plan = hookPlanOf(cwd, isInstalled);
  if ('advice' in plan) return plan.advice;
  create(plan.file, plan.text, 0o755);
  return `created ${relative(cwd, plan.file)}`;
}

/** An empty baseline is written too, or a second run would record what the first did not see. */
async function recordBaseline(terminal: Terminal): Promise<string> {
  const { cwd } = terminal;
  const run = await CheckRun.start(checkArguments(['--update-baseline']), terminal);
  const report = await run.report();
  printNotices(report.notices, terminal);
  const { file, count } = new Baselines(new FileView()).create(report.files, run.home);
  const lines = [`created ${relative(cwd, file)} with ${counted(count, 'finding')}`, ...coverageOf(report)];
  if (count > 0) lines.push(`"${manifest.name} check --no-baseline" shows them.`);
  if (foldersUpFrom(cwd).some(isRepositoryRoot)) lines.push(setUpMerging(path.dirname(file), cwd));
  return lines.join('\n');
}

/** Lets git merge two branches' changes to neighbouring lines of the baseline. */
function setUpMerging(folder: string, cwd: string): string {
  const file = absolute(folder, '.gitattributes');
  const line = `${baselineName} merge=union`;
  if (fs.existsSync(file)) return `To merge it without conflicts, ${relative(cwd, file)} needs the line: ${line}`;
  create(file, `${line}\n`);
  return `created ${relative(cwd, file)}, so that it merges without conflicts`;
}

function create(file: string, text: string, mode = 0o666): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flag: 'wx', mode });
  } catch (error) {
    throw new FileError(file, `not written: ${causeOf(error)}`);
  }
}
