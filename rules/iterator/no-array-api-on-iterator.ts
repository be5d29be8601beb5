import ts from 'typescript';
import { isVariable, referencesTo, resolveValue, writesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { parameterTaking } from '../compiler/functions.js';
import { globalNameOf } from '../compiler/imports.js';
import { argumentUseOf, asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import { asMemberAccess, contains, excerpt, numberLiteralOf, writerOf } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import type { Type } from '../compiler/type.js';
import { guardsAt } from '../flow/guards.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods, iteratorMethods } from '../models/built-ins.js';
import { isIterator, isIteratorKey } from './analysis/one-shot.js';
import { looksLikeIterator } from './analysis/signs.js';
import { isProbed } from '../rewrites/probes.js';
import { collected, isCollectable } from './rewrites/collect-once.js';

const propertyReaders: ReadonlySet<string> = new Set([
  'Object.keys',
  'Object.values',
  'Object.entries',
  'JSON.stringify',
]);

export default createRule({
  name: 'no-array-api-on-iterator',
  meta: {
    family: 'iterator',
    description: 'Disallow `length`, indices and array methods on an iterator',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: { collect: 'Collect the elements into an array first' },
    messages: {
      length:
        '`{{name}}` is an iterator, so its `{{member}}` is always `undefined`. Use the `size` of its collection, or collect it with `Array.from`.',
      index:
        '`{{name}}` is an iterator and has no indices, so this is always `undefined`. Destructure it, or collect it with `Array.from`.',
      method:
        '`{{name}}` is an iterator and has no `{{member}}` method, so this throws a TypeError. Collect it with `Array.from`.',
      properties:
        '`{{name}}` is an iterator, whose elements are not properties, so {{member}} sees none of them. Collect it with `Array.from`.',
      argument:
        '`{{name}}` is an iterator, but `{{member}}` reads its `length`, which is always `undefined`. Pass `Array.from({{name}})`.',
    },
  },
  create(context) {
    const { checker } = context;

    function holdsIterator(expression: ts.Expression): boolean {
      return looksLikeIterator(checker, expression) && isIterator(checker, unwrap(expression));
    }

    function report(
      node: ts.Node,
      iterator: ts.Expression,
      messageId: 'length' | 'index' | 'method' | 'properties' | 'argument',
      member = '',
    ): void {
      const inner = unwrap(iterator);
      // A stored iterator may have other readers, which collecting it here would starve.
      const kind =
        ts.isCallExpression(inner) && !isProbed(wrapped(iterator).parent as ts.Expression) ? 'repair' : 'decision';
      context.report({
        node,
        messageId,
        data: { name: excerpt(inner), member },
        rewrites:
          member !== 'size' && messageId !== 'properties' && isCollectable(checker, inner)
            ? [collected(kind, inner)]
            : [],
      });
    }

    return {
      PropertyAccessExpression(access): void {
        const member = access.name.text;
        const isCount = member === 'length' || member === 'size';
        if (
          !isCount &&
          !(arrayMethods.has(member) && !iteratorMethods.has(member) && methodCalledOn(access.expression))
        )
          return;
        if (!holdsIterator(access.expression) || writerOf(access) || isProbe(checker, access)) return;
        if (ownTypeOf(checker, access.expression).member(member)) return;
        report(access, access.expression, isCount ? 'length' : 'method', member);
      },
      ElementAccessExpression(access): void {
        const key = access.argumentExpression;
        if (ts.isStringLiteralLike(key) || isIteratorKey(key) || !holdsIterator(access.expression)) return;
        if (ownTypeOf(checker, access.expression).element) return;
        const isNumber =
          numberLiteralOf(key) !== undefined || ts.isBinaryExpression(key) || checker.typeOf(key).is('number');
        if (isNumber && !writerOf(access) && !isProbe(checker, access)) report(access, access.expression, 'index');
      },
      BindingElement(element): void {
        const holder = element.parent.parent;
        const isLength =
          ts.isObjectBindingPattern(element.parent) && (element.propertyName ?? element.name).getText() === 'length';
        const source = isLength && ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
        if (source && holdsIterator(source) && !ownTypeOf(checker, source).member('length'))
          report(element, source, 'length', 'length');
      },
      ForInStatement({ expression }): void {
        if (holdsIterator(expression)) report(expression, expression, 'properties', '`for…in`');
      },
      CallExpression(call): void {
        const method = asMethodCall(call);
        if (method?.isBorrowed && holdsIterator(method.receiver) && readsByIndex(call)) {
          report(method.receiver, method.receiver, 'properties', `an array's \`${method.name}\``);
        } else if (method?.name === 'apply' && method.args.length === 2 && holdsIterator(method.args[1])) {
          report(method.args[1], method.args[1], 'properties', '`apply`');
        } else if (
          method &&
          ['keys', 'values', 'entries', 'stringify'].includes(method.name) &&
          method.args.length === 1
        ) {
          const name = globalNameOf(checker, call.expression) ?? '';
          if (propertyReaders.has(name) && holdsIterator(method.args[0]))
            report(method.args[0], method.args[0], 'properties', `\`${name}\``);
        }
        // With types, the compiler refuses an iterator for an array parameter.
        if (!isInJavaScript(call)) return;
        for (const argument of call.arguments) {
          if (holdsIterator(argument) && isMeasuredByCallee(checker, argument))
            report(argument, argument, 'argument', excerpt(call.expression));
        }
      },
    };
  },
});

function readsByIndex(call: ts.CallExpression): boolean {
  const method = asMemberAccess(call.expression)?.object;
  const owner = method && asMemberAccess(method)?.object;
  return owner !== undefined && (ts.isArrayLiteralExpression(owner) || owner.getText() === 'Array.prototype');
}

/** Whether the code asks if the member is there, and so expects that it may not be. */
function isProbe(checker: Checker, access: ts.PropertyAccessExpression | ts.ElementAccessExpression): boolean {
  const { parent } = wrapped(access);
  if (ts.isTypeOfExpression(parent)) return true;

  const name = unwrap(access.expression).getText();
  const isTypeTest = (text: string): boolean => text.includes(name) && /\b(typeof|instanceof|in|isArray)\b/.test(text);
  return guardsAt(checker, access).some(({ test }) => isTypeTest(test.getText()));
}

/** Whether the callee does nothing with the parameter but count and index it. */
function isMeasuredByCallee(checker: Checker, argument: ts.Expression): boolean {
  const use = argumentUseOf(argument);
  const parameter = use && parameterTaking(checker, use.call, use.position);
  if (!parameter || !isVariable(parameter) || writesTo(checker, parameter).length > 0) return false;
  if (!['untyped', 'array'].includes(collectionKindOf(checker, parameter.name))) return false;
  return referencesTo(checker, parameter).some(({ parent }) => {
    if (!ts.isPropertyAccessExpression(parent) || parent.name.text !== 'length' || isProbe(checker, parent))
      return false;
    const isOptional =
      ts.isBinaryExpression(parent.parent) && /^(\?\?|\|\|)$/.test(parent.parent.operatorToken.getText());
    return (
      !isOptional &&
      !guardsAt(checker, parent).some(
        ({ test }) =>
          contains(parameter.parent, test) && !contains(test, parent) && test.getText().includes(parameter.name.text),
      )
    );
  });
}

/** The type of the value as it was made, before any cast or annotation on its way here. */
function ownTypeOf(checker: Checker, expression: ts.Expression): Type {
  return checker.uncastTypeOf(resolveValue(checker, expression));
}
