import { presetNames, type PresetName, type Rule, type RuleOptions } from './rule.js';

export interface RuleSetting {
  readonly rule: Rule;
  readonly severity: 'error' | 'warn';
  readonly options: RuleOptions;
}

/** The rules that a preset turns on, and how. */
export function settingsOf(preset: PresetName, rules: readonly Rule[]): RuleSetting[] {
  return rules
    .filter((rule) => presetNames.indexOf(rule.meta.preset) <= presetNames.indexOf(preset))
    .map((rule) => ({
      rule,
      severity: rule.meta.severity,
      options: { ...rule.meta.options?.inPresets, strictness: preset },
    }));
}
