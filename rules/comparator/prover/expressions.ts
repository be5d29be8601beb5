import ts from 'typescript';
import { constantValueOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import { isFunctionWithBody, resolveFunction } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { memoByChecker } from '../../compiler/memo.js';
import { hasModifier } from '../../compiler/syntax/declarations.js';
import { isAssignment, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { placeholder } from '../../facts/key-order.js';
import { unsupported } from './interruptions.js';
import { evaluateCall, evaluateNew, orClosed } from './invocations.js';
import { booleanTraits, traitsOfType } from './keys.js';
import { readMember } from './members.js';
import type { Run } from './model.js';
import {
  applyBinary,
  applyUnary,
  convert,
  isAbsent,
  isTruthy,
  noteCrossing,
  sharedTrait,
  typeOfValue,
} from './operators.js';
import { assign, capturedValues, lookUp, outerScope } from './scopes.js';
import { computed, constant, fixedObject, opaque, type Primitive, type Scope, sidesOf, type Value } from './values.js';

const { SyntaxKind } = ts;

const globalConstants = new Map<string | undefined, Primitive>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['Number.NaN', NaN],
  ['Number.POSITIVE_INFINITY', Infinity],
  ['Number.NEGATIVE_INFINITY', -Infinity],
  ['Number.MAX_VALUE', Number.MAX_VALUE],
  ['Number.MAX_SAFE_INTEGER', Number.MAX_SAFE_INTEGER],
  ['Number.MIN_SAFE_INTEGER', Number.MIN_SAFE_INTEGER],
  ['Number.EPSILON', Number.EPSILON],
]);

/** The value of an expression in a model. */
export function evaluate(run: Run, scope: Scope, expression: ts.Expression): Value {
  if (++run.steps > budget.comparatorSteps) throw unsupported;
  const node = unwrap(expression);
  const fixed = fixedValueOf(run.model.knowledge.checker, node);
  if (fixed) return fixed;
  if (ts.isIdentifier(node)) return lookUp(run, scope, node) ?? evaluateOuterName(run, scope, node);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const holder = evaluate(run, scope, node.expression);
    if (skipsChain(node, holder)) return computed(undefined, '?.', [holder]);
    const name = ts.isPropertyAccessExpression(node)
      ? constant(node.name.text)
      : evaluate(run, scope, node.argumentExpression);
    return readMember(run, holder, name, node);
  }
  if (ts.isBinaryExpression(node)) return evaluateBinary(run, scope, node);
  if (ts.isConditionalExpression(node)) {
    return evaluate(run, scope, isTruthy(evaluate(run, scope, node.condition)) ? node.whenTrue : node.whenFalse);
  }
  if (ts.isPrefixUnaryExpression(node)) return applyUnary(run, node.operator, evaluate(run, scope, node.operand));
  if (ts.isCallExpression(node)) return evaluateCall(run, scope, node);
  if (ts.isNewExpression(node)) return evaluateNew(run, scope, node);
  if (ts.isTypeOfExpression(node)) return typeOfValue(run, evaluate(run, scope, node.expression));
  if (ts.isTemplateExpression(node)) return evaluateTemplate(run, scope, node);
  if (node.kind === SyntaxKind.ThisKeyword) return scope.receiver ?? readSetting(run, 'this', node);
  if (ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement)) {
    return listOf(node.elements.map((element) => evaluate(run, scope, element)));
  }
  if (isFunctionWithBody(node)) {
    const sides = sidesOf(capturedValues(run, scope, node));
    return { ...fixedObject(node.getText()), sides, closure: { fn: node, scope } };
  }
  const isObject = ts.isObjectLiteralExpression(node) || ts.isRegularExpressionLiteral(node);
  if (isObject && sidesOf(capturedValues(run, scope, node)) === 0) return fixedObject(node.getText());
  throw unsupported;
}

export function listOf(items: readonly Value[]): Value {
  const shape = `[${items.map((item) => item.shape).join(', ')}]`;
  return {
    content: opaque,
    sides: sidesOf(items),
    shape,
    identity: `[${items.map((item) => item.identity).join()}]`,
    items,
  };
}

/** Whether `?.` here or earlier in the chain has met a missing value. */
export function skipsChain(
  link: ts.PropertyAccessExpression | ts.ElementAccessExpression | ts.CallExpression,
  holder: Value,
): boolean {
  if (link.questionDotToken) return isAbsent(holder);
  return ts.isOptionalChain(link) && holder.content === undefined && !holder.key;
}

/** The value of a literal, of a global constant, or of a member that names a number. */
const fixedValueOf = memoByChecker((checker, node: ts.Expression): Value | undefined => {
  const number = numberLiteralOf(node);
  if (number !== undefined) return constant(number);
  if (ts.isStringLiteralLike(node)) return constant(node.text);
  if (ts.isBigIntLiteral(node)) return constant(Number(node.text.slice(0, -1)));
  if (ts.isVoidExpression(node) && ts.isNumericLiteral(node.expression)) return constant(undefined);
  if (node.kind === SyntaxKind.NullKeyword) return constant(null);
  if (node.kind === SyntaxKind.TrueKeyword) return constant(true);
  if (node.kind === SyntaxKind.FalseKeyword) return constant(false);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const name = globalNameOf(checker, node);
  if (globalConstants.has(name)) return constant(globalConstants.get(name));
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const member = checker.declarationOf(node);
  if (member && ts.isEnumMember(member)) {
    const value = checker.enumValueOf(member);
    return value === undefined ? undefined : constant(value);
  }
  const isNamedNumber =
    member &&
    ((ts.isPropertyAssignment(member) && constantValueOf(checker, node.expression)) ||
      (ts.isPropertyDeclaration(member) && hasModifier(member, ts.ModifierFlags.Static)));
  const value = isNamedNumber && member.initializer ? numberLiteralOf(member.initializer) : undefined;
  return value === undefined ? undefined : constant(value);
});

