import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, parametersOf, returnedExpressions, soleResultOf } from '../../compiler/functions.js';
import { asBinary, excerpt, isPureRead, nameOf } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { namesAnOrder } from '../../facts/hints.js';
import { keyExpressionOf, keyOrderOf } from '../../facts/key-order.js';
import { asDifference, truthTableOf } from '../../facts/sign-table.js';
import { callsOf } from '../../flow/callers.js';
import { mayHoldComment } from '../../rewrites/dropped-text.js';
import { insertAfter, insertBefore, replace } from '../../rewrites/edits.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { labelOf } from '../analysis/explanation.js';
import { type Fault, isNamedKey } from '../analysis/faults.js';
import { toKeyOrder } from './key-order.js';
import { placeMissing } from './missing-keys.js';
import { relationToOrder, toThreeWay } from './three-way.js';
import { addTieTest } from './tie-test.js';

type Rewrites = (Rewrite | undefined)[];

/** The rewrites for a faulty comparator of the linted file. */
export function repairsOf(checker: Checker, fault: Fault): Rewrites {
  const rewrites = rewritesOf(checker, fault);
  return servesOnlyAsOrder(checker, fault)
    ? rewrites
    : rewrites.map((rewrite) => rewrite && { ...rewrite, kind: 'decision' });
}

/** A project's own heap, merge or search may read the result in a way that suits it, as may a direct call. */
function servesOnlyAsOrder(checker: Checker, { site, owner }: Fault): boolean {
  const isKnownReader = site.role === 'sort' || site.role === 'predicate' || site.role === 'lookup';
  if (!isKnownReader || !owner || owner === site.comparator) return isKnownReader;
  return callsOf(checker, owner).length === 0;
}

function rewritesOf(checker: Checker, fault: Fault): Rewrites {
  const { owner, returned } = fault;
  if (!owner)
    return fault.kind === 'ignoresArgument'
      ? [namedKeyToOrder(checker, fault)]
      : relationToOrder(checker, fault.site.comparator);
  if (fault.absence && fault.absence.sign !== 'declared') return placeMissing(checker, fault, owner);
  switch (fault.kind) {
    case 'boolean':
    case 'oneSign':
      return toThreeWay(checker, fault);
    case 'nonStrict':
    case 'negativeOnTies':
    case 'positiveOnTies':
      return [toThreeWay(checker, fault).at(0) ?? addTieTest(checker, owner)];
    case 'missingKey':
    case 'subtractsStrings':
      return [differenceToKeyOrder(checker, fault, owner)];
    case 'ignoresArgument':
      return [keyFunctionToOrder(checker, fault, owner)];
    case 'mismatchedKeys':
      return returned ? matchKeys(checker, owner, returned) : [];
    case 'nonStrictPredicate':
      return [returned && makeStrict(returned)];
    case 'asymmetric':
    case 'intransitive':
      return [returned && joinWithOr(returned)];
    case 'wrongJoint': {
      const joint = asBinary(fault.culprit, '??', ',', '|');
      return joint ? [withOr([joint.operatorToken])] : [];
    }
    case 'noResult':
      return [addReturn(owner)];
    case 'random':
    case 'mixedKinds':
      return [];
  }
}

/** Only an ascending order of present numbers is sure to stay as it was; strings may hold digits. */
function differenceToKeyOrder(checker: Checker, { kind, site }: Fault, fn: FunctionWithBody): Rewrite | undefined {
  const difference = fn === site.comparator ? asDifference(soleResultOf(fn)) : undefined;
  const order = difference && keyOrderOf(checker, fn, difference.left, difference.right);
  // `by((x) => Number(x.date))` would keep the fault.
  if (!order || (kind === 'subtractsStrings' && !checker.typeOf(order.key.node).is('string', 'unknown')))
    return undefined;
  const isSure = kind === 'missingKey' && order.isAscending && checker.typeOf(order.key.node).is('number', 'undefined');
  return toKeyOrder(checker, site, order, isSure ? 'repair' : 'decision');
}

