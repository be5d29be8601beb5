import type ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { isAssignment } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { originalValueOf, usesOf } from '../../flow/values.js';

/** The uses that can hold nothing but this value. */
export function sureUsesOf(checker: Checker, source: ts.Expression): ts.Expression[] {
  // A closure may read a variable before it is assigned, or although it never is.
  const isSet = (use: ts.Expression): boolean =>
    !isAssignment(wrapped(source).parent) || flowOwnerOf(use) === flowOwnerOf(source);
  return usesOf(checker, source).filter(
    (use) => (originalValueOf(checker, use) === source && isSet(use)) || isAssignment(unwrap(use)),
  );
}
