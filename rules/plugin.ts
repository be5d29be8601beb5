import type { ESLint, Linter } from 'eslint';
import manifest from '../package.json' with { type: 'json' };
import { allRules } from './all-rules.js';
import { languageConfig } from './framework/eslint-language.js';
import { toESLintRule } from './framework/eslint-rule.js';
import { settingsOf } from './framework/presets.js';
import type { PresetName } from './framework/rule.js';

const name = 'collection-contracts';

export const meta = { name, namespace: name, version: manifest.version };

// ESLint and typescript-eslint describe the same rule objects with types that do not meet.
export const rules = Object.fromEntries(
  allRules.map((rule) => [rule.name, toESLintRule(rule)]),
) as unknown as NonNullable<ESLint.Plugin['rules']>;

export const configs = {} as Record<PresetName, Linter.Config>;

const plugin = { meta, rules, configs };
const language = languageConfig(manifest.version);

function flatConfig(preset: PresetName): Linter.Config {
  return {
    name: `${name}/${preset}`,
    ...language,
    plugins: { [name]: plugin, ...language.plugins },
    rules: Object.fromEntries(
      settingsOf(preset, allRules).map(({ rule, severity, options }) => [`${name}/${rule.name}`, [severity, options]]),
    ),
  };
}

configs.recommended = flatConfig('recommended');
configs.strict = flatConfig('strict');
configs.migration = flatConfig('migration');

export default plugin;
