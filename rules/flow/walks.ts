import ts from 'typescript';
import { type Variable, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction, parametersOf } from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { asMemberAccess } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { enclosingLoops, iterationCallOf, type Loop } from './loops.js';
import { originalValueOf } from './values.js';

/** A loop over a list, in any of its spellings. */
export interface Walk {
  readonly loop: Loop;
  readonly list: ts.Expression;
  readonly element: ts.BindingName | undefined;
  readonly index: ts.BindingName | undefined;
}

export function asWalk(checker: Checker, loop: Loop): Walk | undefined {
  if (ts.isForOfStatement(loop)) return forOfWalk(loop);
  if (ts.isForStatement(loop)) return countingWalk(checker, loop);
  const method = iterationCallOf(loop);
  if (!method) return undefined;
  const parameters = parametersOf(loop as ts.ArrowFunction).slice(method.name.startsWith('reduce') ? 1 : 0);
  return { loop, list: method.receiver, element: parameters.at(0)?.name, index: parameters.at(1)?.name };
}

/** The innermost loop that repeats the node, if it walks a list. */
export function walkRound(checker: Checker, node: ts.Node): Walk | undefined {
  const loop = enclosingLoops(node).at(0);
  return loop && asWalk(checker, loop);
}

/** The walk whose element, or part of whose element, a variable is. */
export function walkDeclaring(checker: Checker, variable: Variable): Walk | undefined {
  const declaration = ts.isBindingElement(variable) ? ts.walkUpBindingElementsAndPatterns(variable) : variable;
  const owner = ts.isParameter(declaration) ? enclosingFunction(declaration) : declaration.parent.parent;
  const isLoop = owner && (ts.isForOfStatement(owner) || iterationCallOf(owner));
  const walk = isLoop ? asWalk(checker, owner as Loop) : undefined;
  return walk?.element && walk.element.pos <= variable.name.pos && variable.name.end <= walk.element.end
    ? walk
    : undefined;
}

/** The list that the expression is a whole element of: a loop's variable or `list[i]`. */
export function listHolding(checker: Checker, expression: ts.Expression): ts.Expression | undefined {
  const node = originalValueOf(checker, expression);
  if (ts.isElementAccessExpression(node)) return node.expression;
  const variable = variableOf(checker, node);
  const walk = variable && walkDeclaring(checker, variable);
  return walk && walk.element === variable.name ? walk.list : undefined;
}

function forOfWalk(loop: ts.ForOfStatement): Walk | undefined {
  if (!ts.isVariableDeclarationList(loop.initializer)) return undefined;
  const name = loop.initializer.declarations.at(0)?.name;
  const view = asMethodCall(loop.expression);
  if (name && view?.name === 'entries' && view.args.length === 0 && ts.isArrayBindingPattern(name)) {
    const [index, element] = name.elements.map((part) => (ts.isBindingElement(part) ? part.name : undefined));
    return { loop, list: view.receiver, element, index };
  }
  return { loop, list: loop.expression, element: name, index: undefined };
}

/** `for (…; i < list.length; …)`, or `for (let i = list.length - 1; …)`. */
function countingWalk(checker: Checker, loop: ts.ForStatement): Walk | undefined {
  const test = loop.condition && unwrap(loop.condition);
  if (!test || !ts.isBinaryExpression(test) || !ts.isIdentifier(test.left)) return undefined;
  const { kind } = test.operatorToken;
  const isUpward = kind === ts.SyntaxKind.LessThanToken || kind === ts.SyntaxKind.ExclamationEqualsEqualsToken;
  const declared = loop.initializer && ts.isVariableDeclarationList(loop.initializer) ? loop.initializer : undefined;
  const start = declared?.declarations.at(0)?.initializer;
  const bound = isUpward ? test.right : start && ts.isBinaryExpression(start) ? start.left : undefined;
  const size = bound && asMemberAccess(ts.isIdentifier(bound) ? originalValueOf(checker, bound) : bound);
  if (size?.name !== 'length' && size?.name !== 'size') return undefined;
  return { loop, list: size.object, element: undefined, index: test.left };
}
