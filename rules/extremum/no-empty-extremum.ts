import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { libraryExportOf } from '../compiler/imports.js';
import type { MethodCall } from '../compiler/syntax/calls.js';
import { asMemberAccess, excerpt, lineSeenFrom } from '../compiler/syntax/expressions.js';
import { fieldOf } from '../compiler/syntax/literals.js';
import { type Emptiness, emptinessOf } from '../facts/emptiness.js';
import {
  asMathExtremum,
  type Direction,
  emptyResultOf,
  type MathExtremum,
  nounOf,
} from '../facts/extrema/math-extremum.js';
import { scansIn } from '../facts/extrema/scans.js';
import { isRefuted } from '../facts/fact.js';
import { hints } from '../facts/hints.js';
import { isCount } from '../facts/number-range.js';
import { constantNumberOf } from '../flow/constant-number.js';
import { elementsOf, originsOf } from '../flow/origins.js';
import { createRule, type Evidence } from '../framework/rule.js';
import { fallbackAfter, isIncremented, isPutAside, toleratesInfinity } from './analysis/result-uses.js';
import { fallbackToIfEmpty, ifEmptyChoices } from './rewrites/empty-repairs.js';

function describe(emptiness: Emptiness, use: ts.Node): string {
  if (!isRefuted(emptiness)) return 'Nothing here rules out an empty list';
  return emptiness.cause === 'filtered'
    ? `The filter may keep nothing (${lineSeenFrom(use, emptiness.node)})`
    : `The list starts empty (${lineSeenFrom(use, emptiness.node)})`;
}

function evidenceOf(emptiness: Emptiness): Evidence | undefined {
  return isRefuted(emptiness)
    ? { node: emptiness.node, note: emptiness.cause === 'filtered' ? 'this may keep nothing' : 'it starts empty' }
    : undefined;
}

export default createRule({
  name: 'no-empty-extremum',
  meta: {
    family: 'extremum',
    description: 'Disallow a maximum or minimum of a list that may be empty, unless it says what that gives',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: {
      fallback: 'Use the fallback for an empty list too',
      zero: 'Give 0 for an empty list',
      throw: 'Throw for an empty list',
    },
    messages: {
      infinite:
        '{{why}}, and the {{noun}} of no values is {{result}}. Test the length, or use {{name}}(…, { ifEmpty: … }).',
      missedFallback:
        'The {{noun}} of no values is {{result}}, which `{{operator}} {{fallback}}` lets through. Use {{name}}(…, { ifEmpty: {{fallback}} }).',
      throws:
        '{{why}}, and {{method}} without a first value throws a TypeError for one. Test the length, or use {{name}}(…, { ifEmpty: … }).',
    },
  },
  create(context) {
    const { checker } = context;

    /** `written` is the `ifEmpty` of a library call that kept the infinity of `Math.max`. */
    function check(
      call: ts.CallExpression,
      direction: Direction,
      lists: readonly ts.Expression[],
      written: MathExtremum | ts.Expression,
    ): void {
      const found = lists.map((list) => emptinessOf(checker, list));
      if (found.includes('proved') || toleratesInfinity(checker, call, lists[0])) return;
      const data = { noun: nounOf(direction), name: direction, result: emptyResultOf(direction) };
      const fallback = fallbackAfter(checker, call);
      if (fallback) {
        if (constantNumberOf(checker, fallback.right) === Number(data.result)) return;
        context.report({
          node: call,
          messageId: 'missedFallback',
          data: { ...data, operator: fallback.operatorToken.getText(), fallback: excerpt(fallback.right) },
          rewrites: [fallbackToIfEmpty(checker, written, fallback)],
        });
        return;
      }
      const isEvident =
        'lists' in written &&
        found.every(isRefuted) &&
        (context.atLeast('strict') || (!isPutAside(call) && !hints.testFile.test(context.sourceFile.fileName)));
      // A next id is first needed when there are none; one more than the longest is a column's width.
      const isNextId =
        isIncremented(checker, call) &&
        (context.atLeast('strict') || (lists.length === 1 && !startsFilled(checker, lists[0]))) &&
        !originsOf(checker, elementsOf(lists[0])).every(isCount);
      if (!isEvident && !isNextId) return;
      context.report({
        node: call,
        messageId: 'infinite',
        data: { ...data, why: describe(found[0], call) },
        evidence: found.map(evidenceOf),
        rewrites: ifEmptyChoices(checker, written),
      });
    }

    function checkLibraryCall(call: ts.CallExpression): void {
      const ifEmpty = call.arguments.length === 2 ? fieldOf(call.arguments[1], 'ifEmpty') : undefined;
      const name = ifEmpty && libraryExportOf(checker, call.expression);
      if (!ifEmpty || (name !== 'max' && name !== 'min')) return;
      if (constantNumberOf(checker, ifEmpty) === Number(emptyResultOf(name)))
        check(call, name, [call.arguments[0]], ifEmpty);
    }

    function checkReducer({ call, name: method, receiver }: MethodCall, direction: Direction): void {
      const emptiness = emptinessOf(checker, receiver);
      if (emptiness === 'proved' || (emptiness === 'unknown' && !context.atLeast('strict'))) return;
      context.report({
        node: call,
        messageId: 'throws',
        data: { why: describe(emptiness, call), method, name: direction },
        evidence: [evidenceOf(emptiness)],
      });
    }

    return {
      CallExpression(call) {
        const math = asMathExtremum(checker, call);
        if (!math) checkLibraryCall(call);
        else if (math.lists.length > 0 && math.fixed.length === 0) check(call, math.direction, math.lists, math);
      },
      SourceFile(file) {
        for (const { reduce, direction } of scansIn(checker, file)) {
          if (reduce?.args.length === 1) checkReducer(reduce, direction);
        }
      },
    };
  },
});

/** Whether the variable or field is declared with elements, as in `new Set([0])` or `ref([1, 2])`. */
function startsFilled(checker: Checker, list: ts.Expression): boolean {
  const member = asMemberAccess(list);
  const declaration = checker.declarationOf(member?.name === 'value' ? member.object : list);
  const isHolder = declaration && (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration));
  const start = isHolder ? declaration.initializer : undefined;
  const literal = start && ts.isCallOrNewExpression(start) ? start.arguments?.at(0) : start;
  return literal !== undefined && ts.isArrayLiteralExpression(literal) && !literal.elements.every(ts.isSpreadElement);
}
