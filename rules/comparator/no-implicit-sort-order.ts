import ts from 'typescript';
import { resolveValue } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import { asBinary, excerpt, isPureRead, lineOf, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { hints } from '../facts/hints.js';
import { mentionsOf } from '../flow/mentions.js';
import { isSameValue } from '../flow/same-value.js';
import { usesOf } from '../flow/values.js';
import { measuredBy } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { mayHoldComment } from '../rewrites/dropped-text.js';
import { replace } from '../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../rewrites/rewrite.js';
import { purposeOf } from './analysis/canonical-form.js';
import { type Misordered, misorderedElementsOf } from './analysis/default-order.js';
import { isFiltered, originOfElements } from './analysis/provenance.js';
import { asTextSort, type TextSort } from './analysis/text-sorts.js';

export default createRule({
  name: 'no-implicit-sort-order',
  meta: {
    family: 'comparator',
    description: 'Disallow sorting numbers, dates and objects in the default order, which compares them as text',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: { ascending: 'Sort by value, ascending', median: 'Take the middle value with `median`' },
    messages: {
      numbers:
        '`{{method}}()` compares the numbers in `{{list}}` as text{{shown}}, so 10 comes before 9. Pass an order: `totalOrder` or `(a, b) => a - b`.',
      numerals:
        '`{{method}}()` compares the keys in `{{list}}` as text, so "10" comes before "9", but they stand for numbers{{shown}}. Sort with `(a, b) => Number(a) - Number(b)`.',
      dates:
        '`{{method}}()` compares the dates in `{{list}}` as text{{shown}}, so every Friday comes before every Monday. Pass an order, such as `totalOrder`.',
      rows: '`{{method}}()` compares the arrays in `{{list}}` as text, so [10] comes before [9]. Pass an order, such as `by((x) => x[0])`.',
      objects:
        '`{{method}}()` compares the objects in `{{list}}` as the text "[object Object]"{{shown}}, so it sorts nothing. Pass an order, such as `by((x) => x.name)`.',
      mixed:
        '`{{method}}()` compares the numbers among the strings in `{{list}}` as text, so 10 comes before 9. Pass an order, such as `totalOrder`.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call): void {
        const sort = asTextSort(checker, call);
        const { elements, shownBy } = (sort && misorderedElementsOf(checker, sort)) ?? {};
        if (!sort || !elements || (!sort.isDefault && elements !== 'numerals')) return;
        // A helper that only ever gets such lists is reported itself.
        if (sort.inner?.isDefault && misorderedElementsOf(checker, sort.inner)) return;
        const purpose = purposeOf(checker, sort);
        const isHarmless = elements === 'mixed' || (elements !== 'objects' && purpose === 'canonical');
        // A test knows its numbers, and fails if their order is not the one that it expects.
        const isKnownData = elements === 'numbers' && hints.testFile.test(context.sourceFile.fileName);
        if ((isHarmless || isKnownData) && !context.atLeast('strict')) return;
        const callee = unwrap(call.expression);
        const isSure = !isHarmless && !shownBy && purpose === 'other' && isReadByRank(checker, sort);
        const isNear = shownBy?.getSourceFile() === context.sourceFile;
        context.report({
          node: ts.isPropertyAccessExpression(callee) && !sort.method?.isBorrowed ? callee.name : call,
          messageId: elements,
          data: {
            method: sort.method?.name ?? calleeNameOf(call),
            list: excerpt(sort.list),
            shown: isNear ? ` (see line ${lineOf(shownBy)})` : '',
          },
          evidence: [shownBy && { node: shownBy, note: 'this shows what the list holds' }],
          rewrites: [
            passOrder(checker, sort, elements, isSure ? 'repair' : 'decision'),
            elements === 'numbers' ? toMedian(checker, sort) : undefined,
          ],
        });
      },
    };
  },
});

/** Text order is an order too, and may be meant; but not by code that takes a median, a percentile or the last. */
function isReadByRank(checker: Checker, { call, list, method }: TextSort): boolean {
  const inPlace = method?.name === 'sort' ? mentionsOf(checker, list).filter(({ pos }) => pos >= call.end) : [];
  return [...usesOf(checker, call), ...inPlace].some((use) => {
    const { parent } = wrapped(use);
    if (!ts.isElementAccessExpression(parent)) return false;
    const position = resolveValue(checker, parent.argumentExpression);
    return nodesOfKind<ts.Expression>(position, ts.SyntaxKind.PropertyAccessExpression).some((part) =>
      measuredBy(part),
    );
  });
}

function passOrder(
  checker: Checker,
  { method }: TextSort,
  elements: Misordered,
  kind: Rewrite['kind'],
): Rewrite | undefined {
  if (!method || method.isBorrowed || elements === 'objects' || elements === 'rows') return undefined;
  const { call, args, receiver } = method;
  const start = call.arguments.pos;
  const pass = (text: string): TextEdit[] => [args.length > 0 ? replace(args[0], text) : { start, end: start, text }];
  const common = { kind, choice: 'ascending', description: 'Sort by value, ascending' };
  const converting = '(a, b) => Number(a) - Number(b)';
  if (elements === 'numerals') return { ...common, edits: () => pass(converting) };
  const element = checker.typeOf(receiver).element;
  const subtracts =
    !element || element.isUntyped || element.is('number') || (isInJavaScript(call) && !element.kinds.has('bigint'));
  const plain = subtracts ? '(a, b) => a - b' : elements === 'dates' ? converting : undefined;
  return {
    ...common,
    edits: (library) => pass(library('totalOrder')),
    plain:
      plain === undefined || elements === 'mixed'
        ? undefined
        : { description: 'Sort by subtraction, ascending', edits: () => pass(plain) },
  };
}

/** `[...xs].sort()[Math.floor(xs.length / 2)]`. For an even count, `median` gives the mean of the middle two. */
function toMedian(checker: Checker, { call, list, method }: TextSort): Rewrite | undefined {
  const read = call.parent;
  const source = originOfElements(checker, list);
  if (!method || !ts.isElementAccessExpression(read) || !isPureRead(source) || isFiltered(checker, list))
    return undefined;
  const index = unwrap(read.argumentExpression);
  const floored = ts.isCallExpression(index) && calleeNameOf(index) === 'floor' ? index.arguments.at(0) : undefined;
  const half = asBinary(floored, '/') ?? asBinary(index, '>>');
  const measured = half && numberLiteralOf(half.right) === (floored ? 2 : 1) ? measuredBy(half.left) : undefined;
  if (!measured || !isSameValue(checker, measured, source) || mayHoldComment(read)) return undefined;
  return {
    kind: 'decision',
    choice: 'median',
    description: 'Take the `median`',
    edits: (library) => [replace(read, `${library('median')}(${measured.getText()})`)],
  };
}
