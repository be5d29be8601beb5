import ts from 'typescript';
import { isVariable, referencesTo, type Variable } from '../compiler/bindings.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { type FunctionWithBody, parameterAt, resolveFunction } from '../compiler/functions.js';
import { globalNameOf, packageExportOf } from '../compiler/imports.js';
import { asMethodCall, calleeNameOf, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { excerpt, isPureRead, lineOf, nameOf, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { headWordOf, hints } from '../facts/hints.js';
import { argumentsFor } from '../flow/callers.js';
import { isTypeTest, shapeMadeBy } from '../flow/shape-signs.js';
import { isComparison } from '../flow/tests.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods, iterationMethods } from '../models/built-ins.js';
import { returnsList } from '../models/model.js';
import { insertAfter, insertBefore, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { isNamedAsIndex, isNamedAsKey, isUsedAsIndex, takesKeyFirst } from './analysis/callback-roles.js';
import { keyedKindOf, keyedShapeOf } from './analysis/keyed-collections.js';
import { hasBuiltInMember } from './analysis/members.js';

const variadics =
  /^(console\.(log|info|warn|error|debug)|Math\.(max|min|hypot)|String\.from(CharCode|CodePoint)|Array(\.of)?)$/;

export default createRule({
  name: 'valid-callback-arguments',
  meta: {
    family: 'mapping',
    description: 'Require a callback to expect the arguments that its collection passes',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: {
      element: 'Pass the element alone',
      swap: 'Swap the two parameters',
      array: 'Walk an array of the values',
    },
    messages: {
      radix:
        "`{{method}}` passes each index to `parseInt` as the radix, so ['10', '10', '10'] gives [10, NaN, 2]. Write `(text) => parseInt(text)`, with the radix that you mean.",
      optional:
        '`{{method}}` passes each index to `{{callback}}` as `{{parameter}}`, so its default never applies. Write `(element) => {{callback}}(element)`.',
      variadic:
        '`{{method}}` passes each index and the whole list to `{{callback}}` too, which takes any number of arguments. Write `(element) => {{callback}}(element)`.',
      flag: '`{{method}}` passes each index to `{{callback}}` as `{{parameter}}`, for which line {{line}} passes `{{given}}`. Write `(element) => {{callback}}(element)`.',
      swapped:
        "A Map's `forEach` passes the value first and the key second, so `{{first}}` holds the value. Swap the parameters, or write `for (const [key, value] of map)`.",
      setIndex:
        "A Set's `forEach` passes the element twice, so `{{second}}` is the element, not 0, 1, 2. Walk `Array.from(set)` to get an index.",
      mapIndex:
        "A Map's `forEach` passes the key second, so `{{second}}` is the key, not 0, 1, 2. Walk `Array.from(map.values())` to get an index.",
    },
  },
  create(context) {
    const { checker } = context;

    /** The callback that the call gives an element and its index to. */
    function indexedCallbackOf({ call, receiver, name, args }: MethodCall): ts.Expression | undefined {
      if (name === 'from')
        return /Array\.from$/.test(globalNameOf(checker, call.expression) ?? '') ? args.at(1) : undefined;
      if (!iterationMethods.has(name) || name.startsWith('reduce')) return undefined;
      if (/^(lodash|underscore)/.test(packageExportOf(checker, call.expression)?.packageName ?? '')) return args.at(1);
      const kind = collectionKindOf(checker, receiver);
      if (kind === 'untyped' && leavesArrays(call)) return undefined;
      return ['array', 'typed-array', 'iterator', 'untyped'].includes(kind) ? args.at(0) : undefined;
    }

    function passOnly(callback: ts.Expression, name: string): Rewrite | undefined {
      if (
        !isPureRead(callback) ||
        unwrap(callback) !== callback ||
        new RegExp(`\\b${name}\\b`).test(callback.getText())
      )
        return undefined;
      const edits = [insertBefore(callback, `(${name}) => `), insertAfter(callback, `(${name})`)];
      return { kind: 'decision', choice: 'element', description: 'Pass the element alone', edits: () => edits };
    }

    /** A parameter that has a default of its own, and that nothing marks as an index. */
    function isSetting(parameter: Variable): boolean {
      const fallback = parameter.initializer;
      if (!fallback || isNamedAsIndex(parameter) || parameter.name.text.startsWith('_') || isNamedAsKey(parameter))
        return false;
      const isLiteral =
        numberLiteralOf(fallback) !== undefined ||
        ts.isStringLiteralLike(fallback) ||
        /^(true|false)$/.test(fallback.getText());
      return isLiteral && referencesTo(checker, parameter).length > 0;
    }

    /** A flag that a call in this file passes where the index arrives. */
    function otherKindPassedTo(parameter: Variable & ts.ParameterDeclaration): ts.Expression | undefined {
      if (parameter.getSourceFile() !== context.sourceFile || isNamedAsIndex(parameter)) return undefined;
      const isChecked = referencesTo(checker, parameter).some((use) => isTypeTest(use) || isComparison(use.parent));
      const flags = isChecked ? [] : argumentsFor(checker, parameter);
      return flags.find((value) => value && shapeMadeBy(checker, value) === 'boolean');
    }

    function isVariadicOfNode(callback: ts.Expression): boolean {
      const found = /^(format|join|resolve)$/.test(nameOf(callback) ?? '')
        ? packageExportOf(checker, callback)
        : undefined;
      return /^(node:)?(util|path)$/.test(found?.packageName ?? '');
    }

    /** A function whose rest parameter catches the index, and which joins or walks all that it got. */
    function takesRest(callback: ts.Expression): boolean {
      const rest = resolveFunction(checker, callback)
        ?.parameters.slice(0, 2)
        .find(({ dotDotDotToken }) => dotDotDotToken);
      if (!rest || !isVariable(rest)) return false;
      return referencesTo(checker, rest).some(
        (use) => ts.isForOfStatement(use.parent) || /^(join|forEach|map|reduce)$/.test(methodCalledOn(use)?.name ?? ''),
      );
    }

    function checkNamedCallback(method: MethodCall): void {
      if (method.args.every((argument) => !isPureRead(argument) || nameOf(argument) === 'Boolean')) return;
      const node = indexedCallbackOf(method);
      if (!node || !isPureRead(node)) return;
      const global = globalNameOf(checker, node) ?? '';
      if (variadics.test(global) || isVariadicOfNode(node) || takesRest(node)) {
        const data = { method: method.name, callback: excerpt(node) };
        return context.report({ node, messageId: 'variadic', data, rewrites: [passOnly(node, 'element')] });
      }
      if (/^(Number\.)?parseInt$/.test(global)) {
        context.report({
          node,
          messageId: 'radix',
          data: { method: method.name },
          rewrites: [passOnly(node, 'text')],
        });
        return;
      }
      const fn = resolveFunction(checker, node);
      const second = fn && parameterAt(fn, 1);
      if (!second || !ts.isParameter(second)) return;
      const given = isSetting(second) ? undefined : otherKindPassedTo(second);
      if (!given && !isSetting(second)) return;
      const data = { method: method.name, callback: excerpt(node), parameter: second.name.text };
      context.report({
        node,
        messageId: given ? 'flag' : 'optional',
        data: given ? { ...data, given: excerpt(given), line: lineOf(given) } : data,
        evidence: [
          given
            ? { node: given, note: 'the parameter gets another kind of value here' }
            : { node: second, note: 'the parameter has a default' },
        ],
        rewrites: [passOnly(node, 'element')],
      });
    }

    function checkForEach({ receiver, args, isBorrowed, call }: MethodCall, fn: FunctionWithBody): void {
      const [first, second] = [parameterAt(fn, 0), parameterAt(fn, 1)];
      const kind =
        second || (first && hints.keyWord.test(headWordOf(first.name.text)))
          ? keyedKindOf(checker, receiver)
          : first && keyedShapeOf(checker, receiver, true)?.shape;
      if (kind !== 'map' && kind !== 'set') return;
      const isInline = unwrap(args[0]) === fn;
      if (kind === 'map' && first && takesKeyFirst(checker, receiver, first, second)) {
        const swap: Rewrite | undefined = second && {
          kind: 'decision',
          choice: 'swap',
          description: 'Swap the parameters',
          edits: () => [replace(first, second.getText()), replace(second, first.getText())],
        };
        context.report({
          node: isInline ? first : args[0],
          messageId: 'swapped',
          data: { first: first.name.text },
          rewrites: isInline ? [swap] : [],
        });
        return;
      }
      if (!second || referencesTo(checker, second).length === 0 || !takesForIndex(kind, receiver, first, second))
        return;
      const canCopy =
        !isBorrowed &&
        !ts.isOptionalChain(call) &&
        fn.parameters.length === 2 &&
        !(ts.isParameter(second) && second.type);
      const copy: Rewrite = {
        kind: 'decision',
        choice: 'array',
        description: 'Walk an array of the values',
        edits: () => [
          insertBefore(receiver, 'Array.from('),
          insertAfter(receiver, kind === 'map' ? '.values())' : ')'),
        ],
      };
      context.report({
        node: isInline ? second : args[0],
        messageId: kind === 'map' ? 'mapIndex' : 'setIndex',
        data: { second: second.name.text },
        rewrites: canCopy && isPureRead(receiver) ? [copy] : [],
      });
    }

    function takesForIndex(
      kind: 'map' | 'set',
      collection: ts.Expression,
      first: Variable | undefined,
      second: Variable,
    ): boolean {
      if (kind === 'map') {
        const key = checker.typeOf(unwrap(collection)).entry.at(0);
        return (
          key !== undefined && key.is('string', 'object') && isNamedAsIndex(second) && isUsedAsIndex(checker, second)
        );
      }
      // `(_, element)` takes the element from the second place, which is odd but right.
      const usesFirst = !first || referencesTo(checker, first).length > 0;
      return isNamedAsIndex(second) || (usesFirst && isUsedAsIndex(checker, second));
    }

    return {
      CallExpression(call): void {
        const method = asMethodCall(call);
        if (!method || method.args.length === 0 || !(method.name === 'from' || iterationMethods.has(method.name)))
          return;
        checkNamedCallback(method);
        const fn = method.name === 'forEach' ? resolveFunction(checker, method.args[0]) : undefined;
        if (fn) checkForEach(method, fn);
      },
    };
  },
});

/** Whether a chain of a list's methods goes on with one that no array has, as that of an optional or a stream does. */
function leavesArrays(call: ts.CallExpression): boolean {
  const next = returnsList(arrayMethods.get(calleeNameOf(call)) ?? {}) ? methodCalledOn(call) : undefined;
  return next !== undefined && (!hasBuiltInMember('array', next.name) || leavesArrays(next.call));
}
