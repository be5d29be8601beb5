import { allRules } from '../../rules/all-rules.js';
import type { Rule } from '../../rules/framework/rule.js';
import type { FileView } from '../../rules/compiler/loading/file-view.js';
import { absolute } from '../../rules/compiler/loading/paths.js';
import { type Project, Projects, projectsOf } from '../../rules/compiler/loading/projects.js';
import { findFiles, type FoundFiles } from '../engine/files/find-files.js';
import type { RuleChoice } from '../engine/settings/rule-selection.js';
import { Tsconfigs } from '../../rules/compiler/loading/tsconfigs.js';
import { type CommonArguments, UsageError } from './arguments.js';
import { ruleAmong, Settings } from './settings.js';

/** What `migrate` works on, by its flags and the configs. */
export interface Scope {
  readonly found: FoundFiles;
  readonly rules: RuleChoice;
  /** These two come from the config that is nearest to where the command runs. */
  readonly accept: readonly string[];
  readonly library: boolean;
}

export function scopeOf(args: CommonArguments, view: FileView, cwd: string): Scope {
  const settings = new Settings(args, allRules, view, cwd);
  const found = findFiles(args.paths, settings);
  const { accept = [], library = true } = settings.configs.nearest(cwd)?.stored ?? {};
  // A config's preset is that of `check`; it would keep the equivalent rewrites from a migration.
  const rules = settings.rulesOf(found.files.keys(), args.preset ?? args.defaultPreset);
  return { found, rules, accept, library };
}

export function ruleNamed(name: string): Rule {
  return ruleAmong(allRules, name);
}

export function projectsFor(
  files: ReadonlyMap<string, string>,
  args: CommonArguments,
  view: FileView,
  cwd: string,
): Project[] {
  const { tsconfigs, chosen } = projectFinderFor(args, view, cwd);
  return projectsOf(files, tsconfigs, chosen);
}

export function projectFinderFor({ project }: CommonArguments, view: FileView, cwd: string): Projects {
  const tsconfigs = new Tsconfigs(view);
  if (project === undefined) return new Projects(tsconfigs);
  const chosen = [absolute(cwd, project), absolute(cwd, project, 'tsconfig.json')].find(view.fileExists);
  if (!chosen) throw new UsageError(`--project: there is no tsconfig at ${project}.`);
  return new Projects(tsconfigs, tsconfigs.at(chosen));
}
