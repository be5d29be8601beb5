import ts from 'typescript';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { globalNameOf } from '../compiler/imports.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { isIncrementOrDecrement } from '../compiler/syntax/expressions.js';
import { constantNumberOf } from '../flow/constant-number.js';
import { storesTo } from '../flow/mentions.js';
import { isElementKey, operandOf, originsOf, typeAt, type Value } from '../flow/origins.js';
import { isSameValue } from '../flow/same-value.js';
import { allOf, type Fact, isRefuted } from './fact.js';
import { hints } from './hints.js';
import { isScreened } from './screening.js';

/** Whether the origin is the length of a string or a list, or the size of a Map or a Set. */
export function isCount({ node, path }: Value): boolean {
  return path.length === 0 && ts.isPropertyAccessExpression(node) && node.name.text === 'length';
}

/** The name of the typed array that the origin is an element of. */
function typedArrayOf(checker: Checker, { node, path }: Value): string | undefined {
  if (!isElementKey(path.at(-1))) return undefined;
  const name = typeAt(checker, { node, path: path.slice(0, -1) })?.entity?.name;
  return name !== undefined && /^(Int|Uint|Float)\d+(Clamped)?Array$/.test(name) ? name : undefined;
}

export function isIntegerElement(checker: Checker, origin: Value): boolean {
  return /^(Int|Uint)/.test(typedArrayOf(checker, origin) ?? '');
}

/** Whether the value is a finite number other than -0, so that every way to compare two of them agrees. */
export function isPlainNumber(checker: Checker, value: Value): boolean {
  const origins = originsOf(checker, value);
  const isPlain = (origin: Value): boolean =>
    isIntegerElement(checker, origin) || (isCount(origin) && checker.typeOf(origin.node).is('number'));
  return origins.length > 0 && origins.every(isPlain);
}

/** "The value is never below zero." */
export type Sign = Fact<'negative'>;

export function signOf(checker: Checker, value: Value, seen = new Set<ts.Node>()): Sign {
  const signs = originsOf(checker, value).map((origin) => {
    const sign = signAt(checker, origin, seen);
    return isRefuted(sign) && isScreened(checker, origin, () => true) ? 'unknown' : sign;
  });
  return signs.length === 0 ? 'unknown' : allOf(signs);
}

const neverNegative = /^(Math\.(abs|hypot|sqrt|exp|random)|Date\.now|performance\.now)$/;
const signed = /^Math\.(log|log2|log10|sin|cos|tan|atan2)$/;

function signAt(checker: Checker, origin: Value, seen: Set<ts.Node>): Sign {
  const { node, path } = origin;
  // Without a type, what `forEach` passes beside an element may be the key of a Map.
  if (origin.isPosition) return checker.typeOf(node).isUntyped ? 'unknown' : 'proved';
  if (isCount(origin) || path.at(-1) === 'length') return 'proved';
  const typedArray = typedArrayOf(checker, origin);
  if (typedArray?.startsWith('Uint')) return 'proved';
  // Int32Array is the usual home of indices and counts.
  if (typedArray === 'Int8Array' || typedArray === 'Int16Array') return { cause: 'negative', node };
  if (isElementKey(path.at(0)) && asMethodCall(node)?.name === 'getChannelData') return { cause: 'negative', node };
  const type = typeAt(checker, origin);
  if (type?.isUnion && type.parts.some(({ literal }) => typeof literal === 'number' && literal < 0))
    return { cause: 'negative', node };
  if (path.length > 0 || seen.has(node) || seen.size > budget.originSteps) return 'unknown';
  seen.add(node);
  const of = (operand: ts.Expression): Sign => signOf(checker, operandOf(origin, operand), seen);
  const constant = constantNumberOf(checker, node);
  // -1 is more often "none" than a measurement.
  if (constant !== undefined)
    return constant >= 0 ? 'proved' : constant === -1 ? 'unknown' : { cause: 'negative', node };
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'size') return 'proved';
  if (isIncrementOrDecrement(node)) return node.operator === ts.SyntaxKind.PlusPlusToken ? 'proved' : 'unknown';
  if (ts.isPrefixUnaryExpression(node)) {
    return node.operator === ts.SyntaxKind.MinusToken ? { cause: 'negative', node } : of(node.operand);
  }
  if (ts.isCallExpression(node) || origin.argument) {
    const name = globalNameOf(checker, ts.isCallExpression(node) ? node.expression : node) ?? '';
    if (neverNegative.test(name)) return 'proved';
    if (signed.test(name)) return { cause: 'negative', node };
    const isRounding = /^Math\.(round|floor|ceil|trunc)$/.test(name) && ts.isCallExpression(node);
    return isRounding && node.arguments.length === 1 ? of(node.arguments[0]) : 'unknown';
  }
  if (!ts.isBinaryExpression(node)) return 'unknown';
  const { left, right } = node;
  const operator = node.operatorToken.getText();
  if (operator === '-') return isFreeDifference(checker, origin, node) ? { cause: 'negative', node } : 'unknown';
  if (operator === '**' && constantNumberOf(checker, right) === 2) return 'proved';
  if (operator === '*' && isSameValue(checker, left, right)) return 'proved';
  if (!['+', '*', '/'].includes(operator)) return 'unknown';
  const signs = [of(left), of(right)];
  if (signs.every((sign) => sign === 'proved')) return 'proved';
  return operator !== '+' && (signs[1] === 'proved' || operator === '/') && signs[0] !== 'proved'
    ? signs[0]
    : 'unknown';
}

/** Whether both operands are read from the data, and nothing suggests that one bounds the other. */
function isFreeDifference(checker: Checker, origin: Value, { left, right }: ts.BinaryExpression): boolean {
  const isDatum = (source: Value): boolean =>
    !source.isPosition &&
    source.path.some(isElementKey) &&
    !source.trail.some(({ node }) => /^(sort|toSorted)$/.test(asMethodCall(node)?.name ?? ''));
  const isRunning = (side: ts.Expression): boolean => (storesTo(checker, side)?.values.length ?? 0) > 1;
  const areData = [left, right].every((side) => {
    const sources = originsOf(checker, operandOf(origin, side));
    return (
      sources.some(isDatum) &&
      sources.every((source) => isDatum(source) || ts.isNumericLiteral(source.node)) &&
      !isRunning(side)
    );
  });
  return areData && !hints.upperBound.test(left.getText());
}
