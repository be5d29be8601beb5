import type ts from 'typescript';

/** The place that shows that a fact does not hold. */
export interface Witness<Cause extends string = string> {
  readonly cause: Cause;
  readonly node: ts.Node;
}

/** What is known of a claim, such as "this list has elements": it is proved, refuted by a witness, or unknown. */
export type Fact<Cause extends string = string> = 'proved' | 'unknown' | Witness<Cause>;

export function isRefuted<Cause extends string>(fact: Fact<Cause>): fact is Witness<Cause> {
  return typeof fact === 'object';
}

/** The claim that all of these hold. */
export function allOf<Cause extends string>(facts: readonly Fact<Cause>[]): Fact<Cause> {
  return facts.find(isRefuted) ?? (facts.includes('unknown') ? 'unknown' : 'proved');
}
