import path from 'node:path';
import { parseArgs } from 'node:util';
import { allRules } from '../../rules/all-rules.js';
import { settingsOf } from '../../rules/framework/presets.js';
import { type PresetName, presetNames } from '../../rules/framework/rule.js';
import { checkPackage, type CorpusFinding } from './findings.js';
import { installCorpus, projectOf } from './install.js';
import { corpusPackages } from './packages.js';
import { readVerdicts, type Verdict, writeVerdicts } from './verdicts.js';

const { values: flags } = parseArgs({
  options: {
    rule: { type: 'string', multiple: true },
    family: { type: 'string', multiple: true },
    package: { type: 'string', multiple: true },
    preset: { type: 'string', default: 'recommended' },
    'held-out': { type: 'boolean', default: false },
    record: { type: 'boolean', default: false },
  },
});

const preset = flags.preset as PresetName;
if (!presetNames.includes(preset)) throw new Error(`Unknown preset: ${preset}`);
if (flags.record && preset !== 'recommended') throw new Error('Verdicts are kept for the recommended preset alone.');
const settings = settingsOf(preset, allRules).filter(
  ({ rule }) =>
    (!flags.rule && !flags.family) || flags.rule?.includes(rule.name) || flags.family?.includes(rule.meta.family),
);
const packages = corpusPackages.filter(
  ({ name, heldOut = false }) => heldOut === flags['held-out'] && (flags.package?.includes(name) ?? true),
);
if (settings.length === 0 || packages.length === 0) throw new Error('The filters match no rule or no package.');

installCorpus();
const results = packages.map((entry) => {
  const result = checkPackage(entry, settings);
  console.error(`${entry.name}: ${result.lines} lines, ${result.findings.length} findings`);
  return result;
});
const findings = results.flatMap((result) => result.findings);
const projects = new Set(packages.map((entry) => path.basename(projectOf(entry))));
const wasRun = ({ at }: Verdict) => projects.has(at.split('/')[0]);

function printNew({ rule, at, sourceLine, message, rewrites }: CorpusFinding): void {
  console.log([`+ ${rule} ${at}`, sourceLine, message, ...rewrites].join('\n    '));
}

const rows = settings.map(({ rule, severity }) => {
  const stored = readVerdicts(rule.name);
  const found = findings.filter((finding) => finding.rule === rule.name);
  const current = found.map((finding): Verdict => {
    const known = stored.find(({ at }) => at === finding.at);
    if (!known) printNew(finding);
    return known ?? { at: finding.at, verdict: 'unread', reason: '' };
  });
  for (const gone of stored.filter((verdict) => wasRun(verdict) && !current.includes(verdict))) {
    console.log(`- ${rule.name} ${gone.at} (was ${gone.verdict})`);
  }
  if (flags.record) writeVerdicts(rule.name, [...stored.filter((verdict) => !wasRun(verdict)), ...new Set(current)]);
  const count = (wanted: Verdict['verdict']) => current.filter(({ verdict }) => verdict === wanted).length;
  const milliseconds = results.reduce((sum, result) => sum + (result.millisecondsByRule.get(rule.name) ?? 0), 0);
  return { name: rule.name, severity, found: found.length, right: count('true'), wrong: count('false'), milliseconds };
});

console.log('\n| Rule | Level | Findings | True | False | ms |\n|---|---|--:|--:|--:|--:|');
for (const { name, severity, found, right, wrong, milliseconds } of rows) {
  console.log(`| ${[name, severity, found, right, wrong, Math.round(milliseconds)].join(' | ')} |`);
}
const lines = results.reduce((sum, result) => sum + result.lines, 0);
console.log(`\n${packages.length} packages, ${lines} lines`);
for (const level of ['error', 'warn']) {
  const total = (column: 'found' | 'right' | 'wrong') =>
    rows.filter(({ severity }) => severity === level).reduce((sum, row) => sum + row[column], 0);
  const density = ((total('found') / lines) * 2000).toFixed(2);
  const read = total('right') + total('wrong');
  console.log(
    `${level}: ${total('found')} findings (${density} per 2,000 lines); ${total('right')} of ${read} read are true`,
  );
}
const crashes = results.flatMap((result) => result.crashes);
for (const crash of crashes) console.error(crash);
if (crashes.length > 0) process.exitCode = 1;
