import { allRules } from '../../rules/all-rules.js';
import type { Rule } from '../../rules/framework/rule.js';
import { ruleDocOf } from './rule-docs.js';
import { ruleNamed } from './scope.js';
import type { Terminal } from './terminal.js';

/** Prints the doc of each named rule, or lists the rules. */
export function explain(names: readonly string[], { stdout }: Terminal): number {
  const docs = names.map(ruleNamed).map((rule) => ruleDocOf(rule.name) + choiceList(rule));
  stdout.write(names.length > 0 ? docs.join('\n') : ruleList());
  return 0;
}

function choiceList({ name, meta }: Rule): string {
  const lines = Object.entries(meta.choices ?? {}).map(([id, effect]) => `  --accept ${name}=${id}  ${effect}\n`);
  return lines.length > 0 ? `\nChoices for migrate:\n${lines.join('')}` : '';
}

function ruleList(): string {
  const width = allRules.reduce((longest, { name }) => Math.max(longest, name.length), 0);
  const families = new Set(allRules.map(({ meta }) => meta.family));
  const lines = [...families].flatMap((family) => [
    family,
    ...allRules
      .filter(({ meta }) => meta.family === family)
      .map(({ name, meta }) => `  ${name.padEnd(width)}  ${meta.preset.padEnd(11)}  ${meta.description}`),
  ]);
  return `${lines.join('\n')}\n`;
}
