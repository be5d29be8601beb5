import path from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import type { FileView } from '../../rules/compiler/loading/file-view.js';
import { absolute } from '../../rules/compiler/loading/paths.js';
import type { ExclusionSources } from '../engine/files/exclusions.js';
import type { Catalogue } from '../engine/settings/config-schema.js';
import type { FileSettings } from '../engine/settings/config.js';
import { Configs } from '../engine/settings/configs.js';
import { suggestionFor } from '../engine/settings/nearest-name.js';
import type { RuleChoice } from '../engine/settings/rule-selection.js';
import { type CommonArguments, UsageError } from './arguments.js';

/** The flags and the configs together. Flags win. */
export class Settings implements ExclusionSources {
  readonly configs: Configs;
  readonly ignorePatterns: readonly string[];
  /** From `--rule`. */
  readonly ruleNames: readonly string[] | undefined;

  constructor(
    readonly args: CommonArguments,
    catalogue: Catalogue,
    readonly view: FileView,
    readonly cwd: string,
  ) {
    this.ruleNames = args.rules?.map((name) => ruleAmong(catalogue, name).name);
    this.ignorePatterns = args.ignorePatterns;
    this.configs = new Configs(view, catalogue, args.config && absolute(cwd, args.config));
  }

  /** `nameOf` gives the path by which a file finds its config. */
  rulesOf(files: Iterable<string>, preset = this.args.preset, nameOf = (file: string): string => file): RuleChoice {
    const configured = new Map<string, FileSettings>();
    for (const file of files) {
      const settings = this.configs.nearest(path.dirname(nameOf(file)))?.settingsOf(nameOf(file));
      if (settings) configured.set(file, { ...settings, preset: preset ?? settings.preset });
    }
    return { preset: preset ?? this.args.defaultPreset, names: this.ruleNames, configured };
  }
}

/** Takes the name with or without the plugin's prefix. */
export function ruleAmong<Known extends Catalogue[number]>(rules: readonly Known[], name: string): Known {
  const short = name.trim().replace(`${manifest.name}/`, '');
  const rule = rules.find((candidate) => candidate.name === short);
  if (rule) return rule;
  const hint = suggestionFor(
    short,
    rules.map((other) => other.name),
  );
  throw new UsageError(`unknown rule "${name}".${hint} "${manifest.name} explain" lists all rules.`);
}
