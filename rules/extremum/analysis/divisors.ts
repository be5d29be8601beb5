import ts from 'typescript';
import { referencesTo, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf } from '../../compiler/syntax/calls.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { usesOf } from '../../flow/values.js';

/** Whether code divides by this result or variable, or takes its logarithm, and so may want it kept above zero. */
export function mustStayPositive(checker: Checker, value: ts.Expression): boolean {
  const variable = variableOf(checker, value);
  return (variable ? referencesTo(checker, variable) : usesOf(checker, value)).some((use) => {
    const outer = wrapped(use);
    const { parent } = outer;
    if (ts.isBinaryExpression(parent)) return parent.right === outer && parent.operatorToken.getText().startsWith('/');
    const call = argumentUseOf(use)?.call;
    return call !== undefined && (globalNameOf(checker, call.expression)?.startsWith('Math.log') ?? false);
  });
}
