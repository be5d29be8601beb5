import ts from 'typescript';
import { asMethodCall, calleeNameOf } from '../compiler/syntax/calls.js';
import { excerpt } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { hints } from '../facts/hints.js';
import { sortOrderOf } from '../facts/sort-order.js';
import { createRule } from '../framework/rule.js';
import { asKnownCall } from '../models/known-calls.js';
import { comparatorFaultsIn, comparatorSitesIn, type Fault, isTieFault } from './analysis/faults.js';
import { exactKeyOrderOf } from './analysis/single-key.js';
import { asBuiltInSort } from './analysis/sites.js';
import { toKeyOrder } from './rewrites/key-order.js';
import { repairsOf } from './rewrites/repairs.js';

const threeWay = 'Return a negative number, zero or a positive number, or write `by(key)`.';

export default createRule({
  name: 'valid-comparator',
  meta: {
    family: 'comparator',
    description: 'Require a comparator to be a strict weak order, and to say so with a sign',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['equivalent', 'repair', 'decision'],
    choices: {
      ascending: 'Put the least key first',
      descending: 'Put the greatest key first',
      'first-key': 'Compare the key of the left operand on both sides',
      'second-key': 'Compare the key of the right operand on both sides',
      'missing-last': 'Put elements without the key last',
      'missing-first': 'Put elements without the key first',
      'keep-ties': 'Return 0 on a tie',
      'strict-test': 'Test with `<` or `>`',
      'next-key': 'Join the keys with `||`',
      return: 'Return the comparison',
    },
    messages: {
      boolean: `{{subject}} answers with a boolean, and false reads as a tie: it {{behaviour}}. ${threeWay}`,
      oneSign: `{{subject}} gives only one sign, so its answers contradict each other: it {{behaviour}}. ${threeWay}`,
      asymmetric:
        '{{subject}} contradicts itself: it {{behaviour}}. Give each test its mirror, so that swapping the arguments flips the sign.',
      mismatchedKeys: '{{subject}} {{behaviour}}. Compare the same key on both sides.',
      intransitive:
        '{{subject}} is not transitive: it {{behaviour}}. Compare one key at a time, and go on to the next only on a tie, as `||` or `thenBy` does.',
      missingKey:
        '{{subject}} lets a missing key disorder the other elements: it {{behaviour}}. Put missing keys first or last; `by(key)` puts them last.',
      mixedKinds:
        "{{subject}} {{behaviour}}. A number is neither less nor greater than a word, so it ties with all of them and disorders the others. Use `''`, or put missing keys first or last.",
      wrongJoint:
        '{{subject}} {{behaviour}}, so the second is not what breaks the ties of the first. Join them with `||`.',
      notAFunction:
        'The `{{method}}` of an array takes a comparator, and throws a TypeError for `{{value}}`. To sort by a key, write `by(key)`.',
      comparatorAsKey:
        '`{{callee}}` takes a function that gives the key of one element, but this one compares two. Return the key, or sort with `sort`.',
      subtractsStrings:
        '{{subject}} {{behaviour}}. That gives NaN, which sorts nothing, for any text but digits, such as a date. Write `by(key)`; if they are digits, convert them with `Number`.',
      ignoresArgument:
        '{{subject}} {{behaviour}}, so the order depends on the engine and on the input order. Compare both elements; to sort by a key, write `by(key)`.',
      noResult: '{{subject}} {{behaviour}}, which reads as a tie for every pair. Return the comparison.',
      random:
        '{{subject}} {{behaviour}}, so its answers contradict each other and the shuffle is biased. Use a Fisher–Yates shuffle, or draw one key for each element first.',
      nonStrictPredicate:
        '{{subject}} must be strict, but it {{behaviour}}, and `fromLessThan` then throws. Test with `<`, not `<=`.',
      nonStrict: '{{subject}} {{behaviour}}, so tied elements lose their order. Return 0 on a tie, or write `by(key)`.',
      ties: '{{subject}} {{behaviour}}, so {{harm}}. Return 0 on a tie, or write `by(key)`.',
      handWritten: 'This comparator spells out an order that the library has by name.',
    },
    options: {
      schema: {
        reportTies: {
          type: 'boolean',
          description:
            'Report faults that show only on ties, or on a key that the comparator tests for. The presets leave those to consistent-comparator-ties.',
        },
      },
      defaults: { reportTies: true },
      inPresets: { reportTies: false },
    },
  },
  create(context) {
    const { checker, options } = context;
    return {
      SourceFile(file): void {
        for (const fault of comparatorFaultsIn(checker, file)) {
          if (isTieFault(fault) && !options.reportTies) continue;
          const isDoubtful =
            fault.absence?.sign === 'defensive' ||
            needsMixedColumn(fault) ||
            partsGetterFromField(fault) ||
            needsTwoOfAKind(fault) ||
            (fault.kind === 'random' && hints.testFile.test(file.fileName));
          if (isDoubtful && !context.atLeast('strict')) continue;
          const { kind, node, subject, behaviour, site } = fault;
          const harm =
            site.role === 'lookup' ? 'the container cannot find its keys' : 'the order of ties depends on the engine';
          context.report({
            node,
            messageId: kind === 'negativeOnTies' || kind === 'positiveOnTies' ? 'ties' : kind,
            data: { subject, behaviour, harm },
            rewrites: repairsOf(checker, fault),
          });
        }
        if (!context.atLeast('migration')) return;
        for (const site of comparatorSitesIn(checker, file)) {
          const order = exactKeyOrderOf(checker, site);
          const rewrite = order && toKeyOrder(checker, site, order, 'equivalent');
          const isLonger = rewrite?.edits((name) => name).some(({ start, end, text }) => text.length > end - start);
          if (rewrite && !isLonger)
            context.report({
              node: site.comparator,
              messageId: 'handWritten',
              rewrites: [{ ...rewrite, plain: undefined }],
            });
        }
      },
      CallExpression(call): void {
        const method = asMethodCall(call);
        const given = method?.name === 'sort' || method?.name === 'toSorted' ? method.args.at(0) : undefined;
        if (
          method &&
          given &&
          (ts.isStringLiteralLike(given) || ts.isObjectLiteralExpression(given)) &&
          checker.typeOf(method.receiver).collectionKind === 'array' &&
          asBuiltInSort(checker, call)
        ) {
          context.report({
            node: given,
            messageId: 'notAFunction',
            data: { method: method.name, value: excerpt(given) },
          });
        }
        if (!calleeNameOf(call).endsWith('By')) return;
        const key = asKnownCall(
          checker,
          call,
          ({ returns, callback }) => returns === 'sort' && callback === 'key',
        )?.callback;
        if (key && sortOrderOf(checker, key)?.isSymmetric) {
          context.report({ node: key, messageId: 'comparatorAsKey', data: { callee: excerpt(call.expression) } });
        }
      },
    };
  },
});

