import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { parametersOf } from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { isIncrementOrDecrement } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { iterationCallOf } from './loops.js';

/** What a loop or an iteration method binds to a declaration. */
export type LoopRole = { readonly role: 'element'; readonly list: ts.Expression } | { readonly role: 'position' };

export function loopRoleOf(declaration: ts.VariableDeclaration | ts.ParameterDeclaration): LoopRole | undefined {
  if (ts.isParameter(declaration)) return parameterRoleOf(declaration);
  const loop = declaration.parent.parent;
  if (ts.isForOfStatement(loop)) return { role: 'element', list: loop.expression };
  if (ts.isForInStatement(loop)) return { role: 'position' };
  const step = ts.isForStatement(loop) ? loop.incrementor : undefined;
  const counts = step && isIncrementOrDecrement(step) && step.operand.getText() === declaration.name.getText();
  return counts ? { role: 'position' } : undefined;
}

function parameterRoleOf(parameter: ts.ParameterDeclaration): LoopRole | undefined {
  const fn = parameter.parent;
  if (!ts.isArrowFunction(fn) && !ts.isFunctionExpression(fn)) return undefined;
  const position = parametersOf(fn).indexOf(parameter);
  const iteration = iterationCallOf(fn);
  if (iteration) {
    const first = iteration.name.startsWith('reduce') ? 1 : 0;
    const isElement = position === first || (position < first && iteration.args.length === 1);
    if (isElement) return { role: 'element', list: iteration.receiver };
    return position === first + 1 ? { role: 'position' } : undefined;
  }
  const method = asMethodCall(wrapped(fn).parent);
  const sorts = (method?.name === 'sort' || method?.name === 'toSorted') && method.args.map(unwrap).includes(fn);
  return sorts ? { role: 'element', list: method.receiver } : undefined;
}

/** For an element that a loop binds together with its index: that index, and the names of the list. */
export function indexedElementOf(
  checker: Checker,
  name: ts.Identifier,
): { index: ts.Identifier; lists: ts.Expression[] } | undefined {
  const variable = variableOf(checker, name);
  if (!variable) return undefined;
  if (ts.isParameter(variable)) {
    const loop = parameterRoleOf(variable);
    const parameters = parametersOf(variable.parent);
    const [index, list] = parameters.slice(parameters.indexOf(variable) + 1).map((parameter) => parameter.name);
    if (loop?.role !== 'element' || !iterationCallOf(variable.parent) || !index || !ts.isIdentifier(index))
      return undefined;
    return { index, lists: list && ts.isIdentifier(list) ? [loop.list, list] : [loop.list] };
  }
  const pattern = variable.parent;
  if (!ts.isArrayBindingPattern(pattern) || pattern.elements[1] !== variable) return undefined;
  const loop = ts.isVariableDeclaration(pattern.parent) ? loopRoleOf(pattern.parent) : undefined;
  const entries = loop?.role === 'element' ? asMethodCall(loop.list) : undefined;
  const [first] = pattern.elements;
  if (entries?.name !== 'entries' || !ts.isBindingElement(first) || !ts.isIdentifier(first.name)) return undefined;
  return { index: first.name, lists: [entries.args.at(0) ?? entries.receiver] };
}
