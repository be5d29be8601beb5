import { allRules } from '../../rules/all-rules.js';
import { libraryName } from '../../rules/compiler/imports.js';
import type { Rule } from '../../rules/framework/rule.js';
import type { FileView } from '../../rules/compiler/loading/file-view.js';
import { absolute } from '../../rules/compiler/loading/paths.js';
import { type Project, projectsOf } from '../../rules/compiler/loading/projects.js';
import type { RuleChoice } from '../engine/settings/rule-selection.js';
import { Tsconfigs } from '../../rules/compiler/loading/tsconfigs.js';
import { type CommonArguments, UsageError } from './arguments.js';

/** Takes the name with or without the plugin's prefix. */
export function ruleNamed(name: string): Rule {
  const short = name.trim().replace(`${libraryName}/`, '');
  const rule = allRules.find((candidate) => candidate.name === short);
  if (rule) return rule;
  const words = short.split('-').filter((word) => word.length > 2 && word !== 'prefer');
  const similar = allRules.map((other) => other.name).filter((other) => words.some((word) => other.includes(word)));
  const hint = similar.length > 0 ? ` Similar: ${similar.slice(0, 4).join(', ')}.` : '';
  throw new UsageError(`unknown rule "${name}".${hint} "${libraryName} explain" lists all rules.`);
}

export function ruleChoiceOf({ preset, rules }: CommonArguments): RuleChoice {
  return { preset, names: rules?.map((name) => ruleNamed(name).name) };
}

export function projectsFor(
  files: ReadonlyMap<string, string>,
  { project }: CommonArguments,
  view: FileView,
  cwd: string,
): Project[] {
  const tsconfigs = new Tsconfigs(view);
  if (project === undefined) return projectsOf(files, tsconfigs);
  const chosen = [absolute(cwd, project), absolute(cwd, project, 'tsconfig.json')].find(view.fileExists);
  if (!chosen) throw new UsageError(`--project: there is no tsconfig at ${project}.`);
  return projectsOf(files, tsconfigs, tsconfigs.at(chosen));
}