/** A name from outside the comparator: a function, a constant that can be followed, or else a setting. */
function evaluateOuterName(run: Run, scope: Scope, name: ts.Identifier): Value {
  // It holds the elements, so it must not pass for a setting.
  if (name.text === 'arguments') throw unsupported;
  const { checker } = run.model.knowledge;
  const fn = resolveFunction(checker, name);
  if (fn) return { ...fixedObject(name.text), closure: { fn, scope } };
  const initializer = constantValueOf(checker, name);
  const asSetting = (): Value => readSetting(run, name.text, name);
  if (!initializer || ts.isObjectLiteralExpression(initializer) || ts.isNewExpression(initializer)) return asSetting();
  if (ts.isCallExpression(initializer) && checker.typeOf(name).is('object')) return asSetting();
  const value = orClosed(run, initializer, () => evaluate(run, outerScope, initializer), asSetting);
  return value.items ? { ...value, shape: name.text } : value;
}

function readSetting(run: Run, name: string, node: ts.Expression): Value {
  const { checker } = run.model.knowledge;
  return run.model.read(name, [], () => traitsOfType(checker.typeOf(node)));
}

function evaluateBinary(run: Run, scope: Scope, node: ts.BinaryExpression): Value {
  const operator = node.operatorToken.kind;
  if (!isAssignment(node)) return combine(run, scope, operator, node);
  const plain = compoundOperators.get(operator);
  if (plain === undefined && operator !== SyntaxKind.EqualsToken) throw unsupported;
  const value = plain === undefined ? evaluate(run, scope, node.right) : combine(run, scope, plain, node);
  assign(run, scope, node.left, value);
  return value;
}

const compoundOperators = new Map<ts.SyntaxKind, ts.SyntaxKind>([
  [SyntaxKind.PlusEqualsToken, SyntaxKind.PlusToken],
  [SyntaxKind.MinusEqualsToken, SyntaxKind.MinusToken],
  [SyntaxKind.AsteriskEqualsToken, SyntaxKind.AsteriskToken],
  [SyntaxKind.BarBarEqualsToken, SyntaxKind.BarBarToken],
  [SyntaxKind.AmpersandAmpersandEqualsToken, SyntaxKind.AmpersandAmpersandToken],
  [SyntaxKind.QuestionQuestionEqualsToken, SyntaxKind.QuestionQuestionToken],
]);

function combine(run: Run, scope: Scope, operator: ts.SyntaxKind, node: ts.BinaryExpression): Value {
  const left = evaluate(run, scope, node.left);
  const evaluateRight = (): Value => evaluate(run, scope, node.right);
  if (operator === SyntaxKind.CommaToken) return evaluateRight();
  if (operator === SyntaxKind.QuestionQuestionToken) return isAbsent(left) ? fallback(left, evaluateRight()) : left;
  if (operator === SyntaxKind.BarBarToken) return isTruthy(left) ? left : fallback(left, evaluateRight());
  if (operator === SyntaxKind.AmpersandAmpersandToken) {
    if (!isTruthy(left)) return left;
    const right = evaluateRight();
    noteCrossing(run, left, right);
    return right;
  }
  if (operator === SyntaxKind.InstanceOfKeyword) {
    const shape = `${left.shape} instanceof ${node.right.getText()}`;
    return left.shape === placeholder ? run.model.read(shape, [left], () => booleanTraits) : sharedTrait(run, shape);
  }
  const right = evaluateRight();
  const operand = unwrap(node.left);
  if (ts.isTypeOfExpression(operand) && right.content === 'undefined') {
    const { key } = evaluate(run, scope, operand.expression);
    key?.noteUse('null-test');
    key?.noteConstant(undefined);
    return applyBinary(run, operator, constant(left.content === 'undefined' ? 'undefined' : 'defined'), right);
  }
  return applyBinary(run, operator, left, right);
}

/** A default stands in for the key of the element that lacks it. */
function fallback(replaced: Value, value: Value): Value {
  if (!replaced.key || replaced.sides === 0 || value.sides !== 0 || value.key || value.content === opaque) return value;
  if (typeof value.content === 'string') replaced.key.noteUse('text');
  return { ...value, sides: replaced.sides, shape: replaced.shape, source: replaced.source };
}

function evaluateTemplate(run: Run, scope: Scope, node: ts.TemplateExpression): Value {
  const parts = node.templateSpans.map(({ expression }) => evaluate(run, scope, expression));
  const texts = [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)];
  if (parts.length === 1 && texts.join('') === '') return convert(run, parts[0], String);
  const shape = texts[0] + parts.map((part, index) => `\${${part.shape}}${texts[index + 1]}`).join('');
  return run.model.read(`\`${shape}\``, parts, () => ({ kind: 'string', missing: [], absence: 'never' }));
}
