import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { isArrayLike } from '../compiler/collection-kind.js';
import { enclosingFunction } from '../compiler/functions.js';
import { branchesOf, operandsOf } from '../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import {
  asBinary,
  asMemberAccess,
  contains,
  excerpt,
  isPlainAssignment,
  isPureRead,
  lineOf,
  nameOf,
  numberLiteralOf,
  operatorOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { headWordOf, hints } from '../facts/hints.js';
import { indexSearchAt } from '../facts/index-searches.js';
import { asOffset, startsOf } from '../flow/counters.js';
import { guardsAt } from '../flow/guards.js';
import { kindOf } from '../flow/kinds.js';
import { enclosingLoops } from '../flow/loops.js';
import { mentionsOf, valuesStoredIn } from '../flow/mentions.js';
import { asPositionUse, type PositionUse } from '../flow/position-uses.js';
import { isSameValue, mentions } from '../flow/same-value.js';
import { comparisonOf, isComparison } from '../flow/tests.js';
import { fieldAssignedFrom, originalValueOf, usesOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { insertAfter, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { accessAt, accessOn, outcomeOfMissing } from './analysis/element-reads.js';
import { fixedTestOfIndex, looseSizeTestFor, readBeforeBound } from './analysis/fixed-tests.js';
import { asLength, asWrittenLength } from './analysis/lengths.js';
import {
  emptyChunkPast,
  neighbourUsedBy,
  type Overrun,
  overrunsAfterReset,
  overrunsAtStart,
  overrunsBehindGuard,
  overrunsFromLength,
  overrunsPast,
} from './analysis/loose-bounds.js';
import { decision, renameMethod } from './rewrites/choices.js';

export default createRule({
  name: 'no-out-of-range-index',
  meta: {
    family: 'index',
    description: 'Disallow a bound, a clamp or a computation that lets an index leave its list',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: {
      bound: 'Move the bound by one',
      'from-end': 'Count from the end with at()',
      wrap: 'Add the length before taking the remainder',
      floor: 'Round down',
      swap: 'Swap `max` and `min`',
    },
    messages: {
      bound: '`{{bound}}` lets `{{read}}` on line {{line}} read outside the list. Move the bound by one.',
      emptyChunk: '`{{bound}}` allows a round at the length, where `{{read}}` is empty. Use `<`.',
      noNeighbour: '`{{read}}` is `undefined` for the element at one end, and this use then throws.',
      gap: '`{{read}}` leaves a hole: the next free position is the length itself.',
      atLength: '`{{read}}` is past the last element, which is at `length - 1`.',
      neverLast:
        '`{{index}}` stays below the length of `{{list}}`, so this test is always {{outcome}}. The last element is at `length - 1`.',
      lateBound: '`{{read}}` is used before `{{bound}}` is tested, and throws outside the list. Test the bound first.',
      tooShort: '`{{bound}}` on line {{line}} lets a list of {{size}} through, where `{{read}}` is `undefined`.',
      negative: 'Brackets do not count from the end: `{{read}}` is `undefined`. Use `at()`.',
      clamp: '`{{index}}` can be the length itself, where `{{list}}` has no element. Keep it below the length.',
      wrongSide: '`{{index}}` is the {{end}} position of `{{list}}` or lies outside it. Use `Math.{{opposite}}`.',
      insertClamp: '`{{index}}` stops at the last element, so nothing can be inserted after it. Clamp to the length.',
      emptyClamp:
        'With no elements the upper bound is -1, and it wins over the lower bound of 0. Apply the lower bound last.',
      remainder:
        '`%` keeps the sign, so `{{index}}` is negative one step before the first element. Add the length first.',
      rounded: '`{{index}}` can round up to the length, where `{{list}}` has no element. Use `Math.floor`.',
    },
  },
  create(context) {
    const { checker } = context;

    function reportBound(bound: ts.Node, overruns: readonly Overrun[], rewrite: Rewrite | undefined): void {
      for (const { access, isNeighbour, isCertain } of overruns) {
        if (isNeighbour && !isCertain && !context.atLeast('strict')) continue;
        context.report({
          node: bound,
          messageId: 'bound',
          data: { bound: excerpt(bound), read: excerpt(access), line: lineOf(access) },
          evidence: [{ node: access, note: 'the element is read here' }],
          rewrites: [isNeighbour ? undefined : rewrite],
        });
      }
    }

    function lessOne(length: ts.Expression): Rewrite | undefined {
      return ts.isLeftHandSideExpression(length)
        ? decision('bound', 'Subtract 1', insertAfter(length, ' - 1'))
        : undefined;
    }

    function checkAccess(access: ts.ElementAccessExpression): void {
      const { expression: list, argumentExpression: index } = access;
      if (writerOf(access)) {
        const length = asWrittenLength(index);
        const isGap = length?.offset === 1 && isSameValue(checker, length.list, list);
        if (isGap) context.report({ node: access, messageId: 'gap', data: { read: excerpt(access) } });
        return;
      }
      const size = looseSizeTestFor(checker, access);
      if (size) {
        context.report({
          node: access,
          messageId: 'tooShort',
          data: { bound: excerpt(size), line: lineOf(size), size: index.getText(), read: excerpt(access) },
          evidence: [{ node: size, note: 'the length is tested here' }],
        });
      }
      const isPastEnd = isAtLength(access);
      if (!isPastEnd && (numberLiteralOf(index) ?? 0) >= 0) return;
      const data = { read: excerpt(access) };
      if (isPastEnd) {
        context.report({ node: access, messageId: 'atLength', data, rewrites: [lessOne(index)] });
      } else if (isArrayLike(kindOf(checker, list)) && !mentionsOf(checker, list).some(isWrittenBelowZero)) {
        const edit = {
          start: list.end,
          end: access.end,
          text: `${access.questionDotToken ? '?' : ''}.at(${index.getText()})`,
        };
        context.report({
          node: access,
          messageId: 'negative',
          data,
          rewrites: [decision('from-end', 'Use at()', edit)],
        });
      }
    }

    function isAtLength(access: ts.ElementAccessExpression): boolean {
      const { expression: list, argumentExpression: index } = access;
      const length = asLength(checker, index);
      if (!length || length.offset < 0 || !isSameValue(checker, length.list, list)) return false;
      if (asWrittenLength(index)) return true;
      // A saved length names the next element once anything has run that may add one.
      const scope = enclosingFunction(access);
      const isBetween = ({ pos, end }: ts.Node): boolean => pos >= length.list.end && end <= access.pos;
      if (!scope || !contains(scope, length.list) || enclosingLoops(access).length > 0) return false;
      return (
        !nodesOfKind(scope, ts.SyntaxKind.CallExpression).some(isBetween) &&
        !spellingsIn(scope, list).some(isBetween) &&
        outcomeOfMissing(checker, access) !== 'expected'
      );
    }

    function isWrittenBelowZero(list: ts.Expression): boolean {
      const access = accessOn(list);
      return (
        access !== undefined && writerOf(access) !== undefined && (numberLiteralOf(access.argumentExpression) ?? 0) < 0
      );
    }

    /** The places where a number, or a clamp round it, addresses the list and nothing has compared it. */
    function uncheckedUsesOn(index: ts.Expression, list: ts.Expression): PositionUse[] {
      const outer = argumentUseOf(index)?.call;
      const direct = usesOf(checker, outer && mathNameOf(outer) === 'max' ? outer : index);
      const fields = direct.flatMap((use) =>
        fieldAssignedFrom(checker, use) && isPlainAssignment(use.parent) ? mentionsOf(checker, use.parent.left) : [],
      );
      const uses = [...direct, ...fields];
      if (uses.some((use) => comparisonOf(checker, use))) return [];
      return uses
        .flatMap((use) => asPositionUse(use, undefined) ?? [])
        .filter((use) => isSameValue(checker, use.list, list));
    }

    function isBareRead({ access, node }: PositionUse): boolean {
      return (access === 'read' || access === 'update') && outcomeOfMissing(checker, node) !== 'expected';
    }

    function checkClamp(call: ts.CallExpression): void {
      for (const bound of call.arguments) {
        const length = asLength(checker, bound);
        const uses = length ? uncheckedUsesOn(call, length.list) : [];
        const data = { index: excerpt(call), list: length ? excerpt(length.list) : '' };
        const read = length?.offset === 0 ? uses.find(isBareRead) : undefined;
        const isInsert = ({ method }: PositionUse): boolean =>
          method?.name === 'splice' && method.args.at(1)?.getText() === '0';
        if (read && !uses.some(({ access }) => access === 'call' || access === 'write')) {
          const evidence = [{ node: read.node, note: 'the element is read here' }];
          context.report({ node: call, messageId: 'clamp', data, evidence, rewrites: [lessOne(bound)] });
        } else if (length?.offset === -1 && uses.length > 0 && uses.every(isInsert)) {
          // A move takes the element out after the length was read.
          const block = ts.findAncestor(call, ts.isBlock) ?? call;
          if (spellingsIn(block, length.list).filter((list) => methodCalledOn(list)?.name === 'splice').length > 1)
            continue;
          const written = asBinary(bound, '-');
          const rewrite = written && decision('bound', 'Clamp to the length', replace(written, written.left.getText()));
          context.report({ node: call, messageId: 'insertClamp', data, rewrites: [rewrite] });
        }
      }
      if (context.atLeast('strict') && isClampedFromAboveLast(call))
        context.report({ node: call, messageId: 'emptyClamp' });
    }

    /** `xs[Math.max(i + 1, xs.length - 1)]` and `xs[Math.min(i - 1, 0)]`. */
    function checkClampSide(call: ts.CallExpression, name: 'min' | 'max'): void {
      if (call.arguments.length !== 2) return;
      const isWrongBound = (bound: ts.Expression, list: ts.Expression): boolean => {
        if (name === 'min') return numberLiteralOf(bound) === 0;
        const length = asLength(checker, bound);
        return length?.offset === -1 && isSameValue(checker, length.list, list);
      };
      const [bound, other] =
        numberLiteralOf(call.arguments[0]) === 0 || asWrittenLength(call.arguments[0])
          ? call.arguments
          : [...call.arguments].reverse();
      if (numberLiteralOf(other) !== undefined || (numberLiteralOf(bound) !== 0 && !asLength(checker, bound))) return;
      const read = usesOf(checker, call)
        .map(accessAt)
        .find((access) => access && !writerOf(access) && isWrongBound(bound, access.expression));
      if (!read) return;
      const opposite = name === 'min' ? 'max' : 'min';
      context.report({
        node: call,
        messageId: 'wrongSide',
        data: {
          index: excerpt(call),
          list: excerpt(read.expression),
          end: name === 'min' ? 'first' : 'last',
          opposite,
        },
        evidence: [{ node: read, note: 'the element is read here' }],
        rewrites: [renameMethod(call, opposite, 'swap')],
      });
    }

    function isClampedFromAboveLast({ arguments: args }: ts.CallExpression): boolean {
      const isRaisedToZero = (node: ts.Expression): boolean =>
        ts.isCallExpression(node) &&
        mathNameOf(node) === 'max' &&
        node.arguments.some((one) => numberLiteralOf(one) === 0);
      const isLast = (node: ts.Expression): boolean =>
        branchesOf(originalValueOf(checker, node)).some((branch) => {
          const { base, offset } = asOffset(branch);
          const isCount = hints.amountWord.test(headWordOf(nameOf(base) ?? ''));
          return offset === -1 && isCount && !guardsAt(checker, node).some(({ test }) => mentions(checker, test, base));
        });
      return args.some(isRaisedToZero) && args.some(isLast);
    }

    function checkRounding(call: ts.CallExpression): void {
      const factors = operandsOf(unwrap(call.arguments[0]), '*');
      if (!factors?.some((factor) => mathNameOf(unwrap(factor)) === 'random')) return;
      const length = factors.map((factor) => asLength(checker, factor)).find((one) => one?.offset === 0);
      if (!length || !uncheckedUsesOn(call, length.list).some(isBareRead)) return;
      const data = { index: excerpt(call), list: excerpt(length.list) };
      context.report({ node: call, messageId: 'rounded', data, rewrites: [renameMethod(call, 'floor', 'floor')] });
    }

    function checkRemainder(remainder: ts.BinaryExpression): void {
      const { left, right } = remainder;
      const length = asLength(checker, right);
      if (length && length.offset > 0 && uncheckedUsesOn(remainder, length.list).some(isBareRead)) {
        context.report({
          node: remainder,
          messageId: 'clamp',
          data: { index: excerpt(remainder), list: excerpt(length.list) },
        });
      }
      if (length?.offset !== 0) return;
      const back = branchesOf(originalValueOf(checker, left))
        .map(asOffset)
        .find(({ offset }) => offset < 0);
      if (!back || !isPureRead(back.base) || !mayBeZero(checker, back.base, remainder)) return;
      if (!uncheckedUsesOn(remainder, length.list).some(({ access }) => access !== 'call')) return;
      const sum = `(${unwrap(left).getText()} + ${right.getText()})`;
      const isSimple = ts.isIdentifier(left) || asBinary(unwrap(left), '-');
      const rewrite = isSimple ? decision('wrap', 'Add the length first', replace(left, sum)) : undefined;
      context.report({
        node: remainder,
        messageId: 'remainder',
        data: { index: excerpt(remainder) },
        rewrites: [rewrite],
      });
    }

    function checkCallback(fn: ts.ArrowFunction | ts.FunctionExpression): void {
      const read = neighbourUsedBy(checker, fn);
      if (read) context.report({ node: read, messageId: 'noNeighbour', data: { read: excerpt(read) } });
    }

    function checkTest(test: ts.BinaryExpression): void {
      const read = readBeforeBound(checker, test);
      if (read)
        context.report({ node: read, messageId: 'lateBound', data: { read: excerpt(read), bound: excerpt(test) } });
      for (const [index, length] of [
        [test.left, test.right],
        [test.right, test.left],
      ]) {
        const fixed = fixedTestOfIndex(checker, index, length);
        if (!fixed) continue;
        context.report({
          node: test,
          messageId: 'neverLast',
          data: {
            index: excerpt(asOffset(index).base),
            list: excerpt(fixed.walk.list),
            outcome: String(fixed.outcome),
          },
          evidence: [{ node: fixed.walk.list, note: 'the loop walks the list' }],
        });
      }
    }

    return {
      BinaryExpression(node) {
        const operator = operatorOf(node) ?? '';
        if (operator === '%') checkRemainder(node);
        if (isComparison(node)) checkTest(node);
        if (!/^[<>]=?$/.test(operator)) return;
        reportBound(node, overrunsBehindGuard(checker, node), undefined);
        const chunk = emptyChunkPast(node);
        if (chunk)
          context.report({ node, messageId: 'emptyChunk', data: { bound: excerpt(node), read: excerpt(chunk) } });
        const overruns = overrunsPast(checker, node);
        if (overruns.length === 0) return;
        const other = operator.length === 1 ? `${operator}=` : operator[0];
        const isPlain = asOffset(node.left).offset === 0 && asOffset(node.right).offset === 0;
        reportBound(
          node,
          overruns,
          isPlain ? decision('bound', `Use \`${other}\``, replace(node.operatorToken, other)) : undefined,
        );
      },
      ForStatement(loop) {
        for (const start of startsOf(loop)) {
          const overruns = overrunsAtStart(checker, loop, start, start.value);
          if (overruns.length > 0)
            reportBound(start.node, overruns, ts.isNumericLiteral(start.value) ? undefined : lessOne(start.value));
        }
      },
      WhileStatement: (loop) => reportBound(loop.expression, overrunsFromLength(checker, loop), undefined),
      ArrowFunction: checkCallback,
      FunctionExpression: checkCallback,
      IfStatement: (statement) => reportBound(statement.expression, overrunsAfterReset(checker, statement), undefined),
      ElementAccessExpression: checkAccess,
      CallExpression(call) {
        const getter = /^(at|item|charAt)$/.test(calleeNameOf(call)) ? asMethodCall(call) : undefined;
        const length = getter?.args.length === 1 ? asWrittenLength(getter.args[0]) : undefined;
        if (getter && length && length.offset >= 0 && isSameValue(checker, length.list, getter.receiver))
          context.report({
            node: call,
            messageId: 'atLength',
            data: { read: excerpt(call) },
            rewrites: [lessOne(getter.args[0])],
          });
        const name = call.arguments.length > 0 ? mathNameOf(call) : undefined;
        if (name === 'min' || name === 'max') checkClampSide(call, name);
        if (name === 'min') checkClamp(call);
        else if (name === 'round' || name === 'ceil') checkRounding(call);
      },
    };
  },
});

function mathNameOf(node: ts.Node): string | undefined {
  const callee = ts.isCallExpression(node) ? asMemberAccess(node.expression) : undefined;
  return callee && ts.isIdentifier(callee.object) && callee.object.text === 'Math' ? callee.name : undefined;
}

/** Whether the number is a position that a search or a loop gave, or one that itself wraps round, and is not tested. */
function mayBeZero(checker: Checker, position: ts.Expression, use: ts.Node): boolean {
  if (guardsAt(checker, use).some(({ test }) => mentions(checker, test, position))) return false;
  const value = originalValueOf(checker, position);
  if (ts.isCallExpression(value) && indexSearchAt(checker, value)) return true;
  return (
    hints.zeroBasedWord.test(headWordOf(nameOf(position) ?? '')) ||
    valuesStoredIn(checker, position).some((value) => value === use)
  );
}
