import ts from 'typescript';
import { isVariable, referencesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { type FunctionWithBody, parameterTaking } from '../compiler/functions.js';
import { packageExportOf } from '../compiler/imports.js';
import { memoByChecker } from '../compiler/memo.js';
import { argumentUseOf, asMethodCall } from '../compiler/syntax/calls.js';
import { callsOf, isOpen, usesOfFunction } from '../flow/callers.js';
import { canReach } from '../flow/paths.js';
import { iterationMethods } from '../models/built-ins.js';
import { hints } from './hints.js';

/** How a function comes to run. */
export interface Runs {
  /** The calls of it in its own file. */
  readonly calls: readonly ts.CallExpression[];
  /** It is handed to something that runs it again and again: an iteration method, a retry, a timer. */
  readonly isRepeated: boolean;
  /** Moreover, each run starts only when the one before has ended, even if it awaits. */
  readonly retries: boolean;
  /** Code that we cannot see may call it as often as it likes: it is exported, public or returned. */
  readonly isOpen: boolean;
}

export const runsOf = memoByChecker((checker, fn: FunctionWithBody): Runs => {
  const repetitions = usesOfFunction(checker, fn).flatMap((use) => repetitionOf(checker, use) ?? []);
  return {
    calls: callsOf(checker, fn),
    isRepeated: repetitions.length > 0,
    retries: repetitions.includes('in turn'),
    isOpen: isOpen(checker, fn),
  };
});

type Repetition = 'in turn' | 'at once';

function repetitionOf(checker: Checker, callback: ts.Expression): Repetition | undefined {
  const use = argumentUseOf(callback);
  if (!use) return undefined;
  const { call, position } = use;
  const parameter = parameterTaking(checker, call, position);
  if (parameter) return repetitionOfParameter(checker, parameter);
  const method = asMethodCall(call)?.name;
  const name = packageExportOf(checker, call.expression)?.name ?? method ?? call.expression.getText();
  if (hints.retry.test(name)) return 'in turn';
  const repeats =
    (method !== undefined && position === 0 && (iterationMethods.has(method) || /^(sort|toSorted)$/.test(method))) ||
    (method === 'from' && position === 1) ||
    (method === 'addEventListener' && call.arguments?.length === 2) ||
    name === 'setInterval';
  return repeats ? 'at once' : undefined;
}

/** Whether a function calls its parameter in a loop, twice on one path, or once and then again by recursion. */
function repetitionOfParameter(checker: Checker, parameter: ts.ParameterDeclaration): Repetition | undefined {
  if (!isVariable(parameter)) return undefined;
  const references = referencesTo(checker, parameter);
  const calls = references
    .map(({ parent }) => parent)
    .filter((node) => ts.isCallExpression(node) && references.includes(node.expression as ts.Identifier));
  const recurses = references.some((name) => {
    const use = argumentUseOf(name);
    return use !== undefined && parameterTaking(checker, use.call, use.position) === parameter;
  });
  const repeated = calls.find((call) => recurses || calls.some((later) => canReach(call, later)));
  return repeated && (recurses || ts.isAwaitExpression(repeated.parent) ? 'in turn' : 'at once');
}