/** "As numbers if both are, else as text" fails only on a list that mixes the two, which nothing shows. */
function needsMixedColumn({ kind, counterexample }: Fault): boolean {
  if (kind !== 'intransitive' || !counterexample?.outcomes.every(({ run }) => run.comparisons.length > 0)) return false;
  return [...counterexample.model.readings.values()].some((reading) => [...reading.values()].some(Number.isNaN));
}

/** The prover chooses a getter's result and the field behind it apart, which may make an element that cannot exist. */
function partsGetterFromField({ counterexample }: Fault): boolean {
  const keys = [...(counterexample?.model.readings.keys() ?? [])];
  return keys.some(({ shape, traits: { declaration } }) => {
    if (!declaration || !ts.isGetAccessor(declaration)) return false;
    const holder = shape.slice(0, shape.lastIndexOf('.'));
    return nodesOfKind<ts.PropertyAccessExpression>(declaration, ts.SyntaxKind.PropertyAccessExpression).some(
      ({ expression, name }) =>
        expression.kind === ts.SyntaxKind.ThisKeyword && keys.some((key) => key.shape === `${holder}.${name.text}`),
    );
  });
}

/** Two different elements would both have to be the default one, or the current one. */
function needsTwoOfAKind({ kind, counterexample }: Fault): boolean {
  if (kind !== 'asymmetric' || !counterexample) return false;
  return [...counterexample.model.readings].some(
    ([{ shape }, reading]) => hints.uniqueFlag.test(shape) && reading.get(0) === true && reading.get(1) === true,
  );
}
