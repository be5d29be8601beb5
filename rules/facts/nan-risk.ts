import ts from 'typescript';
import { variableOf, writesTo } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { globalNameOf } from '../compiler/imports.js';
import { branchesOf } from '../compiler/syntax/branches.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { asBinary } from '../compiler/syntax/expressions.js';
import { constantNumberOf } from '../flow/constant-number.js';
import { guardsAt } from '../flow/guards.js';
import { isElementKey, operandOf, originsOf, typeAt, type Value } from '../flow/origins.js';
import { allOf, type Fact, isRefuted, type Witness } from './fact.js';
import { hidesMissing } from './missing-values.js';
import { isCount, isIntegerElement } from './number-range.js';
import { isAlwaysScreened, isScreened, mayRejectNaN, mayRejectText } from './screening.js';

/** Why a value may be NaN. */
export type NaNEvidence = Witness<'parsed' | 'divided' | 'missing' | 'absent' | 'literal'>;

/** "The value is not NaN." */
export type NaNRisk = Fact<NaNEvidence['cause']>;

export function nanRiskOf(checker: Checker, value: Value): NaNRisk {
  const risk = riskOf(checker, value, new Set());
  // Another file's casts and arithmetic have invariants of their own.
  const isForeign =
    isRefuted(risk) &&
    (risk.cause === 'missing' || risk.cause === 'divided') &&
    risk.node.getSourceFile() !== value.node.getSourceFile();
  return isForeign ? 'unknown' : risk;
}

function riskOf(checker: Checker, value: Value, seen: Set<ts.Node>): NaNRisk {
  return allOf(
    originsOf(checker, value).map((origin) => {
      // A cast inside another file's accessor is that file's promise.
      const file = value.node.getSourceFile();
      const missing = origin.trail.find(
        (passage) => passage.node.getSourceFile() === file && hidesMissing(checker, passage),
      );
      if (missing && !isScreened(checker, origin, () => true)) return { cause: 'missing', node: missing.node };
      const risk = riskAt(checker, origin, seen);
      if (isRefuted(risk) && needsOmittedArgument(checker, origin)) return 'proved';

      return risk === 'proved' || isScreened(checker, origin, mayRejectNaN) ? 'proved' : risk;
    }),
  );
}

/** Whether the origin stands in a branch for an argument that the entered call leaves out. */
function needsOmittedArgument(checker: Checker, { node, bindings }: Value): boolean {
  const isOmitted = (test: ts.Expression): boolean => {
    const parameter = variableOf(checker, test);
    if (!parameter || !ts.isParameter(parameter) || parameter.initializer || parameter.dotDotDotToken) return false;
    const isEntered = parameter.parent.parameters.some((other) => bindings.has(other));
    return isEntered && !bindings.has(parameter) && writesTo(checker, parameter).length === 0;
  };
  return guardsAt(checker, node).some(({ test, holds }) => holds && branchesOf(test).every(isOmitted));
}

const parsers = new Set(['parseFloat', 'parseInt', 'Number.parseFloat', 'Number.parseInt', 'Date.parse']);
const preservers = /^Math\.(abs|ceil|floor|round|trunc|fround|sign|max|min|hypot)$/;

function riskAt(checker: Checker, origin: Value, seen: Set<ts.Node>): NaNRisk {
  const { node, path } = origin;
  if (origin.isPosition || isCount(origin) || isIntegerElement(checker, origin)) return 'proved';
  const unknown = (): NaNRisk => (canBeNaN(checker, origin) ? 'unknown' : 'proved');
  if (path.length > 0) return unknown();
  if (seen.has(node)) return 'proved';
  const operands = (...nodes: readonly ts.Expression[]): NaNRisk =>
    allOf(nodes.map((part) => (ts.isSpreadElement(part) ? 'unknown' : riskOf(checker, operandOf(origin, part), seen))));
  const constant = origin.argument ? undefined : constantNumberOf(checker, node);
  if (constant !== undefined) return Number.isNaN(constant) ? { cause: 'literal', node } : 'proved';
  if (seen.add(node).size > budget.operations) return unknown();

  const call = ts.isCallExpression(node) || ts.isNewExpression(node) ? node : undefined;
  const first = call?.arguments?.at(0);
  const argument = origin.argument ?? (first && operandOf(origin, first));
  const name = argument && globalNameOf(checker, origin.argument ? node : (call?.expression ?? node));
  if (argument && name !== undefined) {
    if (parsers.has(name)) return parseRisk(checker, node, argument);
    if (name === 'Number' || (name === 'Date' && call?.arguments?.length === 1)) {
      return isText(checker, argument, name === 'Number')
        ? parseRisk(checker, node, argument)
        : riskOf(checker, argument, seen);
    }
    if (preservers.test(name)) return call ? operands(...(call.arguments ?? [])) : riskOf(checker, argument, seen);
  }
  const method = asMethodCall(node);
  if (method?.name === 'getTime') return operands(method.receiver);
  if (ts.isPostfixUnaryExpression(node)) return 'proved';
  if (ts.isPrefixUnaryExpression(node)) {
    const operand = operandOf(origin, node.operand);
    if (node.operator === ts.SyntaxKind.TildeToken) return 'proved';
    const parses = node.operator === ts.SyntaxKind.PlusToken && isText(checker, operand, false);
    return parses ? parseRisk(checker, node, operand) : operands(node.operand);
  }
  if (!ts.isBinaryExpression(node)) return origin.argument ? 'unknown' : unknown();
  const operator = node.operatorToken.getText().replace(/=$/, '');
  if (!['+', '-', '*', '/', '%', '**'].includes(operator) || !canBeNaN(checker, origin)) return 'proved';
  const quotient = operator === '/' ? quotientRisk(checker, origin, node) : 'proved';
  return allOf([operands(node.left, node.right), quotient]);
}

