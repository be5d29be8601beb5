import type ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { isAssignment } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { originalValueOf, usesOf } from '../../flow/values.js';

/** The uses that can hold nothing but this value. */
export function sureUsesOf(checker: Checker, source: ts.Expression): ts.Expression[] {
  return usesOf(checker, source).filter((use) => originalValueOf(checker, use) === source || isAssignment(unwrap(use)));
}
