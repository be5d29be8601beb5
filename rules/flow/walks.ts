import ts from 'typescript';
import { type Variable, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { parametersOf } from '../compiler/functions.js';
import { memoByChecker } from '../compiler/memo.js';
import { operandsOf } from '../compiler/syntax/branches.js';
import { asMethodCall, calleeNameOf, type MethodCall } from '../compiler/syntax/calls.js';
import {
  asBinary,
  asMemberAccess,
  contains,
  isIncrementOrDecrement,
  numberLiteralOf,
} from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { arrayMethods } from '../models/built-ins.js';
import type { Model } from '../models/model.js';
import { lodash } from '../models/packages.js';
import { counterWritesIn, isStepUp } from './counters.js';
import { conditionOf, enclosingLoops, iterationCallOf, type Loop } from './loops.js';
import { definitionsReaching, heldValueOf, originalValueOf, valueWrittenBy } from './values.js';

/** A loop over a collection, in any of its spellings. */
export interface Walk {
  /** The loop statement or callback: the flow step that starts each round. */
  readonly loop: Loop;
  readonly body: ts.Node;
  /** What the elements come from. */
  readonly list: ts.Expression;
  /** The same, but for `keys()`, `values()` or `entries()`: what must not change meanwhile. */
  readonly collection: ts.Expression;
  /** `keys`, `values` or `entries`, for a loop over such a view. `for…in` is one over keys. */
  readonly view?: string;
  /** The iteration method, for a callback. */
  readonly method?: MethodCall;
  /** What each round binds first: the loop's variable or the callback's first parameter. */
  readonly item?: ts.BindingName;
  readonly element?: ts.BindingName;
  readonly index?: ts.BindingName;
  /** The variable that a `for` or `while` loop counts with. */
  readonly counter?: Variable;
  /** Whether the loop asks for the length anew in each round. */
  readonly seesLength: boolean;
  readonly isBackwards?: boolean;
}

export const asWalk = memoByChecker((checker, loop: ts.Node): Walk | undefined => {
  if (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) return bindingWalk(loop);
  if (ts.isIterationStatement(loop, false)) {
    const test = conditionOf(loop);
    return test && (upwardWalk(checker, loop, test) ?? downwardWalk(checker, loop, test));
  }
  const method = iterationCallOf(loop);
  if (!method) return undefined;
  const callback = loop as ts.ArrowFunction;
  const { callback: role, isBackwards } = arrayMethods.get(method.name) ?? {};
  const [element, index] = parametersOf(callback)
    .slice(role === 'reducer' ? 1 : 0)
    .map(({ name }) => name);
  const list = method.receiver;
  return {
    loop: callback,
    body: callback.body,
    list,
    collection: list,
    method,
    item: element,
    element,
    index,
    seesLength: false,
    isBackwards,
  };
});

/** The walk, if it goes from the first element to the last. */
export function asForwardWalk(checker: Checker, loop: ts.Node): Walk | undefined {
  const walk = asWalk(checker, loop);
  return walk?.isBackwards ? undefined : walk;
}

/** The innermost loop that repeats the node, if it walks a list. */
export function walkRound(checker: Checker, node: ts.Node): Walk | undefined {
  const loop = enclosingLoops(node).at(0);
  return loop && asWalk(checker, loop);
}

/** The walk whose element, or part of whose element, a variable is. */
export function walkDeclaring(checker: Checker, variable: Variable): Walk | undefined {
  const declaration = ts.isBindingElement(variable) ? ts.walkUpBindingElementsAndPatterns(variable) : variable;
  const walk = asWalk(checker, ts.isParameter(declaration) ? declaration.parent : declaration.parent.parent);
  return walk?.element && contains(walk.element, variable.name) ? walk : undefined;
}

/** The list that the expression is a whole element of: a loop's variable or `list[i]`. */
export function listHolding(checker: Checker, expression: ts.Expression): ts.Expression | undefined {
  const node = originalValueOf(checker, expression);
  if (ts.isElementAccessExpression(node)) return node.expression;
  const variable = variableOf(checker, node);
  const walk = variable && walkDeclaring(checker, variable);
  return walk && walk.element === variable.name ? walk.list : undefined;
}

/** For an element that a loop binds together with its index: that index, and the names of the list. */
export function indexedElementOf(
  checker: Checker,
  name: ts.Identifier,
): { index: ts.Identifier; lists: ts.Expression[] } | undefined {
  const variable = variableOf(checker, name);
  const walk = variable && walkDeclaring(checker, variable);
  if (!walk?.index || !ts.isIdentifier(walk.index) || walk.element !== variable?.name) return undefined;
  const own = listParameterOf(walk)?.name;
  return { index: walk.index, lists: own && ts.isIdentifier(own) ? [walk.list, own] : [walk.list] };
}

/** The parameter in which a callback gets the list itself. */
export function listParameterOf({ loop, index }: Walk): ts.ParameterDeclaration | undefined {
  return ts.isFunctionLike(loop) && index
    ? loop.parameters.at(loop.parameters.indexOf(index.parent as ts.ParameterDeclaration) + 1)
    : undefined;
}

function bindingWalk(loop: ts.ForInOrOfStatement): Walk {
  const item = ts.isVariableDeclarationList(loop.initializer) ? loop.initializer.declarations.at(0)?.name : undefined;
  const call = asMethodCall(loop.expression);
  const view = call && ['keys', 'values', 'entries'].includes(call.name) && call.args.length === 0 ? call : undefined;
  const walk = {
    loop,
    body: loop.statement,
    list: loop.expression,
    collection: view?.receiver ?? unwrap(loop.expression),
    item,
  };
  if (ts.isForInStatement(loop)) return { ...walk, view: 'keys', seesLength: false };
  if (view?.name !== 'entries' || !item || !ts.isArrayBindingPattern(item))
    return { ...walk, view: view?.name, element: item, seesLength: true };
  const [index, element] = item.elements.map((part) => (ts.isBindingElement(part) ? part.name : undefined));
  return { ...walk, list: view.receiver, view: 'entries', element, index, seesLength: true };
}

/** `i < list.length`, also the other way round, with a saved length, or beside another test. */
function upwardWalk(checker: Checker, loop: ts.IterationStatement, condition: ts.Expression): Walk | undefined {
  const test = unwrap(condition);
  const both = asBinary(test, '&&');
  if (both) return upwardWalk(checker, loop, both.left) ?? upwardWalk(checker, loop, both.right);
  // `for (i = 0; (x = list[i]); i++)`
  const fetched = asBinary(test, '=')?.right;
  if (
    fetched &&
    ts.isElementAccessExpression(fetched) &&
    ts.isForStatement(loop) &&
    loop.incrementor &&
    isStepUp(loop.incrementor)
  )
    return countedWalk(checker, loop, fetched.argumentExpression, unwrap(fetched.expression), { seesLength: true });
  const [count, bound] = operandsOf(test, '<', '<=', '!=', '!==') ?? operandsOf(test, '>')?.reverse() ?? [];
  if (!count) return undefined;
  const live = measuredBy(bound);
  const saved = live ? undefined : (heldValueOf(checker, bound) ?? variableOf(checker, bound)?.initializer);
  return countedWalk(checker, loop, count, live ?? (saved && measuredBy(saved)), { seesLength: live !== undefined });
}

/** `for (i = list.length - 1; i >= 0; …)`, or `i--`, `i-- > 0` or `--i >= 0` as the test of an `i` that starts at the length. */
function downwardWalk(checker: Checker, loop: ts.IterationStatement, condition: ts.Expression): Walk | undefined {
  const test = asBinary(unwrap(condition), '>', '>=');
  const tested = unwrap(test?.left ?? condition);
  const steps = isIncrementOrDecrement(tested) && tested.operator === ts.SyntaxKind.MinusMinusToken;
  const count = steps ? tested.operand : test?.left;
  const counter = count && (steps || ts.isForStatement(loop)) ? variableOf(checker, count) : undefined;
  if (!count || !counter) return undefined;
  const repeated = new Set(counterWritesIn(checker, loop, counter));
  const starts = definitionsReaching(checker, counter, count).filter((definition) => !repeated.has(definition));
  const start =
    starts.length === 1
      ? valueWrittenBy(starts[0], counter)
      : counter.parent.parent === loop
        ? counter.initializer
        : undefined;
  const length = steps ? start : asBinary(start, '-')?.left;
  const list = length && measuredBy(originalValueOf(checker, length));
  return countedWalk(checker, loop, count, list, { seesLength: false, isBackwards: true });
}

function countedWalk(
  checker: Checker,
  loop: ts.IterationStatement,
  count: ts.Expression,
  list: ts.Expression | undefined,
  how: Pick<Walk, 'seesLength' | 'isBackwards'>,
): Walk | undefined {
  const counter = list && variableOf(checker, count);
  return (
    list &&
    counter && {
      loop,
      body: loop.statement,
      list,
      collection: list,
      counter,
      index: unwrap(count) as ts.Identifier,
      ...how,
    }
  );
}

/** The `xs` of `xs.length`, `xs.size` or `xs.length - 1`. */
export function measuredBy(expression: ts.Expression): ts.Expression | undefined {
  const less = asBinary(unwrap(expression), '-');
  if (less) return numberLiteralOf(less.right) === undefined ? undefined : measuredBy(less.left);
  const member = asMemberAccess(expression);
  return member?.name === 'length' || member?.name === 'size' ? member.object : undefined;
}

/** The list of `each(list, callback)` or `_.forEach(list, callback)`, or of a like call whose callback has one of the `roles`. */
export function listVisitedBy(
  callback: ts.Node,
  roles: readonly Model['callback'][] = ['visitor'],
): ts.Expression | undefined {
  const { parent } = callback;
  const visits =
    ts.isCallExpression(parent) &&
    parent.arguments[1] === callback &&
    roles.includes(lodash.get(calleeNameOf(parent))?.callback);
  return visits ? unwrap(parent.arguments[0]) : undefined;
}
