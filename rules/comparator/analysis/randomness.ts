import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, type FunctionWithBody } from '../../compiler/functions.js';
import { globalNameOf, packageExportOf } from '../../compiler/imports.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { contains, isAssignment, isValueUnused } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';

const randomGlobals = new Set(['Math.random', 'crypto.getRandomValues', 'crypto.randomUUID']);
const randomExports = /^(random|randomInt|randomBytes|randomUUID|sample)$/;

/** The call in a function through which it draws a new random number each time that it runs. */
export function randomCallIn(checker: Checker, fn: FunctionWithBody): ts.CallExpression | undefined {
  const seen = new Set<ts.Node>();
  const search = (current: FunctionWithBody, depth: number): ts.CallExpression | undefined => {
    if (seen.has(current) || seen.size >= budget.comparatorHelpers || depth > budget.callDepth) return undefined;
    seen.add(current);
    const calls = nodesOfKind<ts.CallExpression>(current.body, ts.SyntaxKind.CallExpression);
    const found = calls.find((call) => {
      if (isValueUnused(call)) return false;
      if (isRandomSource(checker, call.expression)) return true;
      const callee = calleeOf(checker, call);
      return callee !== undefined && search(callee, depth + 1) !== undefined;
    });
    return found && !remembers(checker, current, calls) ? found : undefined;
  };
  return search(fn, 0);
}

function isRandomSource(checker: Checker, callee: ts.Expression): boolean {
  if (randomGlobals.has(globalNameOf(checker, callee) ?? '')) return true;
  if (randomExports.test(packageExportOf(checker, callee)?.name ?? '')) return true;
  const variable = variableOf(checker, callee);
  const fallback = variable && ts.isParameter(variable) ? variable.initializer : undefined;
  return fallback !== undefined && randomGlobals.has(globalNameOf(checker, fallback) ?? '');
}

/** A number that is drawn once and stored, for an element or for good, is a key like any other. */
function remembers(checker: Checker, fn: FunctionWithBody, calls: readonly ts.CallExpression[]): boolean {
  if (calls.some((call) => asMethodCall(call)?.name === 'set')) return true;
  return nodesOfKind(fn.body, ts.SyntaxKind.BinaryExpression).some((node) => {
    if (!isAssignment(node)) return false;
    if (!ts.isIdentifier(node.left)) return true;
    const variable = variableOf(checker, node.left);
    return variable !== undefined && !contains(fn, variable);
  });
}
