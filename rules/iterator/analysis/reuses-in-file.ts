import ts from 'typescript';
import { referencesTo, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { memoByChecker } from '../../compiler/memo.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { enclosingLoops } from '../../flow/loops.js';
import { type Place, placeOf } from '../../flow/places.js';
import { mayHoldIterator, type OneShot, oneShotOf } from './one-shot.js';
import { possibleOperandsIn } from './operands.js';
import { type Reuse, reusesOf } from './reuse.js';
import { looksLikeIterator } from './signs.js';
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
    if (ts.isCallOrNewExpression(name) || !mayBeWalkedAgain(checker, name)) continue;
    if (!mayHoldIterator(checker, name) || !oneShotOf(checker, name)) continue;
    const place = subjectPlaceOf(checker, name);
    if (!place || seen.has(place)) continue;
    seen.add(place);
    const subject = subjectOf(checker, name, place);
    const oneShotAt = (operand: ts.Expression): OneShot | undefined =>
      oneShotOf(checker, operand) ?? (place === placeOf(checker, operand) ? undefined : oneShotOf(checker, name));
    for (const reuse of reusesOf(checker, subject, ({ operand }) => oneShotAt(operand))) {
      const { operand } = reuse.walk;
      if (!found.has(operand)) found.set(operand, { ...reuse, kind: oneShotAt(operand), subject, name });
    }
  }
  return [...found.values()];
});

/** Spares the checker the many values that are named once, outside any loop, in the function that made them. */
function mayBeWalkedAgain(checker: Checker, name: ts.Expression): boolean {
  if (looksLikeIterator(checker, name)) return true;
  let root = name;
  while (ts.isPropertyAccessExpression(root)) root = unwrap(root.expression);
  const variable = variableOf(checker, root);
  if (!variable) return root.kind === ts.SyntaxKind.ThisKeyword;
  const owner = flowOwnerOf(name);
  if (enclosingLoops(name).some((loop) => !contains(loop, variable))) return true;
  if (!ts.isPropertyAccessExpression(name))
    return flowOwnerOf(variable) !== owner || referencesTo(checker, variable).length > 1;
  const text = name.getText();
  return identifiersNamed(owner, name.name.text).some(({ parent }) => parent !== name && parent.getText() === text);
}

/** Whether a function would reuse its untyped parameter if that were an iterator. */
export const reusesParameter = memoByChecker((checker, name: ts.Identifier): boolean => {
  const place = placeOf(checker, name);
  const subject = place && subjectOf(checker, name, place);
  if (!subject || subject.writers.length > 0) return false;
  // A walk behind `Array.isArray` has an array's type.
  const isUntyped = (operand: ts.Expression): boolean => collectionKindOf(checker, operand) === 'untyped';
  return reusesOf(checker, subject, ({ operand }) => (isUntyped(operand) ? 'iterator' : undefined)).length > 0;
});