function canBeNaN(checker: Checker, origin: Value): boolean {
  const type = typeAt(checker, origin);
  if (!type) return true;
  if (type.parts.every(({ literal }) => typeof literal === 'number')) return false;
  return !type.is('string', 'bigint', 'boolean', 'null', 'undefined');
}

function isText(checker: Checker, value: Value, unlessKnown: boolean): boolean {
  const type = typeAt(checker, value);
  const kinds = type ? type.kinds : new Set(['unknown']);
  return kinds.has('string') || (unlessKnown && kinds.has('unknown'));
}

function parseRisk(checker: Checker, node: ts.Node, text: Value): NaNRisk {
  if (isAlwaysScreened(checker, text, mayRejectText)) return 'proved';
  return isTrustedText(checker, text, budget.callDepth) ? 'unknown' : { cause: 'parsed', node };
}

/** What a pattern matched, what a number printed and the keys of an object are as good as their author made them. */
function isTrustedText(checker: Checker, text: Value, depth: number): boolean {
  return originsOf(checker, text).every((origin) => {
    const method = asMethodCall(origin.node);
    // `${width}px` starts with a number.
    const lead =
      ts.isTemplateExpression(origin.node) && origin.node.head.text === ''
        ? origin.node.templateSpans[0].expression
        : undefined;
    if (lead) return checker.typeOf(lead).is('number');
    const joined = depth > 0 ? asBinary(origin.node, '+') : undefined;
    if (joined) return isTrustedText(checker, operandOf(origin, joined.left), depth - 1);
    if (!method)
      return (
        origin.isPosition === true || (ts.isLiteralExpression(origin.node) && /^\s*[-+]?\.?\d/.test(origin.node.text))
      );
    if (['match', 'matchAll', 'exec', 'toFixed', 'toPrecision'].includes(method.name)) return true;
    const isCut = ['slice', 'substring', 'trim', 'replace', 'split'].includes(method.name);
    return isCut && depth > 0 && isTrustedText(checker, operandOf(origin, method.receiver), depth - 1);
  });
}

/** 0 / 0 for one element among others. A divisor that all elements share makes no answer depend on their order. */
function quotientRisk(checker: Checker, origin: Value, quotient: ts.BinaryExpression): NaNRisk {
  if (constantNumberOf(checker, quotient.left) || constantNumberOf(checker, quotient.right)) return 'proved';
  const divisor = operandOf(origin, quotient.right);
  const isUnchecked = (source: Value): boolean =>
    variesByElement(checker, source) &&
    !isScreened(checker, source, (test) => !ts.isBinaryExpression(test) || test.operatorToken.getText() !== '??');
  const sources = originsOf(checker, divisor);
  // A divisor that is computed in several places belongs to a numerical method, which has its own invariants.
  const isIterated =
    sources.length > 1 &&
    sources.some(({ node }) => ts.isBinaryExpression(node) && /^[*/]/.test(node.operatorToken.getText()));
  return !isIterated && sources.some(isUnchecked) ? { cause: 'divided', node: quotient } : 'unknown';
}

function variesByElement(checker: Checker, source: Value): boolean {
  const { node, trail } = source;
  if (source.isPosition) return false;
  if (ts.isLiteralExpression(node)) return constantNumberOf(checker, node) === 0;
  if (trail.some(({ path }) => path.some(isElementKey))) return true;
  const isFromElement = (part: ts.Expression): boolean =>
    originsOf(checker, operandOf(source, part)).some(
      (inner) => inner.trail.some(({ path }) => path.some(isElementKey)) && !isScreened(checker, inner, () => true),
    );
  if (ts.isPropertyAccessExpression(node)) return isFromElement(node.expression);
  return ts.isBinaryExpression(node) && isFromElement(node.left) && isFromElement(node.right);
}
