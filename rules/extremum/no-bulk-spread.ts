import ts from 'typescript';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { asMemberAccess, excerpt, isPureRead, lineSeenFrom, nameOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { bulkCauses, bulkEvidenceOf, isSizedByCallers } from '../facts/bulk-data.js';
import { createRule } from '../framework/rule.js';
import { keeping } from '../rewrites/kept-text.js';
import type { Rewrite } from '../rewrites/rewrite.js';

/** A list whose elements become the arguments of a call that takes any number. */
interface Spread {
  readonly list: ts.Expression;
  readonly callee: ts.Expression;
}

const variadic: ReadonlySet<string | undefined> = new Set([
  'push',
  'unshift',
  'splice',
  'concat',
  'Array',
  'fromCharCode',
  'fromCodePoint',
]);

export default createRule({
  name: 'no-bulk-spread',
  meta: {
    family: 'extremum',
    description: 'Disallow passing a list that may be long to `push` or its like as arguments',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { loop: 'Push the elements one by one' },
    messages: {
      bulk: '`{{list}}` {{why}} ({{line}}), and `{{callee}}` throws a RangeError for about 120,000 arguments or more. Pass the elements one by one, or in chunks.',
      given:
        'Callers decide how long `{{list}}` is, and `{{callee}}` throws a RangeError for about 120,000 arguments or more. Pass the elements one by one, or in chunks.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call) {
        const spread = asSpread(call);
        if (!spread) return;
        const found = bulkEvidenceOf(checker, spread.list);
        // A JSON file is most often a short list of settings.
        const bulk =
          found && (context.atLeast('strict') || asMethodCall(found.node)?.name !== 'parse') ? found : undefined;
        const data = { list: excerpt(bulk?.node ?? spread.list), callee: nameOf(spread.callee) ?? '' };
        if (bulk) {
          const why = bulkCauses[bulk.cause];
          context.report({
            node: call,
            messageId: 'bulk',
            data: { ...data, why, line: lineSeenFrom(call, bulk.node) },
            evidence: [{ node: bulk.node, note: `this ${why}` }],
            rewrites: [pushEach(call, spread)],
          });
        } else if (
          context.atLeast('strict') &&
          isSizedByCallers(checker, spread.list) &&
          !checker.typeOf(spread.list).isFixedTuple
        ) {
          context.report({ node: call, messageId: 'given', data, rewrites: [pushEach(call, spread)] });
        }
      },
    };
  },
});

function asSpread({ expression, arguments: args }: ts.CallExpression): Spread | undefined {
  const member = asMemberAccess(expression);
  if (member?.name === 'apply')
    return args.length === 2 && variadic.has(nameOf(member.object))
      ? { list: args[1], callee: member.object }
      : undefined;
  const list = variadic.has(member?.name) ? args.find(ts.isSpreadElement)?.expression : undefined;
  return list && { list, callee: expression };
}

/** `xs.push(...ys)` → `for (const item of ys) xs.push(item)`. It would never end if the two were one array. */
function pushEach(call: ts.CallExpression, { list, callee }: Spread): Rewrite | undefined {
  const push = asMemberAccess(callee);
  const target = ts.isSpreadElement(list.parent)
    ? call.arguments.length === 1
      ? push?.object
      : undefined
    : call.arguments[0];
  if (
    push?.name !== 'push' ||
    !target ||
    !isPureRead(target) ||
    !ts.isExpressionStatement(call.parent) ||
    ts.isOptionalChain(call)
  )
    return undefined;
  let name = 'item';
  while (identifiersNamed(call, name).length > 0) name += '_';
  const edits =
    target.getText() === list.getText()
      ? undefined
      : keeping(call, [`for (const ${name} of `, list, `) ${target.getText()}.push(${name})`]);
  return edits && { kind: 'decision', choice: 'loop', description: 'Push the elements one by one', edits: () => edits };
}
