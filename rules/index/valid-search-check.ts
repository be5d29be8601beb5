import ts from 'typescript';
import { isVariable, referencesTo, resolveValue, writesTo } from '../compiler/bindings.js';
import { collectionKindOf, isArrayLike } from '../compiler/collection-kind.js';
import { resolveFunction, soleResultOf } from '../compiler/functions.js';
import { fallbackFor } from '../compiler/syntax/branches.js';
import { asBinary, excerpt, isPlainAssignment, numberLiteralOf, writerOf } from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { type IndexSearch, indexSearchAt, isSentinelTest, possibleSearchesIn } from '../facts/index-searches.js';
import { constantNumberOf } from '../flow/constant-number.js';
import { startsOf } from '../flow/counters.js';
import { asPositionUse } from '../flow/position-uses.js';
import { isTypeTest } from '../flow/shape-signs.js';
import { type Comparison, comparisonOf, holds, isComparison, isTestedForTruth } from '../flow/tests.js';
import { usesOf } from '../flow/values.js';
import { walkRound } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { asKnownCall } from '../models/known-calls.js';
import { replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import {
  addsSought,
  answersQuestion,
  choosesSeparator,
  isOnlyPassedOn,
  lacksSign,
  mayKnowStart,
  needsPredecessor,
  onlyReadsPredecessor,
  putsSoughtFirst,
  separatesMissing,
  takesFirstForMissing,
  testsSuffix,
  usesWithRepeatsOf,
} from './analysis/first-position.js';
import { findBehind, mayFindZero } from './analysis/found-numbers.js';
import { sureUsesOf } from './analysis/sure-uses.js';
import { decision } from './rewrites/choices.js';
import { clampToZero, compareWith, compareWithSentinel, findNaN, replaceOperator } from './rewrites/search-checks.js';

type MessageId =
  | 'truthyIndex'
  | 'skipsFirst'
  | 'fallback'
  | 'constant'
  | 'falsyElement'
  | 'nan'
  | 'lostSign'
  | 'negated'
  | 'neverNull'
  | 'suffix';

/** The operator that puts 0 on the other side. */
const withZero = new Map([
  ['>', '>='],
  ['<', '<='],
  ['>=', '>'],
  ['<=', '<'],
]);

export default createRule<MessageId>({
  name: 'valid-search-check',
  meta: {
    family: 'index',
    description: 'Require a check of a search result to tell "found" from "not found"',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: {
      compare: 'Test for the value that stands for "not found"',
      clamp: 'Turn -1 into 0',
      nan: 'Search with Number.isNaN',
    },
    messages: {
      truthyIndex:
        '`{{search}}` gives -1, which is truthy, when it finds nothing, and 0, which is falsy, for the first element. Compare it with -1.',
      skipsFirst: 'This takes a match at position 0 for no match: `{{search}}` gives -1 for none. Compare it with -1.',
      fallback:
        '`{{search}}` gives -1 when it finds nothing, and -1 is neither falsy nor nullish. Compare it with -1 to choose the fallback.',
      constant: '`{{search}}` gives a position or -1, so this test comes out the same for both. Compare it with -1.',
      falsyElement:
        '`{{search}}` can find 0, which is falsy and is then taken for "not found". Compare it with `undefined`, or give a fallback with `??`.',
      lostSign:
        '`{{search}}` gives -1 when it finds nothing, but this compares it with 1, which is the second position. Compare it with -1.',
      negated:
        '`!` turns the result of `{{search}}` into a boolean before it is compared. Drop the `!` and turn the comparison round.',
      neverNull: '`{{search}}` gives `undefined` when it finds nothing, never `null`. Compare it with `undefined`.',
      suffix:
        '`{{search}}` gives -1 when it finds nothing, and so does this difference for a text that is one character too short. Use `endsWith`.',
      nan: '`{{search}}` compares with `===`, so it never finds NaN. Use `findIndex(Number.isNaN)` or `includes(NaN)`.',
    },
  },
  create(context) {
    const { checker } = context;

    function report(node: ts.Node, messageId: MessageId, call: ts.CallExpression, rewrite?: Rewrite): void {
      context.report({ node, messageId, data: { search: excerpt(call) }, rewrites: [rewrite] });
    }

    /** Whether a use tests the result in any other way than for -1. */
    function isDoubtful(use: ts.Expression): boolean {
      const comparison = comparisonOf(checker, use);
      return comparison
        ? !isSentinelTest(comparison)
        : isTestedForTruth(use) || fallbackFor(use) !== undefined || answersQuestion(use);
    }

    function checkIndex(call: ts.CallExpression): void {
      const maySeekNaN = call.arguments.some((sought) => isNaNConstant(sought) || comparesWithNaN(sought));
      const search = maySeekNaN || usesOf(checker, call).some(isDoubtful) ? indexSearchAt(checker, call) : undefined;
      if (!search) return;
      const { method } = search;
      // A misplaced parenthesis is for `valid-search-argument`.
      if (method && isComparison(method.args[0])) return;
      if (method?.name.endsWith('ndexOf') && !search.isOnString && isNaNConstant(method.args[0]))
        report(call, 'nan', call, findNaN(call));
      if (method?.name.endsWith('Index') && comparesWithNaN(method.args[0])) report(call, 'nan', call);
      for (const use of sureUsesOf(checker, call)) {
        const comparison = comparisonOf(checker, use);
        const fallback = fallbackFor(use);
        if (
          ts.isPrefixUnaryExpression(use.parent) &&
          isTestedForTruth(use) &&
          comparisonOf(checker, use.parent)?.bound !== undefined
        )
          report(use.parent.parent, 'negated', call);
        else if (isTestedForTruth(use)) checkTruthTest(search, use);
        else if (answersQuestion(use)) report(use, 'truthyIndex', call, compareWith('-1', use));
        else if (fallback) checkFallback(call, fallback);
        else if (comparison) checkComparison(search, use, comparison);
      }
    }

    function isNaNConstant(expression: ts.Expression): boolean {
      return Number.isNaN(constantNumberOf(checker, expression));
    }

    function comparesWithNaN(predicate: ts.Expression): boolean {
      const test = ts.isArrowFunction(predicate) ? soleResultOf(predicate) : undefined;
      return (
        test !== undefined &&
        ts.isBinaryExpression(test) &&
        test.operatorToken.getText().startsWith('==') &&
        isNaNConstant(test.right)
      );
    }

    function checkTruthTest(search: IndexSearch, use: ts.Expression): void {
      const { call, list, method } = search;
      const isOnArray = list !== undefined && isArrayLike(collectionKindOf(checker, list.node));
      const isNegated = ts.isPrefixUnaryExpression(use.parent);
      const isInline = unwrap(use) === call;
      // `!text.indexOf(prefix)` and `text.lastIndexOf(prefix, 0)` ask about the start on purpose.
      if (method?.name === 'indexOf' && !isOnArray && isNegated && isInline && !addsSought(use.parent, call)) return;
      if (method?.name === 'lastIndexOf' && method.args.length === 2) return;
      const uses = usesOf(checker, call);
      if (separatesMissing(checker, use, uses) || onlyReadsPredecessor(checker, use, uses)) return;
      if (putsSoughtFirst(use, call) || choosesSeparator(use)) return;
      report(use, 'truthyIndex', call, compareWith('-1', use));
    }

    function checkFallback(call: ts.CallExpression, fallback: ts.BinaryExpression): void {
      const isNullish = fallback.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
      const value = numberLiteralOf(fallback.right);
      // After `list?.indexOf(x)`, the fallback may be for a missing list.
      const isForMissingList = ts.isOptionalChain(call) || checker.typeOf(fallback.left).mayBeMissing;
      if (isNullish && (isForMissingList || value === -1)) return;
      if (value === -1) report(fallback, 'skipsFirst', call, replaceOperator(fallback, '??'));
      else if (!isForMissingList || !separatesMissing(checker, fallback, usesOf(checker, fallback))) {
        report(fallback, 'fallback', call, clampToZero(fallback));
      }
    }

    function checkComparison(search: IndexSearch, use: ts.Expression, comparison: Comparison): void {
      const { call } = search;
      const { node, relation, bound, other } = comparison;
      const uses = usesOf(checker, call);
      const isAgainstMissing =
        (isNullish(other) || other.kind === ts.SyntaxKind.FalseKeyword) &&
        !ts.isOptionalChain(call) &&
        resolveValue(checker, use) === call;
      const isBelowRange = bound !== undefined && bound < 0 && holds(-1, relation, bound) === holds(0, relation, bound);
      if (isAgainstMissing || isBelowRange) {
        if (!separatesMissing(checker, use, uses)) report(node, 'constant', call, compareWithSentinel(comparison));
      } else if (testsSuffix(checker, search, comparison, uses)) {
        report(node, 'suffix', call);
      } else if (lacksSign(checker, search, comparison, uses)) {
        report(node, 'lostSign', call, compareWithSentinel(comparison));
      } else if (takesFirstForMissing(comparison) && (search.method || !isOnlyPassedOn(checker, uses))) {
        if (!context.atLeast('strict') && mayKnowStart(search, comparison)) return;
        // A search from a later position cannot give 0.
        const from = search.method?.name === 'indexOf' ? search.method.args.at(1) : undefined;
        if (from && numberLiteralOf(from) !== 0) return;
        if (separatesMissing(checker, use, uses) || needsPredecessor(checker, search, usesWithRepeatsOf(checker, call)))
          return;
        const operator = bound === 0 ? withZero.get(node.operatorToken.getText()) : undefined;
        report(node, 'skipsFirst', call, operator === undefined ? undefined : replaceOperator(node, operator));
      }
    }

    /** `let at = -1`, which only a loop's counter replaces: a search written out. */
    function checkWrittenOut(declaration: ts.VariableDeclaration): void {
      if (!declaration.initializer || numberLiteralOf(declaration.initializer) !== -1 || !isVariable(declaration))
        return;
      const writes = writesTo(checker, declaration);
      const [write] = writes;
      const walk = writes.length === 1 && isPlainAssignment(write) ? walkRound(checker, write) : undefined;
      if (!walk || !isPlainAssignment(write) || walk.index?.getText() !== write.right.getText()) return;
      const { loop } = walk;
      if (
        walk.counter &&
        !(ts.isForStatement(loop) && startsOf(loop).some(({ value }) => numberLiteralOf(value) === 0))
      )
        return;
      const uses = referencesTo(checker, declaration).filter((use) => !writerOf(use));
      for (const use of uses.filter(({ pos }) => pos >= loop.end)) {
        const comparison = comparisonOf(checker, use);
        if (
          !(comparison ? takesFirstForMissing(comparison) : isTestedForTruth(use)) ||
          separatesMissing(checker, use, uses)
        )
          continue;
        // Code that wants what stands before the match has no use for position 0.
        if (
          !uses.every(
            (other) => !asBinary(other.parent, '-') && asPositionUse(other, undefined)?.method?.args[1] !== other,
          )
        )
          continue;
        context.report({
          node: comparison?.node ?? use,
          messageId: comparison ? 'skipsFirst' : 'truthyIndex',
          data: { search: declaration.name.text },
          evidence: [{ node: write, note: 'it gets the position here' }],
        });
      }
    }

    function checkElement(call: ts.CallExpression): void {
      const find = findBehind(checker, call);
      if (!find) return;
      for (const use of sureUsesOf(checker, call)) {
        checkNullTest(call, find, use);
        const fallback = fallbackFor(use);
        const isTested = isTestedForTruth(use);
        const isReplaced =
          fallback?.operatorToken.kind === ts.SyntaxKind.BarBarToken && numberLiteralOf(fallback.right) !== 0;
        if ((!isTested && !isReplaced) || allowsForZero(call) || !mayFindZero(checker, find)) continue;
        const rewrite = isTested ? compareWith('undefined', use) : fallback && replaceOperator(fallback, '??');
        report(use, 'falsyElement', call, rewrite);
      }
    }

    function checkNullTest(call: ts.CallExpression, find: ts.CallExpression, use: ts.Expression): void {
      const test = asBinary(use.parent, '===', '!==');
      if (
        test?.right.kind !== ts.SyntaxKind.NullKeyword ||
        !asKnownCall(checker, find)?.callback ||
        !resolveFunction(checker, find.arguments[0])
      )
        return;
      const isTestedOtherwise = (other: ts.Expression): boolean =>
        other !== use && (isTestedForTruth(other) || isComparison(other.parent) || isTypeTest(other));
      if (usesOf(checker, call).some(isTestedOtherwise) || checker.typeOf(find).kinds.has('null')) return;
      report(
        test,
        'neverNull',
        call,
        decision('compare', 'Compare with `undefined`', replace(test.right, 'undefined')),
      );
    }

    /** `if (!found && found !== 0)`. */
    function allowsForZero(call: ts.CallExpression): boolean {
      return usesOf(checker, call).some((use) => {
        const comparison = comparisonOf(checker, use);
        return (
          comparison?.relation.endsWith('==') && (comparison.bound === 0 || comparison.other.getText() === 'undefined')
        );
      });
    }

    return {
      SourceFile: (file) => possibleSearchesIn(checker, file).forEach(checkIndex),
      CallExpression: checkElement,
      VariableDeclaration: checkWrittenOut,
    };
  },
});
