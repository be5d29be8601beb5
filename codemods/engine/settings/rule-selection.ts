import { allRules } from '../../../rules/all-rules.js';
import { type RuleSetting, settingsOf } from '../../../rules/framework/presets.js';
import type { PresetName, Rule } from '../../../rules/framework/rule.js';

/** What the user asked for. */
export interface RuleChoice {
  readonly preset: PresetName;
  /** Only these rules, whether or not the preset has them. */
  readonly names: readonly string[] | undefined;
}

export interface RuleSelection {
  readonly settings: readonly RuleSetting[];
  /** Rules that are off unless a comment turns them on. */
  readonly dormant: readonly Rule[];
}

export function selectRules({ preset, names }: RuleChoice): RuleSelection {
  const inPreset = settingsOf(preset, allRules);
  const settingOf = (rule: Rule): RuleSetting | undefined => inPreset.find((setting) => setting.rule === rule);
  if (!names) return { settings: inPreset, dormant: allRules.filter((rule) => !settingOf(rule)) };
  const named = allRules.filter((rule) => names.includes(rule.name));
  return { settings: named.flatMap((rule) => settingOf(rule) ?? settingsOf(rule.meta.preset, [rule])), dormant: [] };
}