/** A flag has none: `(x) => x.isPinned` may mean either end of the list. */
function hasPlainOrder(checker: Checker, key: ts.Expression): boolean {
  return checker.typeOf(key).is('number', 'string', 'date');
}

function keyFunctionToOrder(checker: Checker, { site }: Fault, fn: FunctionWithBody): Rewrite | undefined {
  const result = fn === site.comparator && parametersOf(fn).length === 1 ? soleResultOf(fn) : undefined;
  const key = result && keyExpressionOf(checker, fn, result);
  if (!key) return undefined;
  const isSure = hasPlainOrder(checker, key.node) || ts.isConditionalExpression(key.node);
  return toKeyOrder(checker, site, { key, isAscending: true }, isSure ? 'repair' : 'decision');
}

function namedKeyToOrder(checker: Checker, { site: { comparator }, fn }: Fault): Rewrite | undefined {
  if (!isNamedKey(comparator, fn)) return undefined;
  const isSure = returnedExpressions(fn).every((result) => hasPlainOrder(checker, result));
  return {
    kind: isSure ? 'repair' : 'decision',
    choice: 'ascending',
    description: `Order by \`${excerpt(comparator)}\`, ascending`,
    edits: (library) => [insertBefore(comparator, `${library('by')}(`), insertAfter(comparator, ')')],
  };
}

function matchKeys(checker: Checker, fn: FunctionWithBody, returned: ts.Expression): Rewrites {
  const difference = asDifference(returned);
  const [left, right] = difference
    ? [difference.left, difference.right].map((operand) => keyExpressionOf(checker, fn, operand))
    : [];
  if (!left || !right || !isPureRead(left.node) || !isPureRead(right.node) || mayHoldComment(returned)) return [];
  return [
    [left, right],
    [right, left],
  ].map(([kept, changed]) => ({
    kind: 'decision',
    choice: kept === left ? 'first-key' : 'second-key',
    description: `Compare \`${labelOf(kept.shape, 'x')}\` on both sides`,
    edits: () => [replace(changed.node, labelOf(kept.shape, changed.parameter.name.text))],
  }));
}

function addReturn({ body }: FunctionWithBody): Rewrite | undefined {
  const last = ts.isBlock(body) ? body.statements.at(-1) : undefined;
  if (!last || !ts.isExpressionStatement(last) || !isSigned(last.expression)) return undefined;
  return {
    kind: 'repair',
    choice: 'return',
    description: 'Return the comparison',
    edits: () => [insertBefore(last, 'return ')],
  };
}

function isSigned(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return asDifference(node) !== undefined || (ts.isCallExpression(node) && namesAnOrder(nameOf(node.expression)));
}

function makeStrict(returned: ts.Expression): Rewrite | undefined {
  const node = unwrap(returned);
  const operator = ts.isBinaryExpression(node) && truthTableOf(node) ? node.operatorToken : undefined;
  const strict = /^([<>])=$/.exec(operator?.getText() ?? '')?.[1];
  if (!operator || strict === undefined) return undefined;
  return {
    kind: 'repair',
    choice: 'strict-test',
    description: `Test with \`${strict}\``,
    edits: () => [replace(operator, strict)],
  };
}

/** `a.x - b.x && a.y - b.y` goes on to the second key exactly when the first has decided. */
function joinWithOr(returned: ts.Expression): Rewrite | undefined {
  const operators: ts.Node[] = [];
  const isChain = (expression: ts.Expression): boolean => {
    const node = unwrap(expression);
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.AmpersandAmpersandToken) {
      return isSigned(node);
    }
    operators.push(node.operatorToken);
    return isChain(node.left) && isChain(node.right);
  };
  return isChain(returned) && operators.length > 0 ? withOr(operators) : undefined;
}

function withOr(operators: readonly ts.Node[]): Rewrite {
  return {
    kind: 'repair',
    choice: 'next-key',
    description: 'Join the keys with `||`',
    edits: () => operators.map((operator) => replace(operator, '||')),
  };
}
