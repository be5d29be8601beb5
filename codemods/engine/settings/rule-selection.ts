import { allRules } from '../../../rules/all-rules.js';
import { type RuleSetting, settingsOf } from '../../../rules/framework/presets.js';
import type { PresetName, Rule } from '../../../rules/framework/rule.js';
import type { FileSettings } from './config.js';

/** What the user asked for. Plain data. */
export interface RuleChoice {
  readonly preset: PresetName;
  /** Only these rules, whether or not the preset or a config has them. */
  readonly names: readonly string[] | undefined;
  /** The files that have a config. */
  readonly configured?: ReadonlyMap<string, FileSettings>;
  readonly reportsUnusedIgnores?: boolean;
}

export interface RuleSelection {
  readonly settings: readonly RuleSetting[];
  /** Rules that are off unless a comment turns them on. */
  readonly dormant: readonly Rule[];
  /** Where it came from, if files may differ. */
  readonly choice?: RuleChoice;
}

export function selectRules(choice: RuleChoice): RuleSelection {
  return { ...select(choice), choice };
}

/** The selection as the file's config changes it. */
export function selectionFor(file: string, selection: RuleSelection): RuleSelection {
  const own = selection.choice?.configured?.get(file);
  return own ? select(selection.choice!, own) : selection;
}

function select({ preset, names }: RuleChoice, own?: FileSettings): RuleSelection {
  const settings = allRules.flatMap((rule): RuleSetting[] => {
    const [inPreset] = settingsOf(own?.preset ?? preset, [rule]) as [RuleSetting?];
    const { level, options } = own?.rules[rule.name] ?? {};
    const isOn = names ? names.includes(rule.name) : level ? level !== 'off' : inPreset !== undefined;
    if (!isOn) return [];
    const base = inPreset ?? settingsOf(rule.meta.preset, [rule])[0];
    return [
      { ...base, ...(level && level !== 'off' && { severity: level }), options: { ...base.options, ...options } },
    ];
  });
  return { settings, dormant: names ? [] : allRules.filter((rule) => settings.every((other) => other.rule !== rule)) };
}
