import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { mayBeArray } from '../compiler/collection-kind.js';
import { isFunctionWithBody, returnedExpressions } from '../compiler/functions.js';
import { globalNameOf } from '../compiler/imports.js';
import { argumentUseOf, asMethodCall, calleeNameOf } from '../compiler/syntax/calls.js';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { isUnseenObject, lookupMethods } from '../facts/fresh-objects.js';
import { kindOf } from '../flow/kinds.js';
import { storesTo } from '../flow/mentions.js';
import { originalValueOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { isShownByUse, keyedKindOf } from './analysis/keyed-collections.js';

const searchesByCallback = new Map([
  ['includes', 'some'],
  ['indexOf', 'findIndex'],
  ['lastIndexOf', 'findLastIndex'],
]);

export default createRule({
  name: 'no-fresh-key',
  meta: {
    family: 'mapping',
    description: 'Disallow looking up an object that has just been made',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { callback: 'Use the method that takes a callback' },
    messages: {
      key: '`{{method}}` compares objects by identity, and `{{key}}` is a new one, so this never matches, even where an equal key is stored. Use a string or a number as the key, or the stored object itself.',
      distinct:
        'A Set compares objects by identity, and line {{line}} makes a new one for each element, so no duplicate is dropped. Key a Map by a string or a number.',
      callback: '`{{method}}` looks for this function among the elements, and never calls it. Use `{{other}}`.',
      element:
        '`{{method}}` compares objects by identity, and `{{key}}` is a new one, so this never matches, even where an equal element is stored. Compare the contents with `some` or `findIndex`.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      NewExpression(set): void {
        const source = calleeNameOf(set) === 'Set' && isListedAtOnce(set) ? set.arguments?.at(0) : undefined;
        const mapping = source && asMethodCall(originalValueOf(checker, source));
        const callback = mapping?.name === 'map' ? mapping.args.at(0) : undefined;
        const results = callback && isFunctionWithBody(callback) ? returnedExpressions(callback).map(unwrap) : [];
        const isLiteral = (node: ts.Node): boolean =>
          ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
        if (results.length === 0 || !results.every(isLiteral) || globalNameOf(checker, set.expression) !== 'Set')
          return;
        const evidence = [{ node: results[0], note: 'each element is a new object' }];
        context.report({ node: set, messageId: 'distinct', data: { line: lineOf(results[0]) }, evidence });
      },
      CallExpression(call): void {
        const method = asMethodCall(call);
        if (!method || method.args.length === 0 || !lookupMethods.test(method.name)) return;
        const { receiver, name, args } = method;
        const other = searchesByCallback.get(name);
        if (other && ts.isFunctionLike(unwrap(args[0])) && mayBeArray(kindOf(checker, receiver))) {
          const { name: callee } = call.expression as Partial<ts.PropertyAccessExpression>;
          const edits = callee && !method.isBorrowed ? [replace(callee, other)] : undefined;
          const rewrite: Rewrite | undefined = edits && {
            kind: 'decision',
            choice: 'callback',
            description: `Use \`${other}\``,
            edits: () => edits,
          };
          return context.report({
            node: call,
            messageId: 'callback',
            data: { method: name, other },
            rewrites: [rewrite],
          });
        }
        if (!isUnseenObject(checker, args[0])) return;
        const isByKey = /^(has|get|delete)$/.test(name);
        if (isByKey ? !keyedKindOf(checker, receiver) : kindOf(checker, receiver) !== 'array') return;
        // A subclass may compare by content.
        const lookup = checker.entityOf(call.expression);
        if (lookup && !lookup.isBuiltIn) return;
        // A service or a model has a `has` or a `get` too, which may take options.
        if (isByKey && !lookup && isShownByUse(checker, receiver) && !isUsedLikeBuiltIn(checker, receiver)) return;
        context.report({
          node: call,
          messageId: isByKey ? 'key' : 'element',
          data: { method: name, key: excerpt(args[0]) },
        });
      },
    };
  },
});

function isUsedLikeBuiltIn(checker: Checker, table: ts.Expression): boolean {
  const calls = storesTo(checker, table)?.calls ?? [];
  return calls.some(({ name }) => name === 'has') && !calls.some(({ call }) => ts.isAwaitExpression(call.parent));
}

/** `[...set]` or `Array.from(set)`: the Set is only there to drop duplicates. */
function isListedAtOnce(set: ts.NewExpression): boolean {
  const taker = argumentUseOf(set)?.call;
  return taker ? taker.expression.getText() === 'Array.from' : ts.isSpreadElement(wrapped(set).parent);
}
