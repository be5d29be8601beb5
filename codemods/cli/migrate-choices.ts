import type { Acceptance } from '../engine/rewriting/outcomes.js';
import { UsageError } from './arguments.js';
import { ruleNamed } from './scope.js';

/** Reads values of `--accept`: `rule` or `rule=choice`. Throws on a rule or an id that does not exist. */
export function acceptedChoices(texts: readonly string[]): Acceptance[] {
  return texts
    .flatMap((list) => list.split(','))
    .map((text) => {
      const [name, choice] = text.trim().split(/=(.*)/s) as [string, string?];
      const { name: rule, meta } = ruleNamed(name);
      const ids = Object.keys(meta.choices ?? {});
      if (meta.rewrites.length === 0) throw new UsageError(`cannot accept "${text}": ${rule} has no rewrite.`);
      if (choice === undefined || ids.includes(choice)) return { rule, choice };
      const valid = ids.length > 0 ? `Its choices are ${ids.join(', ')}.` : `It has no ids; write --accept ${rule}.`;
      throw new UsageError(`cannot accept "${text}": ${rule} has no choice "${choice}". ${valid}`);
    });
}
