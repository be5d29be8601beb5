import fs from 'node:fs';
import path from 'node:path';
import { allRules } from '../rules/all-rules.js';
import { type PresetName, presetNames, type Rule } from '../rules/framework/rule.js';
import { acceptedChoices } from './cli/migrate-choices.js';
import { describeNotice } from './cli/terminal.js';
import { decode } from '../rules/compiler/loading/encoding.js';
import { FileView, statOf } from '../rules/compiler/loading/file-view.js';
import { installAdvice } from './engine/rewriting/install-advice.js';
import { limits } from './engine/files/limits.js';
import { Migration } from './engine/rewriting/migration.js';
import { absolute, isJavaScript, isSourceFile } from '../rules/compiler/loading/paths.js';
import { type Project, projectsOf } from '../rules/compiler/loading/projects.js';
import { statusNames } from './engine/rewriting/outcomes.js';
import type { Notice } from './engine/results.js';
import { type RuleSelection, selectRules } from './engine/settings/rule-selection.js';
import { readTargets } from './engine/projects/targets.js';
import { Tsconfigs } from '../rules/compiler/loading/tsconfigs.js';

/** The part of jscodeshift's interface that the transforms use. */
export type Transform = (
  file: { readonly path: string; readonly source: string },
  api?: { report?(message: string): void; stats?(name: string): void },
  options?: Readonly<Record<string, unknown>>,
) => string | undefined;

const rewriting = allRules.filter(({ meta }) => meta.rewrites.length > 0);

/** The rules of each transform: all, a family's, or one. */
export const transformRules: ReadonlyMap<string, readonly Rule[]> = new Map([
  ['all', allRules],
  ...allRules.map(({ meta: { family } }) => [family, allRules.filter(({ meta }) => meta.family === family)] as const),
  ...rewriting.map((rule) => [rule.name, [rule]] as const),
]);

const otherProjectsUnchecked =
  'It would change declarations that other projects use; the migrate command can check those.';

// jscodeshift hands a worker one file at a time, so what the files share lives as long as the worker.
const tsconfigs = new Tsconfigs(new FileView());
const migrations = new Map<string, Migration>();
const advised = new Set<string>();
/** Files come folder by folder, so few projects are in use at once. */
const projectsKept = 3;

export function createTransform(name: string): Transform {
  const rules = transformRules.get(name);
  if (!rules) throw new RangeError(`There is no transform named "${name}".`);
  return ({ path: given, source }, api = {}, options = {}) => {
    const cwd = absolute();
    const exists = statOf(given) !== undefined;
    const file = absolute(exists ? fs.realpathSync(given) : given);
    if (!isSourceFile(file)) return undefined;
    const onDisk = exists ? decode(fs.readFileSync(file)) : undefined;
    if (onDisk && !('encoding' in onDisk && onDisk.encoding.startsWith('utf-8'))) {
      const encoding = 'encoding' in onDisk ? onDisk.encoding : onDisk.unreadable;
      api.report?.(
        `left alone: jscodeshift writes only UTF-8, and its encoding is ${encoding}; try the migrate command`,
      );
      return undefined;
    }
    const [project] = projectsOf(new Map([[file, file]]), tsconfigs);
    if (project.fault) throw new Error(describeNotice(project.fault, cwd));

    const unread: Notice[] = [];
    const targets = readTargets([file], new FileView(new Map([[file, Buffer.from(source)]])), unread);
    const migration = migrationOf(project);
    if (targets.length > 0)
      migration.load(targets, exists && !project.fileNames.includes(file) ? siblingsOf(file, project) : []);
    const isSet = (...flags: string[]): boolean => flags.some((flag) => String(options[flag]) === 'true');
    const preset = presetOf(options.preset);
    const frozen = new Map(project.options.composite ? [[file, otherProjectsUnchecked]] : []);
    const { files, notices } = migration.run(targets, {
      selection: selectionOf(rules, preset),
      rules: { preset, names: rules === allRules ? undefined : rules.map((rule) => rule.name) },
      safeOnly: isSet('safe-only', 'safeOnly'),
      library: !isSet('no-library') && (options.library === undefined || isSet('library')),
      accept: acceptedChoices([options.accept ?? []].flat().map(String)),
      frozen,
    });

    for (const notice of [...unread, ...notices]) {
      if (notice.level === 'error' && files.length === 0) throw new Error(describeNotice(notice, cwd));
      api.report?.(`${notice.level === 'skip' ? 'skipped' : 'error'}: ${notice.text}`);
    }
    for (const { status, line, rule, finding, reason = '' } of files[0]?.outcomes ?? []) {
      api.stats?.(statusNames[status]);
      if (status !== 'equivalent')
        api.report?.(`line ${line}, ${statusNames[status]} (${rule}): ${finding} ${reason}`.trim());
    }
    for (const { command, reason } of installAdvice(files, cwd)) {
      if (!advised.has(command)) api.report?.(`imports collection-contracts, which is ${reason}. Run: ${command}`);
      advised.add(command);
    }
    if (files.length === 0) return targets.length > 0 ? source : undefined;
    return (files[0].encoding === 'utf-8-bom' ? '\uFEFF' : '') + files[0].after;
  };
}

function presetOf(given: unknown = 'migration'): PresetName {
  const preset = presetNames.find((name) => name === given);
  if (!preset) throw new Error(`--preset must be one of ${presetNames.join(', ')}, not "${String(given)}".`);
  return preset;
}

function selectionOf(rules: readonly Rule[], preset: PresetName): RuleSelection {
  if (rules.length === 1) return selectRules({ preset, names: [rules[0].name] });
  const { settings, dormant } = selectRules({ preset, names: undefined });
  return {
    settings: settings.filter(({ rule }) => rules.includes(rule)),
    dormant: dormant.filter((rule) => rules.includes(rule)),
  };
}

function migrationOf(project: Project): Migration {
  const migration = migrations.get(project.key) ?? new Migration(project, new FileView());
  migrations.delete(project.key);
  migrations.set(project.key, migration);
  for (const key of [...migrations.keys()].slice(0, -projectsKept)) migrations.delete(key);
  return migration;
}

/** No tsconfig lists this file. Its neighbours are likely to come next, and one program can serve them all. */
function siblingsOf(file: string, { options }: Project): string[] {
  const folder = path.dirname(file);
  return fs
    .readdirSync(folder)
    .map((name) => absolute(folder, name))
    .filter((other) => isSourceFile(other) && (options.allowJs === true || !isJavaScript(other)))
    .filter((other) => (statOf(other)?.size ?? Infinity) <= limits.bytes);
}
