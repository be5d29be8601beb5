import ts from 'typescript';
import { collectionKindOf } from '../collection-kind.js';
import { memoByChecker } from '../memo.js';
import { type Place, placeOf } from '../places.js';
import { mayHoldIterator, type OneShot, oneShotOf } from './one-shot.js';
import { possibleOperandsIn } from './operands.js';
import { type Reuse, reusesOf } from './reuse.js';
import { type Subject, subjectOf, subjectPlaceOf } from './subjects.js';

export interface FoundReuse extends Reuse {
  readonly kind: OneShot | undefined;
  readonly subject: Subject;
  /** An expression that names the subject; the walk's own operand may be a lazy view of it. */
  readonly name: ts.Expression;
}

/** Every walk in a file that may find its sequence spent, each once. */
export const reusesIn = memoByChecker((checker, file: ts.SourceFile): readonly FoundReuse[] => {
  const seen = new Set<Place>();
  const found = new Map<ts.Node, FoundReuse>();
  for (const name of possibleOperandsIn(checker, file)) {
    if (ts.isCallOrNewExpression(name) || !mayHoldIterator(checker, name) || !oneShotOf(checker, name)) continue;
    const place = subjectPlaceOf(checker, name);
    if (!place || seen.has(place)) continue;
    seen.add(place);
    const subject = subjectOf(checker, name, place);
    const kindOf = (operand: ts.Expression): OneShot | undefined =>
      oneShotOf(checker, operand) ?? (place === placeOf(checker, operand) ? undefined : oneShotOf(checker, name));
    for (const reuse of reusesOf(checker, subject, ({ operand }) => kindOf(operand))) {
      const { operand } = reuse.walk;
      if (!found.has(operand)) found.set(operand, { ...reuse, kind: kindOf(operand), subject, name });
    }
  }
  return [...found.values()];
});

/** Whether a function would reuse its untyped parameter if that were an iterator. */
export const reusesParameter = memoByChecker((checker, name: ts.Identifier): boolean => {
  const place = placeOf(checker, name);
  const subject = place && subjectOf(checker, name, place);
  if (!subject || subject.writers.length > 0) return false;
  // A walk behind `Array.isArray` has an array's type.
  const isUntyped = (operand: ts.Expression): boolean => collectionKindOf(checker, operand) === 'untyped';
  return reusesOf(checker, subject, ({ operand }) => (isUntyped(operand) ? 'iterator' : undefined)).length > 0;
});
