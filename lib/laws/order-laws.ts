import type { Comparator } from '../order/comparator.js';
import { show } from '../show.js';

export type OrderLaw = 'sign' | 'consistent' | 'reflexive' | 'antisymmetric' | 'transitive' | 'transitive-ties';

/** Values for which a comparator breaks a law of orders. */
export interface OrderCounterexample<T> {
  readonly law: OrderLaw;
  /** One, two or three values, in the order in which the message names them. */
  readonly values: T[];
  readonly message: string;
}

/** The laws that concern one pair. Passing the same value twice checks that it ties with itself. */
export function checkPair<T>(compare: Comparator<T>, a: T, b: T): OrderCounterexample<T> | undefined {
  const isSame = Object.is(a, b);
  const broken = (law: OrderLaw, message: string): OrderCounterexample<T> => ({
    law,
    values: isSame ? [a] : [a, b],
    message,
  });
  const results: number[] = [];
  for (const [left, right] of [
    [a, b],
    [b, a],
    [a, b],
  ]) {
    let result: unknown;
    try {
      result = compare(left, right);
    } catch (error) {
      return broken('sign', `${call(left, right)} throws ${String(error)}`);
    }
    if (typeof result !== 'number' || Number.isNaN(result)) {
      return broken('sign', `${call(left, right)} returns ${show(result)}, which is not a sign`);
    }
    results.push(result);
  }
  const [forward, backward, again] = results;
  if (Math.sign(forward) !== Math.sign(again)) {
    return broken('consistent', `${call(a, b)} returns ${forward}, and then ${again}`);
  }
  if (Math.sign(forward) === -Math.sign(backward)) return undefined;
  return isSame
    ? broken('reflexive', `${call(a, a)} returns ${forward || backward}, but a value must tie with itself`)
    : broken(
        'antisymmetric',
        `${call(a, b)} returns ${forward} and ${call(b, a)} returns ${backward}; the signs must be opposite`,
      );
}

/** Whether three signs, each -1, 0 or 1, break "a ≤ b and b ≤ c give a ≤ c, and a < c if either is strict". */
export function isIntransitive(ab: number, bc: number, ac: number): boolean {
  return ab <= 0 && bc <= 0 && ac !== Math.min(ab, bc);
}

export function intransitiveTriple<T>(values: [T, T, T], ab: number, bc: number, ac: number): OrderCounterexample<T> {
  const [a, b, c] = values.map(show);
  const relation = (sign: number): string => (sign < 0 ? 'comes before' : sign > 0 ? 'comes after' : 'ties with');
  return {
    law: ab < 0 && bc < 0 ? 'transitive' : 'transitive-ties',
    values,
    message: `${a} ${relation(ab)} ${b}, and ${b} ${relation(bc)} ${c}, but ${a} ${relation(ac)} ${c}`,
  };
}

function call(a: unknown, b: unknown): string {
  return `compare(${show(a)}, ${show(b)})`;
}
