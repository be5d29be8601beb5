import ts from 'typescript';
import { resolveValue } from '../compiler/bindings.js';
import { collectionKindOf, isArrayLike } from '../compiler/collection-kind.js';
import { globalNameOf } from '../compiler/imports.js';
import { lengthReadOf } from '../compiler/syntax/array-ends.js';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { excerpt, isPureRead } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { asMathExtremum, type Direction, mathDirectionOf, type MathExtremum } from '../facts/extrema/math-extremum.js';
import { derivationOf } from '../flow/derivations.js';
import { kindOf } from '../flow/kinds.js';
import { mentionsOf } from '../flow/mentions.js';
import { isReduce } from '../flow/reducers.js';
import { createRule } from '../framework/rule.js';
import { knownFunctionOf } from '../models/known-calls.js';
import { hasCommentIn } from '../rewrites/dropped-text.js';
import { insertBefore, replace } from '../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../rewrites/rewrite.js';

export default createRule({
  name: 'valid-extremum-arguments',
  meta: {
    family: 'extremum',
    description: 'Require `Math.max` and `Math.min` to get numbers, not a list',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: { spread: 'Spread the list', wrap: 'Pass only the two values', 'pass-second': 'Pass the list second' },
    messages: {
      asReducer:
        '{{method}} also passes the index and the whole list, so Math.{{name}} gives NaN for [1, 2]. Write (a, b) => Math.{{name}}(a, b), or use {{name}}(…).',
      unspread: '`{{list}}` is a collection, and Math.{{name}}([1, 2]) is NaN. Spread it, or use {{name}}(…).',
      lone: 'Math.{{name}} with one argument does nothing for a number, and gives NaN for [1, 2]. If `{{list}}` is a list, spread it.',
      asThis:
        'The first argument of apply is `this`, so Math.{{name}} gets no values and gives an infinity. Write Math.{{name}}.apply(null, {{list}}).',
    },
  },
  create(context) {
    const { checker } = context;

    function isCollection(argument: ts.Expression, isOnly: boolean): boolean {
      const node = unwrap(argument);
      if (ts.isBinaryExpression(node) || ts.isLiteralExpression(node) || ts.isPrefixUnaryExpression(node)) return false;
      const kind = collectionKindOf(checker, argument);
      if (kind !== 'untyped') return isArrayLike(kind) || kind === 'set' || kind === 'iterator';
      // The maximum of one number is pointless, so a lone argument needs less proof.
      if (isOnly) return kindOf(checker, node) === 'array' || mentionsOf(checker, node).some(lengthReadOf);
      const step = derivationOf(checker, resolveValue(checker, node));
      return (step?.kind === 'map' || step?.kind === 'filter') && kindOf(checker, node) === 'array';
    }

    /** Without types, a lone argument is either a list or the sign of a lost second one. */
    function checkLone(call: ts.CallExpression, name: Direction, argument: ts.Expression): void {
      if (!isPureRead(argument) || collectionKindOf(checker, argument) !== 'untyped') return;
      const spread: Rewrite = {
        kind: 'decision',
        choice: 'spread',
        description: 'Spread the list',
        edits: () => [insertBefore(argument, '...')],
      };
      context.report({ node: call, messageId: 'lone', data: { name, list: excerpt(argument) }, rewrites: [spread] });
    }

    function checkArguments({ call, direction: name, via, fixed }: MathExtremum): void {
      if (via === 'apply') {
        const [list] = call.arguments;
        if (call.arguments.length !== 1 || ts.isSpreadElement(list)) return;
        const repair: Rewrite = {
          kind: 'repair',
          choice: 'pass-second',
          description: 'Pass the list second',
          edits: () => [insertBefore(list, 'null, ')],
        };
        context.report({ node: call, messageId: 'asThis', data: { name, list: excerpt(list) }, rewrites: [repair] });
        return;
      }
      const lists = fixed.filter((argument) => isCollection(argument, fixed.length === 1));
      if (lists.length === 0) {
        if (fixed.length === 1 && call.arguments.length === 1) checkLone(call, name, fixed[0]);
        return;
      }
      const spread = (list: ts.Expression): TextEdit =>
        list === unwrap(list) ? insertBefore(list, '...') : replace(list, `...${unwrap(list).getText()}`);
      const canSpread = !lists.some(
        (list) => list !== unwrap(list) && hasCommentIn(context.sourceFile, list.getStart(), list.end),
      );
      context.report({
        node: call,
        messageId: 'unspread',
        data: { name, list: excerpt(unwrap(lists[0])) },
        rewrites: canSpread
          ? [{ kind: 'repair', choice: 'spread', description: 'Spread the list', edits: () => lists.map(spread) }]
          : [],
      });
    }

    function checkReducer({ name: method, receiver, args: [reducer] }: MethodCall): void {
      const name = globalNameOf(checker, reducer)?.startsWith('Math.') ? mathDirectionOf(checker, reducer) : undefined;
      const kind = name && collectionKindOf(checker, receiver);
      if (!name || !kind || (!isArrayLike(kind) && kind !== 'untyped')) return;
      const callee = unwrap(reducer).getText();
      const [a, b] = /^[ab]\b/.test(callee) ? ['x', 'y'] : ['a', 'b'];
      const repair: Rewrite = {
        kind: 'repair',
        choice: 'wrap',
        description: 'Pass only the two values',
        edits: () => [replace(reducer, `(${a}, ${b}) => ${callee}(${a}, ${b})`)],
      };
      const canWrap = isPureRead(reducer) && !hasCommentIn(context.sourceFile, reducer.getStart(), reducer.end);
      context.report({
        node: reducer,
        messageId: 'asReducer',
        data: { name, method },
        rewrites: canWrap ? [repair] : [],
      });
    }

    return {
      CallExpression(call) {
        const math = asMathExtremum(checker, call);
        if (math && knownFunctionOf(checker, call.expression)?.owner !== 'ramda') checkArguments(math);
        const method = asMethodCall(call);
        if (method && isReduce(method)) checkReducer(method);
      },
    };
  },
});
