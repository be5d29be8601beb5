import ts from 'typescript';
import { resolveValue } from './analysis/bindings.js';
import { asMethodCall } from './analysis/calls.js';
import { collectionKindOf } from './analysis/collection-kind.js';
import { heldValueOf, originalValueOf, usesOf } from './analysis/lineage/value-flow.js';
import { globalNameOf } from './analysis/origins.js';
import { needsPredecessor, separatesMissing, takesFirstForMissing } from './analysis/searches/first-position.js';
import { mayFindZero } from './analysis/searches/found-numbers.js';
import { type IndexSearch, indexSearchesIn } from './analysis/searches/index-searches.js';
import { comparisonOf, fallbackFor, holds, isTestedForTruth } from './analysis/searches/tests.js';
import { excerpt, numberLiteralOf } from './analysis/syntax.js';
import { mayBeMissing, typeOf } from './analysis/value-kinds.js';
import { unwrap } from './analysis/wrappers.js';
import { createRule } from './framework/rule.js';
import { clampToZero, compareWith, findNaN, replaceOperator } from './rewrites/search-checks.js';

export default createRule({
  name: 'valid-search-check',
  meta: {
    family: 'index',
    description: 'Require a check of a search result to tell "found" from "not found"',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    messages: {
      truthyIndex:
        '`{{search}}` gives -1, which is truthy, when it finds nothing, and 0, which is falsy, for the first element. Compare it with -1.',
      skipsFirst: 'This takes a match at position 0 for no match: `{{search}}` gives -1 for none. Compare it with -1.',
      fallback:
        '`{{search}}` gives -1 when it finds nothing, and `{{operator}}` lets -1 through. Compare it with -1 to choose the fallback.',
      constant: '`{{search}}` gives a position or -1, so this test comes out the same for both. Compare it with -1.',
      falsyElement:
        '`{{search}}` can find 0, which is falsy and is then taken for "not found". Compare it with `undefined`, or use `??`.',
      nan: '`{{method}}` compares with `===`, so it never finds NaN. Use `findIndex(Number.isNaN)` or `includes(NaN)`.',
    },
  },
  create(context) {
    const { checker } = context;

    /** The uses that can hold nothing but this result. */
    function sureUsesOf(call: ts.CallExpression): ts.Expression[] {
      return usesOf(checker, call).filter((use) => !ts.isIdentifier(unwrap(use)) || heldValueOf(checker, use));
    }

    function checkIndex(search: IndexSearch): void {
      const { call, method, isOnString } = search;
      const uses = usesOf(checker, call);
      const data = { search: excerpt(call) };
      const sought = method?.name.endsWith('ndexOf') && !isOnString ? method.args[0] : undefined;
      if (sought && isNaN(sought)) {
        context.report({
          node: call,
          messageId: 'nan',
          data: { method: method?.name ?? '' },
          rewrites: [findNaN(call)],
        });
      }
      for (const use of sureUsesOf(call)) {
        const comparison = comparisonOf(checker, use);
        const fallback = fallbackFor(use);
        if (isTestedForTruth(use)) {
          if (separatesMissing(checker, use, uses) || isPrefixTest(search, use)) continue;
          // `if (text.indexOf(prefix))` is also an old way to ask whether the text starts otherwise.
          const isSure = !isOnString && !ts.isOptionalChain(call) && uses.length === 1 && isArraySearch(search);
          const rewrite = compareWith(
            '-1',
            use,
            isSure && !ts.isPrefixUnaryExpression(use.parent) ? 'repair' : 'decision',
          );
          context.report({ node: use, messageId: 'truthyIndex', data, rewrites: [rewrite] });
        } else if (fallback) {
          const operator = fallback.operatorToken.getText();
          const isForMissingList = mayBeMissing(checker, typeOf(checker, use)) || ts.isOptionalChain(call);
          if (operator === '??' && isForMissingList) continue;
          if (isForMissingList && numberLiteralOf(fallback.right) === 0 && isCheckedLater(fallback)) continue;
          const isMinusOne = numberLiteralOf(fallback.right) === -1;
          if (isMinusOne && operator === '??') continue;
          const rewrites = [isMinusOne ? replaceOperator(fallback, '??', 'repair') : clampToZero(fallback)];
          context.report({
            node: fallback,
            messageId: isMinusOne ? 'skipsFirst' : 'fallback',
            data: { ...data, operator },
            rewrites,
          });
        } else if (comparison && takesFirstForMissing(comparison)) {
          if (separatesMissing(checker, use, uses) || needsPredecessor(checker, search, uses)) continue;
          const { node, bound } = comparison;
          const operator = { '>': '>=', '<': '<=', '>=': '>', '<=': '<' }[node.operatorToken.getText()];
          const rewrite = bound === 0 && operator ? replaceOperator(node, operator, 'decision') : undefined;
          context.report({ node, messageId: 'skipsFirst', data, rewrites: [rewrite] });
        } else if (comparison) {
          const { node, relation, bound, other } = comparison;
          const isAlwaysSame =
            bound === undefined
              ? /^(undefined|null)$/.test(other.getText()) && !ts.isOptionalChain(call) && isOnlySource(use, call)
              : bound < 0 &&
                [0, 1].every((at) => holds(at, relation, bound) === holds(-1, relation, bound)) &&
                !relation.endsWith('==');
          if (isAlwaysSame && !separatesMissing(checker, use, uses))
            context.report({ node, messageId: 'constant', data });
        }
      }
    }

    function isNaN(expression: ts.Expression): boolean {
      const value = originalValueOf(checker, expression);
      return value.getText().endsWith('NaN') && /^(Number\.)?NaN$/.test(globalNameOf(checker, value) ?? '');
    }

    function isArraySearch({ list }: IndexSearch): boolean {
      return list !== undefined && collectionKindOf(checker, list.node) === 'array';
    }

    /** `!text.indexOf(prefix)` and `text.lastIndexOf(prefix, 0)` ask about the start on purpose. */
    function isPrefixTest(search: IndexSearch, use: ts.Expression): boolean {
      const mayBeText = search.isOnString || (search.method?.name === 'indexOf' && !isArraySearch(search));
      const isNegated = ts.isPrefixUnaryExpression(use.parent) && unwrap(use) === search.call;
      return (mayBeText && isNegated) || (search.method?.name === 'lastIndexOf' && search.method.args.length === 2);
    }

    function isCheckedLater(fallback: ts.Expression): boolean {
      return separatesMissing(checker, fallback, usesOf(checker, fallback));
    }

    function isOnlySource(use: ts.Expression, call: ts.CallExpression): boolean {
      return resolveValue(checker, use) === call;
    }

    function checkElement(call: ts.CallExpression): void {
      if (!asMethodCall(call)?.name.match(/^find(Last)?$/)) return;
      const data = { search: excerpt(call) };
      for (const use of sureUsesOf(call)) {
        const fallback = fallbackFor(use);
        const isReplaced =
          fallback?.operatorToken.kind === ts.SyntaxKind.BarBarToken && numberLiteralOf(fallback.right) !== 0;
        const isTested = isTestedForTruth(use);
        if ((!isTested && !isReplaced) || isZeroAllowedFor(call) || !mayFindZero(checker, call)) continue;
        const rewrite = isTested
          ? compareWith('undefined', use, 'decision')
          : fallback && replaceOperator(fallback, '??', 'decision');
        context.report({ node: use, messageId: 'falsyElement', data, rewrites: [rewrite] });
      }
    }

    /** `if (!found && found !== 0)`. */
    function isZeroAllowedFor(call: ts.CallExpression): boolean {
      return usesOf(checker, call).some((use) => {
        const comparison = comparisonOf(checker, use);
        return (
          comparison !== undefined &&
          comparison.relation.endsWith('==') &&
          (comparison.bound === 0 || comparison.other.getText() === 'undefined')
        );
      });
    }

    return { SourceFile: (file) => indexSearchesIn(checker, file).forEach(checkIndex), CallExpression: checkElement };
  },
});
