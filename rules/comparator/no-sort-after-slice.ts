import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction } from '../compiler/functions.js';
import { asMethodCall, calleeNameOf, type MethodCall } from '../compiler/syntax/calls.js';
import { asBinary, excerpt, lineOf, nameOf, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { hints, namesAnOrder } from '../facts/hints.js';
import { isFreshArray } from '../facts/private-array.js';
import { type SortOrder, sortOrderOf } from '../facts/sort-order.js';
import { derivationOf, stagesOf } from '../flow/derivations.js';
import { storesTo } from '../flow/mentions.js';
import { originalValueOf } from '../flow/values.js';
import { measuredBy } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { asKnownCall } from '../models/known-calls.js';
import { mayHoldComment } from '../rewrites/dropped-text.js';
import { asOperand, replace } from '../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../rewrites/rewrite.js';

export default createRule({
  name: 'no-sort-after-slice',
  meta: {
    family: 'comparator',
    description: 'Disallow cutting a page or the top few from a list before it is sorted',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { 'sort-first': 'Sort the whole list, and then cut it' },
    messages: {
      page: 'Line {{line}} cuts a page from `{{list}}` before this sort, so the order holds only within each page. Sort first.',
      top: 'Line {{line}} keeps the first elements of `{{list}}` before this sort, so it ranks those, not the whole list. Sort first.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call): void {
        const name = calleeNameOf(call);
        if (!namesAnOrder(name)) return;
        if (identifiersNamed(context.sourceFile, 'slice').length === 0) return;
        const sort = asKnownCall(checker, call, ({ returns }) => returns === 'sort');
        const list =
          sort?.collection ?? (name === 'sort' && ts.isIdentifier(call.expression) ? call.arguments.at(0) : undefined);
        const stored = list ? (storesTo(checker, list)?.values ?? []) : [];
        const last = stored.findLast(
          (value) => value.end <= call.pos && enclosingFunction(value) === enclosingFunction(call),
        );
        const cut = list && asMethodCall(last ?? list);

        if (cut?.name !== 'slice' || cut.args.length !== 2 || maybeSorted(checker, cut.receiver)) return;
        const [start, end] = cut.args.map((bound) => originalValueOf(checker, bound));
        const order = sort?.callback && sortOrderOf(checker, sort.callback);
        const isPage = asBinary(start, '*') !== undefined;
        const isPrefix = numberLiteralOf(start) === 0 && (numberLiteralOf(end) ?? 1) > 0 && !measuredBy(end);
        const isRanking = order?.by === 'difference' && (!order.isAscending || isUnordered(checker, cut.receiver));
        if (!isPage && !(isPrefix && (isRanking || context.atLeast('strict')))) return;
        context.report({
          node: ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression,
          messageId: isPage ? 'page' : 'top',
          data: { line: lineOf(cut.args[0]), list: excerpt(cut.receiver) },
          evidence: [{ node: cut.call, note: 'the list is cut here' }],
          rewrites: [sort?.method && sortFirst(checker, sort.method, cut, isPrefix ? order : undefined)],
        });
      },
    };
  },
});

/** The best few by one order may well be shown in another. */
function maybeSorted(checker: Checker, list: ts.Expression): boolean {
  const isSort = (node: ts.Expression): boolean =>
    hints.sorted.test(nameOf(node) ?? '') || (ts.isCallExpression(node) && namesAnOrder(calleeNameOf(node)));
  return stagesOf(checker, list).some((stage) => {
    const stores = storesTo(checker, stage);
    const earlier = [...(stores?.values ?? []), ...(stores?.calls ?? []).map(({ call }) => call)];
    return isSort(stage) || earlier.some((node) => node.end <= list.pos && isSort(unwrap(node)));
  });
}

function isUnordered(checker: Checker, list: ts.Expression): boolean {
  return stagesOf(checker, list).some((stage) =>
    ['keys', 'values', 'entries'].includes(derivationOf(checker, stage)?.kind ?? ''),
  );
}

function sortFirst(
  checker: Checker,
  sort: MethodCall,
  cut: MethodCall,
  order: SortOrder | undefined,
): Rewrite | undefined {
  const { call } = sort;
  if (
    sort.receiver !== cut.call ||
    sort.isBorrowed ||
    cut.isBorrowed ||
    ts.isOptionalChain(call) ||
    mayHoldComment(call)
  )
    return undefined;
  const list = asOperand(cut.receiver);
  const texts = (args: readonly ts.Expression[]): string => args.map((argument) => argument.getText()).join(', ');
  const copy = sort.name === 'toSorted' || isFreshArray(checker, cut.receiver) ? list : `${list}.slice()`;
  const plain = {
    description: 'Sort first',
    edits: (): TextEdit[] => [replace(call, `${copy}.${sort.name}(${texts(sort.args)}).slice(${texts(cut.args)})`)],
  };
  const common = { kind: 'decision', choice: 'sort-first' } as const;
  if (order?.by !== 'difference' || !order.isSymmetric || order.fn !== sort.args[0]) return { ...common, ...plain };
  const best = order.isAscending ? 'leastBy' : 'greatestBy';
  const key = `(${order.parameter.getText()}) => ${order.key.getText()}`;
  return {
    ...common,
    description: `Take them with \`${best}\``,
    edits: (library) => [
      replace(call, `${library(best)}(${cut.receiver.getText()}, ${cut.args[1].getText()}, ${key})`),
    ],
    plain,
  };
}
