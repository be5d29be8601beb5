import ts from 'typescript';
import { isVariable } from '../compiler/bindings.js';
import { enclosingFunction } from '../compiler/functions.js';
import { elementReadOf, lengthReadOf } from '../compiler/syntax/array-ends.js';
import { fallbackFor, leavesOf, operandsOf } from '../compiler/syntax/branches.js';
import { asMethodCall, calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import { commentAbove } from '../compiler/syntax/comments.js';
import {
  asBinary,
  asMemberAccess,
  contains,
  excerpt,
  isPlainAssignment,
  lineOf,
  nameOf,
  numberLiteralOf,
  operatorOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { isEmptyArray, isEmptyObject, isNullish } from '../compiler/syntax/literals.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { isEmptyCollection } from '../flow/creations.js';
import { factsOf, guardsAt } from '../flow/guards.js';
import { hasExit } from '../flow/loop-exits.js';
import { alwaysPasses } from '../flow/paths.js';
import { comparisonOf, holds, isComparison, isTestedForTruth } from '../flow/tests.js';
import { usesOf } from '../flow/values.js';
import { measuredBy } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods } from '../models/built-ins.js';
import { mayHoldComment } from '../rewrites/dropped-text.js';
import { insertAfter, insertBefore, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { accessesIn, isDereferenced, outcomeOfMissing } from './analysis/element-reads.js';
import { asWrittenLength } from './analysis/lengths.js';
import {
  givesList,
  isCollection,
  isFilledBetween,
  isLookedInto,
  listMakers,
  looksAt,
  mayBeEmptyList,
  pointlessReadOf,
  showsEmpty,
} from './analysis/list-tests.js';
import { listChosenBy, signOfPresence } from './analysis/present-lists.js';
import { sureUsesOf } from './analysis/sure-uses.js';
import { append, decision } from './rewrites/choices.js';

export default createRule({
  name: 'valid-emptiness-check',
  meta: {
    family: 'index',
    description: 'Require a test of a list to tell an empty one from one with elements',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { length: 'Test the length' },
    messages: {
      alwaysTruthy: '`{{source}}` makes a list, which {{quality}} even when it is empty. Test its length.',
      neverMissing:
        '`{{list}}` is always a list{{shown}}, and is truthy even when it is empty, so the other case never runs. Test its length.',
      thenFirst:
        'An empty `{{list}}` passes the test on line {{line}}, and `{{read}}` is then `undefined`, which throws. Test the length too.',
      drained:
        '`{{list}}` stays truthy when line {{line}} has emptied it, so this test never ends the loop. Test its length.',
      constant:
        'No length is negative, so `{{test}}` is {{outcome}} for every list. Compare it with 0 by `>` or `===`.',
      neverFilled: '`{{list}}` starts empty on line {{line}} and nothing is ever put into it, so this finds nothing.',
      freshArray: '`[]` is a new array, equal to no other, so this test is always {{outcome}}. Test the length.',
      inverted:
        '`{{test}}` on line {{line}} lets only an empty list through, so `{{read}}` is `undefined`. Turn the test round.',
      assigned: 'This assigns the length, and so cuts the list. Compare it with `===`.',
      negated:
        '`!` makes a boolean of the length before it is compared, so this test is always {{outcome}}. Drop the `!`.',
      fallbackCompared:
        '`{{operator}}` binds last, so `{{test}}` compares only the fallback. Put parentheses round the length and its fallback.',
      wrongJoin: '`{{read}}` is read only where `{{list}}` is missing, and then throws. Use `{{operator}}`.',
      rendersZero: 'For an empty list this renders the number 0. Compare the length with 0.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkMadeList(call: ts.CallExpression | ts.ArrayLiteralExpression): void {
      const isMaker = ts.isCallExpression(call)
        ? listMakers.has(calleeNameOf(call)) && !ts.isOptionalChain(call)
        : call.elements.length === 0 && ts.isVariableDeclaration(call.parent);
      if (!isMaker) return;
      // That is how the result of `find` is tested.
      const isTestedForNull = ({ parent }: ts.Expression): boolean =>
        asMethodCall(call)?.name === 'filter' && isComparison(parent) && isNullish(parent.right);
      const tests = sureUsesOf(checker, call).filter(
        (use) => isTestedForTruth(use) || fallbackFor(use) || isTestedForNull(use),
      );
      // A test beside a look at the length or an element is only redundant.
      const isRedundant = (use: ts.Expression): boolean =>
        !fallbackFor(use) || isTestedForTruth(use)
          ? isLookedInto(use, usesOf(checker, call))
          : isEmptyArray(fallbackFor(use)?.right ?? use) || isNullish(fallbackFor(use)?.right ?? use);
      // `let list; if (…) list = …; if (list)` asks whether it was set.
      const { parent } = wrapped(call);
      const isSet = (use: ts.Expression): boolean =>
        !isPlainAssignment(parent) || contains(use, parent) || alwaysPasses(use, (node) => node === parent) === true;
      const test = tests.find((use) => !isRedundant(use) && isSet(use));
      if (!test || (ts.isCallExpression(call) && !givesList(checker, call))) return;
      reported.add(test);
      context.report({
        node: test,
        messageId: 'alwaysTruthy',
        data: { source: excerpt(call), quality: isTestedForNull(test) ? 'is there' : 'is truthy' },
        evidence: unwrap(test) === call ? [] : [{ node: call, note: 'the list is made here' }],
        rewrites: [isTestedForTruth(test) ? testLength(test) : undefined],
      });
    }

    /** A choice between a list and something else, by the truth of a list that is never missing. */
    function checkChoice(condition: ts.Expression): void {
      const list = listChosenBy(condition);
      const shownBy = list && !reported.has(list) ? signOfPresence(checker, list) : undefined;
      if (!list || !shownBy) return;
      const isNear = shownBy !== list && shownBy.getSourceFile() === context.sourceFile;
      context.report({
        node: list,
        messageId: 'neverMissing',
        data: { list: excerpt(list), shown: isNear ? ` (line ${lineOf(shownBy)})` : '' },
        evidence: shownBy === list ? [] : [{ node: shownBy, note: 'this shows that it is there' }],
        rewrites: [isTestedForTruth(list) ? testLength(list) : undefined],
      });
    }

    function checkEnd(access: ts.ElementAccessExpression, end: 'first' | 'last'): void {
      const list = unwrap(access.expression);
      if (nameOf(list) === undefined || writerOf(access)) return;
      const scope = enclosingFunction(access) ?? access.getSourceFile();
      const seen = looksAt(scope, list);
      if (seen.tests.length === 0 && !seen.isMeasured) return;
      const guards = guardsAt(checker, access).filter(({ test }) => contains(scope, test));
      const data = { list: excerpt(list), read: excerpt(access) };
      const empty = guards.find((guard) => showsEmpty(checker, guard, list));
      if (
        empty &&
        outcomeOfMissing(checker, access) !== 'expected' &&
        !isFilledBetween(scope, list, empty.test, access)
      ) {
        const evidence = [{ node: empty.test, note: 'the list is empty here' }];
        const where = { test: excerpt(empty.test), line: lineOf(empty.test) };
        context.report({ node: access, messageId: 'inverted', data: { ...data, ...where }, evidence });
      }
      const isMeasured =
        end === 'first'
          ? seen.isMeasured
          : spellingsIn(scope, list).some((one) => !contains(access, one) && lengthReadOf(one));
      const guard =
        isMeasured || !isDereferenced(wrapped(access))
          ? undefined
          : guards.find(
              ({ test, holds }) => seen.tests.includes(test) && holds !== Boolean(asBinary(test, '==', '===')),
            );
      if (!guard || reported.has(guard.test) || !mayBeEmptyList(checker, list, context.atLeast('strict'))) return;
      reported.add(guard.test);
      const { test } = guard;
      const isPositive = !ts.isPrefixUnaryExpression(wrapped(test).parent);
      context.report({
        node: access,
        messageId: 'thenFirst',
        data: { ...data, line: lineOf(test) },
        evidence: [{ node: test, note: 'an empty list passes this test' }],
        rewrites: [
          isComparison(test)
            ? undefined
            : decision(
                'length',
                'Test the length too',
                insertAfter(test, isPositive ? ` && ${test.getText()}.length > 0` : '?.length'),
              ),
        ],
      });
    }

    /** `while (list && list[0].isBlank) list.shift()`. */
    function checkDrain(loop: ts.WhileStatement): void {
      const [first, ...others] = leavesOf(loop.expression, (node) => operandsOf(node, '&&'));
      const uses = nameOf(first) === undefined ? [] : spellingsIn(loop, first);
      const taker = uses.map(methodCalledOn).find((method) => method?.name === 'shift' || method?.name === 'pop');
      if (!taker || uses.some(writerOf) || hasExit(loop)) return;
      const throwsWhenEmpty = (test: ts.Expression): boolean =>
        accessesIn(test, first).some((access) => outcomeOfMissing(checker, access) === 'throws');
      if (others.length > 0 && !throwsWhenEmpty(others[0])) return;
      reported.add(first);
      context.report({
        node: first,
        messageId: 'drained',
        data: { list: excerpt(first), line: lineOf(taker.call) },
        evidence: [{ node: taker.call, note: 'an element is taken out here' }],
        rewrites: [testLength(first)],
      });
    }

    function checkAssigned(node: ts.BinaryExpression): void {
      if (numberLiteralOf(node.right) === undefined || !asWrittenLength(node.left)) return;
      const isKept = ts.isVariableDeclaration(node.parent) && numberLiteralOf(node.right) !== 0;
      if (!isKept && !isTestedForTruth(node)) return;
      context.report({
        node,
        messageId: 'assigned',
        rewrites: [decision('length', 'Use `===`', replace(node.operatorToken, '==='))],
      });
    }

    /** `list?.length ?? 0 > 1`. */
    function checkFallback({ left, right, operatorToken }: ts.BinaryExpression): void {
      if (!isComparison(right) || numberLiteralOf(right.left) === undefined || !measuredBy(left)) return;
      context.report({
        node: right,
        messageId: 'fallbackCompared',
        data: { operator: operatorToken.getText(), test: excerpt(right) },
        rewrites: [decision('length', 'Compare the length', insertBefore(left, '('), insertAfter(right.left, ')'))],
      });
    }

    /** `!list && list.length` and `list || list.length`. */
    function checkJoin(join: ts.BinaryExpression): void {
      const right = unwrap(join.right);
      const read = isComparison(right) ? right.left : ts.isPrefixUnaryExpression(right) ? right.operand : right;
      const list = listReadBy(read);
      const isAnd = operatorOf(join) === '&&';
      const [fact, ...others] = list ? factsOf(checker, join.left, isAnd) : [];
      if (!list || others.length > 0 || fact.holds || fact.test.getText() !== list.getText()) return;
      const operator = isAnd ? '||' : '&&';
      context.report({
        node: join,
        messageId: 'wrongJoin',
        data: { read: excerpt(read), list: excerpt(list), operator },
        rewrites: [
          isAnd && ts.isBinaryExpression(join.parent)
            ? undefined
            : decision('length', `Use \`${operator}\``, replace(join.operatorToken, operator)),
        ],
      });
    }

    function checkComparison(test: ts.BinaryExpression): void {
      const { left } = test;
      if (
        ts.isPrefixUnaryExpression(left) &&
        asBinary(test, '===', '!==') &&
        asWrittenLength(left.operand) &&
        isTestedForTruth(left.operand) &&
        numberLiteralOf(test.right) !== undefined
      ) {
        context.report({ node: test, messageId: 'negated', data: { outcome: String(operatorOf(test) === '!==') } });
      }
      for (const side of [test.left, test.right]) {
        const other = side === test.left ? test.right : test.left;
        if (isEmptyArray(other) && /^[!=]==?$/.test(operatorOf(test) ?? '')) {
          const isEqual = operatorOf(test)?.startsWith('=');
          const edits = [...append(side, '.length'), replace(other, '0')];
          const data = { outcome: String(!isEqual) };
          context.report({
            node: test,
            messageId: 'freshArray',
            data,
            rewrites: [decision('length', 'Test the length', ...edits)],
          });
        }
        const bound = numberLiteralOf(other);
        const list = bound !== undefined && bound <= 0 && !ts.isOptionalChain(side) ? asMemberAccess(side) : undefined;
        const comparison = list?.name === 'length' || list?.name === 'size' ? comparisonOf(checker, side) : undefined;
        if (!list || !comparison || bound === undefined) continue;
        const outcome = holds(0, comparison.relation, bound);
        if (outcome !== holds(1, comparison.relation, bound) || !isCollection(checker, list, test)) continue;
        // The lower end of a range, spelled out.
        if (asBinary(test.parent, '&&', '||') && spellingsIn(test.parent, side).length > 1) continue;
        const operator = side === test.left && bound === 0 ? (outcome ? '>' : '===') : undefined;
        const rewrite = operator && decision('length', `Use \`${operator}\``, replace(test.operatorToken, operator));
        context.report({
          node: test,
          messageId: 'constant',
          data: { test: excerpt(test), outcome: String(outcome) },
          rewrites: [rewrite],
        });
      }
    }

    /** `{list.length && <Rows />}` among the children of an element, or the like in a template. */
    function checkRendered(both: ts.BinaryExpression): void {
      const { parent } = wrapped(both);
      if (!ts.isTemplateSpan(parent) && (!ts.isJsxExpression(parent) || ts.isJsxAttribute(parent.parent))) return;
      // The tags of style sheets and queries treat 0 in their own ways.
      const template = parent.parent.parent;
      if (ts.isTaggedTemplateExpression(template) && nameOf(template.tag) !== 'html') return;
      for (const operand of leavesOf(both.left, (node) => operandsOf(node, '&&'))) {
        if (asWrittenLength(operand)?.offset !== 0) continue;
        const edit = ts.isOptionalChain(operand) ? insertBefore(operand, '!!') : insertAfter(operand, ' > 0');
        context.report({
          node: operand,
          messageId: 'rendersZero',
          rewrites: [decision('length', 'Make it a boolean', edit)],
        });
      }
    }

    function checkNeverFilled(declaration: ts.VariableDeclaration): void {
      const { initializer } = declaration;
      if (
        !initializer ||
        !isVariable(declaration) ||
        isEmptyObject(initializer) ||
        !isEmptyCollection(checker, initializer)
      )
        return;
      // A comment in the brackets, or an earlier value in one above, marks a table that is empty for now.
      if (mayHoldComment(initializer) || commentAbove(declaration).includes(`${declaration.name.text} =`)) return;
      const read = pointlessReadOf(checker, declaration);
      if (!read) return;
      context.report({
        node: read,
        messageId: 'neverFilled',
        data: { list: declaration.name.text, line: lineOf(declaration) },
        evidence: [{ node: declaration, note: 'it starts empty here' }],
      });
    }

    const reported = new Set<ts.Node>();
    return {
      CallExpression: checkMadeList,
      ArrayLiteralExpression: checkMadeList,
      IfStatement: ({ expression }) => checkChoice(expression),
      ConditionalExpression: ({ condition }) => checkChoice(condition),
      WhileStatement: checkDrain,
      VariableDeclaration: checkNeverFilled,
      ElementAccessExpression(access) {
        const { expression: list } = access;
        const read = elementReadOf(list, (other) => other.getText() === list.getText());
        if (read && read.position !== 'other') checkEnd(access, read.position);
      },
      BinaryExpression(node) {
        if (isComparison(node)) checkComparison(node);
        else if (isPlainAssignment(node)) checkAssigned(node);
        else if (asBinary(node, '&&', '||')) checkJoin(node);
        if (operatorOf(node) === '&&') checkRendered(node);
        if (asBinary(node, '??', '||')) checkFallback(node);
        if (operatorOf(node) === '||') checkChoice(node.left);
      },
    };
  },
});

/** The list of `list.length`, `list[0]`, `list[0].name` or `list.includes(x)`, where a missing one throws. */
function listReadBy(read: ts.Expression): ts.Expression | undefined {
  if (ts.isOptionalChain(read)) return undefined;
  if (ts.isElementAccessExpression(read)) return read.expression;
  const method = asMethodCall(read);
  if (method) return arrayMethods.has(method.name) ? method.receiver : undefined;
  const owner = asMemberAccess(read)?.object;
  return asWrittenLength(read)?.list ?? (owner && ts.isElementAccessExpression(owner) ? owner.expression : undefined);
}

function testLength(use: ts.Expression): Rewrite {
  return decision('length', 'Test the length', ...append(use, '.length'));
}
