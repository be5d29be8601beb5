import ts from 'typescript';
import type { MethodCall } from '../compiler/syntax/calls.js';
import { excerpt } from '../compiler/syntax/expressions.js';
import { isUndefined } from '../compiler/syntax/literals.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { needsOnlySomeOrder } from './analysis/canonical-form.js';
import { type Misordered, misorderedElementsOf } from './analysis/default-order.js';
import { asBuiltInSort } from './analysis/sites.js';

export default createRule({
  name: 'no-implicit-sort-order',
  meta: {
    family: 'comparator',
    description: 'Disallow sorting numbers, dates and objects in the default order, which compares them as text',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    messages: {
      numbers:
        '`{{method}}()` compares the numbers in `{{list}}` as text, so 10 comes before 9. Pass an order: `totalOrder` or `(a, b) => a - b`.',
      dates:
        '`{{method}}()` compares the dates in `{{list}}` as text, so every Friday comes before every Monday. Pass an order, such as `totalOrder`.',
      rows: '`{{method}}()` compares the arrays in `{{list}}` as text, so [10] comes before [9]. Pass an order, such as `by((x) => x[0])`.',
      objects:
        '`{{method}}()` compares the objects in `{{list}}` as the text "[object Object]", so it sorts nothing. Pass an order, such as `by((x) => x.name)`.',
      mixed:
        '`{{method}}()` compares the numbers among the strings in `{{list}}` as text, so 10 comes before 9. Pass an order, such as `totalOrder`.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call): void {
        const sort = asBuiltInSort(checker, call);
        if (!sort || !sort.args.every(isUndefined)) return;
        const elements = misorderedElementsOf(checker, sort.receiver);
        if (!elements) return;
        const isHarmless = elements === 'mixed' || (elements !== 'objects' && needsOnlySomeOrder(checker, sort));
        if (isHarmless && !context.atLeast('strict')) return;
        const callee = unwrap(call.expression);
        context.report({
          node: ts.isPropertyAccessExpression(callee) && !sort.isBorrowed ? callee.name : call,
          messageId: elements,
          data: { method: sort.name, list: excerpt(sort.receiver) },
          rewrites: [passOrder(sort, elements, isHarmless ? 'decision' : 'repair')],
        });
      },
    };
  },
});

function passOrder(
  { call, args, isBorrowed }: MethodCall,
  elements: Misordered,
  kind: Rewrite['kind'],
): Rewrite | undefined {
  if (isBorrowed || elements === 'objects' || elements === 'rows') return undefined;
  const start = call.arguments.pos;
  return {
    kind,
    description: 'Sort by value, ascending',
    edits: (library) => [
      args.length > 0 ? replace(args[0], library('totalOrder')) : { start, end: start, text: library('totalOrder') },
    ],
  };
}
