import type ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { isAssignment } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { originalValueOf, usesOf } from '../../flow/values.js';

/** The uses that can hold nothing but the result of this call. */
export function sureUsesOf(checker: Checker, call: ts.CallExpression): ts.Expression[] {
  return usesOf(checker, call).filter((use) => originalValueOf(checker, use) === call || isAssignment(unwrap(use)));
}
