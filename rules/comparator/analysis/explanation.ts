import { placeholder } from '../../facts/key-order.js';
import { isSample, type Key, lateText } from '../prover/keys.js';
import type { Counterexample } from '../prover/laws.js';
import type { Outcome } from '../prover/search.js';
import { type Content, identityOf, isMissing, opaque } from '../prover/values.js';

/** What to call the three elements. */
export type ElementNames = readonly [string, string, string];

/** Longer conditions are harder to read than the comparator itself. */
const longestConditions = 160;

export function labelOf(shape: string, element: string): string {
  return shape.replaceAll(placeholder, () => element);
}

/** A counterexample in words, such as "returns -1 for (a, b) and for (b, a) when a.rank === b.rank". */
export function explain(counterexample: Counterexample, names: ElementNames): string {
  const { law, model, outcomes } = counterexample;
  const showsValues = outcomes.some(({ run }) => run.crossings.length > 0);
  const matches = outcomes.flatMap(({ run }) => run.matches).filter(({ value }) => isSample(value.content));
  const conditions = [...model.readings].flatMap(([key, reading]) => {
    const equalities = matches
      .filter(({ setting }) => setting === key)
      .map(({ value }) => `${labelOf(value.shape, names[Math.log2(value.sides)])} === ${key.shape}`);
    return equalities.length > 0 ? [...new Set(equalities)] : conditionsOn(key, reading, names, showsValues);
  });
  const behaviour = law === 'transitivity' ? describeTriple(outcomes, names) : describePair(outcomes, names);
  if (conditions.length === 0) return behaviour;
  const when = listed(conditions);
  return `${behaviour} ${when.length > longestConditions ? 'for some elements' : `when ${when}`}`;
}

function describePair([forth, back]: readonly Outcome[], [a, b]: ElementNames): string {
  const [first, second] = [describeResult(forth), describeResult(back)];
  if (first === second) return `${first} for (${a}, ${b}) and for (${b}, ${a})`;
  const rest = forth.hasCrashed ? second : second.replace('returns ', '');
  return `${first} for (${a}, ${b}) ${forth.sign !== 0 && forth.sign === back.sign ? 'and' : 'but'} ${rest} for (${b}, ${a})`;
}

function describeResult({ result, sign, isDifference, hasCrashed }: Outcome): string {
  if (hasCrashed) return 'throws';
  if (isDifference && sign !== 0) return `returns a ${sign < 0 ? 'negative' : 'positive'} number`;
  return `returns ${identityOf(result)}`;
}

function describeTriple([ab, bc, ac]: readonly Outcome[], [a, b, c]: ElementNames): string {
  const relation = ({ sign }: Outcome, left: string, right: string): string =>
    sign === 0 ? `ties ${left} with ${right}` : `puts ${left} ${sign < 0 ? 'before' : 'after'} ${right}`;
  return `${relation(ab, a, b)} and ${relation(bc, b, c)}, but ${relation(ac, a, c)},`;
}

function conditionsOn(
  key: Key,
  reading: ReadonlyMap<number, Content>,
  names: ElementNames,
  showsValues: boolean,
): string[] {
  if (key.outcomes.length === 1) return [];
  const entries = [...reading]
    .sort(([left], [right]) => left - right)
    .map(([position, content]) => ({ label: labelOf(key.shape, names[position]), content }) as const);
  const isOrdered = key.uses.has('order');
  const chained = entries.filter(({ content }) => isSample(content) && !showsValues);
  const single = chained.length > 1 ? entries.filter((entry) => !chained.includes(entry)) : entries;
  const conditions = single.map(({ label, content }) => `${label} is ${describeContent(key, content, showsValues)}`);
  if (chained.length < 2) return conditions;
  chained.sort((left, right) => Number(left.content) - Number(right.content));
  const link = (index: number): string =>
    chained[index - 1].content === chained[index].content ? ' === ' : isOrdered ? ' < ' : ' !== ';
  return [chained.map(({ label }, index) => (index === 0 ? label : link(index) + label)).join(''), ...conditions];
}

function describeContent(key: Key, content: Content, showsValues: boolean): string {
  const isFlag = key.traits.kind === 'untyped' && key.uses.has('truth');
  if (isMissing(content)) return content === null ? 'null' : 'missing';
  if (key.outcomes.includes(lateText))
    return `${content === lateText ? 'after' : 'before'} "undefined" in the alphabet`;
  if (content !== opaque && (!isSample(content) || showsValues))
    return isFlag && !content ? 'falsy' : identityOf(content);
  if (isFlag) return 'truthy';
  const named = key.outcomes.flatMap((outcome) =>
    outcome === opaque || isSample(outcome) || isMissing(outcome) ? [] : identityOf(outcome),
  );
  if (named.length > 0) return `not ${named.join(' or ')}`;
  return key.outcomes.some((outcome) => isMissing(outcome)) ? 'present' : 'any value';
}

function listed(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts[parts.length - 1]}` : parts[0];
}
