import ts from 'typescript';
import type { FunctionWithBody } from '../../compiler/functions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { namesAnIdentity } from '../../facts/hints.js';
import type { Key } from '../prover/keys.js';
import type { Counterexample } from '../prover/laws.js';
import { absentKeysIn, asksForKind } from '../prover/model.js';

/** A key that some element must lack for a fault to show. */
export interface Absence {
  readonly shape: string;
  /**
   * - `declared`: its type says that it can be missing, and the comparator does not look.
   * - `expected`: the comparator looks, in a way that suggests that it happens.
   * - `defensive`: the comparator looks, as careful code does for what is always there.
   */
  readonly sign: 'declared' | 'expected' | 'defensive';
}

/** What a counterexample needs to be missing, unless the comparator answers that case with a sign of its own. */
export function absenceIn({ law, model, outcomes }: Counterexample): Absence | undefined {
  const isAnswered = outcomes.some(({ sign, isDifference, hasCrashed }) => hasCrashed || (sign !== 0 && !isDifference));
  if (law === 'ties') return undefined;
  const absences = absentKeysIn(model).map((key) => ({ shape: key.shape, sign: signOf(key) }));
  if (law === 'antisymmetry' && isAnswered) {
    // `a.at < b.at ? -1 : 1` treats a missing key like a tie, and does not look for one.
    const isOverlooked =
      absences.length > 0 &&
      absences.every(({ sign }) => sign === 'declared') &&
      outcomes.every(({ hasCrashed }) => !hasCrashed);
    return isOverlooked ? { ...absences[0], sign: 'defensive' } : undefined;
  }
  return absences.find(({ sign }) => sign === 'defensive') ?? absences.at(0);
}

function signOf({ shape, uses, traits }: Key): Absence['sign'] {
  if (uses.has('null-test')) return 'expected';
  const isDeclared = traits.absence === 'declared';
  if (isDeclared && !uses.has('truth') && !uses.has('absence')) return 'declared';
  const isSuggested = isDeclared || uses.has('truth');
  return isSuggested && !namesAnIdentity(shape) && !asksForKind(shape) ? 'expected' : 'defensive';
}

/** The first test of a function, if it is a statement's: where a guard for missing keys stands. */
export function guardOf(fn: FunctionWithBody, { shape }: Absence): ts.Expression | undefined {
  const tests = nodesOfKind<ts.IfStatement>(fn, ts.SyntaxKind.IfStatement).map(({ expression }) => expression);
  const name = /\.([\w$]+)$/.exec(shape)?.[1];
  const isGuard = (test: ts.Expression): boolean =>
    name === undefined
      ? identifiersNamed(test, 'undefined').length + nodesOfKind(test, ts.SyntaxKind.NullKeyword).length > 0
      : identifiersNamed(test, name).length > 0;
  return tests.find(isGuard);
}
