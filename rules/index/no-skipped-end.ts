import ts from 'typescript';
import { referencesTo, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction } from '../compiler/functions.js';
import { lengthReadOf } from '../compiler/syntax/array-ends.js';
import { statementsOf } from '../compiler/syntax/branches.js';
import { asMethodCall, calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  excerpt,
  isAssignment,
  isPlainAssignment,
  nameOf,
  numberLiteralOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { headWordOf, hints } from '../facts/hints.js';
import { amountAddedBy, stepsOf } from '../flow/counters.js';
import { breaksOf, returnsOf } from '../flow/loop-exits.js';
import { definitionsReaching, originalValueOf, valueWrittenBy } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { accessesIn, accessOn } from './analysis/element-reads.js';
import { type ShortRange, shortRangeOf } from './analysis/short-ranges.js';
import { decision } from './rewrites/choices.js';

export default createRule({
  name: 'no-skipped-end',
  meta: {
    family: 'index',
    description: 'Disallow a loop over a list that leaves out its first or last element for no visible reason',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { include: 'Visit that element too' },
    messages: {
      lateStart: 'The total starts at 0, but this loop starts after the first element of `{{list}}`.',
      skipped:
        'This loop stops before the {{end}} element of `{{list}}`, and nothing else in the function looks at that element or at a neighbour.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(loop: ts.ForStatement | ts.WhileStatement): void {
      const range = shortRangeOf(checker, loop);
      if (!range) return;
      const { list, counter, end, node, edit } = range;
      const accesses = accessesIn(loop.statement, list);
      const isAtCounter = (access: ts.ElementAccessExpression): boolean =>
        access.argumentExpression.getText() === counter.text;
      if (accesses.length === 0 || !accesses.every(isAtCounter)) return;
      if (range.cause === 'size' ? !accesses.every(writerOf) : accesses.some(writerOf)) return;
      const looksAround = ({ parent }: ts.Node): boolean =>
        asBinary(parent, '+', '-', '<', '>') !== undefined && parent.parent !== range.step;
      if (identifiersNamed(loop.statement, counter.text).some(looksAround) || seesEndElsewhere(loop, range)) return;
      if (!isSuspect(loop, range) && (range.cause === 'start' || !context.atLeast('strict'))) return;
      context.report({
        node,
        messageId: range.cause === 'start' ? 'lateStart' : 'skipped',
        data: { end, list: excerpt(list) },
        rewrites: [decision('include', 'Visit that element too', edit)],
      });
    }

    /** Loops stop short of the leaf of a path and of the root of a stack, and start after a heading, on purpose. */
    function isSuspect(loop: ts.IterationStatement, { cause, end, list }: ShortRange): boolean {
      if (cause === 'size') return true;
      if (cause === 'start') return sumsFromZero(checker, loop, list);
      const isSearch = returnsOf(loop).length + breaksOf(loop).length > 0 && !carriesValue(loop);
      if (end === 'last')
        return (
          isSearch &&
          !hints.pathWord.test(headWordOf(nameOf(list) ?? '')) &&
          !hints.pathWord.test(headWordOf(calleeNameIn(list)))
        );
      const isRemoval = spellingsIn(loop.statement, list).some(
        (mention) => methodCalledOn(mention)?.name === 'splice' && methodCalledOn(mention)?.args.length === 2,
      );
      return isRemoval || (isSearch && givesElement(loop, list));
    }

    function calleeNameIn(list: ts.Expression): string {
      const value = originalValueOf(checker, list);
      return ts.isCallExpression(value) ? calleeNameOf(value) : '';
    }

    function seesEndElsewhere(loop: ts.IterationStatement, { list, counter, length, cause }: ShortRange): boolean {
      const scope = enclosingFunction(loop) ?? loop.getSourceFile();
      const isOutside = (node: ts.Node): boolean => !contains(loop, node);
      const picks = (mention: ts.Expression): boolean =>
        (accessOn(mention) !== undefined && !isWalkedAgain(mention) && !areExclusive(mention, loop)) ||
        (cause !== 'size' && methodCalledOn(mention) !== undefined) ||
        (asBinary(lengthReadOf(mention)?.parent, '-') !== undefined && mention !== length);
      const variable = variableOf(checker, counter);
      return (
        spellingsIn(scope, list).some((mention) => isOutside(mention) && picks(mention)) ||
        asMethodCall(originalValueOf(checker, list))?.name === 'split' ||
        (variable !== undefined &&
          referencesTo(checker, variable).some(
            (read) =>
              read.pos >= loop.end &&
              !writerOf(read) &&
              definitionsReaching(checker, variable, read).some((write) => contains(loop, write)),
          ))
      );
    }

    return { ForStatement: check, WhileStatement: check };
  },
});

/** Whether the two stand in opposite branches of one `if`. */
function areExclusive(a: ts.Node, b: ts.Node): boolean {
  const fork = ts.findAncestor(a, (node) => contains(node, b));
  return fork !== undefined && ts.isIfStatement(fork) && !contains(fork.expression, a);
}

/** Whether the loop returns or keeps the element that it stops at. */
function givesElement(loop: ts.IterationStatement, list: ts.Expression): boolean {
  return accessesIn(loop.statement, list).some(
    ({ parent }) => ts.isReturnStatement(parent) || isPlainAssignment(parent),
  );
}

/** Whether the loop does nothing but add each element to a total that starts at 0. */
function sumsFromZero(checker: Checker, loop: ts.IterationStatement, list: ts.Expression): boolean {
  const statements = statementsOf(loop.statement);
  const sum =
    statements.length === 1 && ts.isExpressionStatement(statements[0])
      ? asBinary(statements[0].expression, '+=')
      : undefined;
  const total = sum && accessesIn(sum.right, list).length > 0 ? variableOf(checker, sum.left) : undefined;
  const seeds = sum && total ? definitionsReaching(checker, total, sum.left).filter((write) => write !== sum) : [];
  const seed = total && seeds.length === 1 ? valueWrittenBy(seeds[0], total) : undefined;
  return seed !== undefined && numberLiteralOf(seed) === 0;
}

/** `list[i]` in another loop that counts with `i`, which singles out no end. */
function isWalkedAgain(list: ts.Expression): boolean {
  const loop = ts.findAncestor(list, ts.isForStatement);
  const index = accessOn(list)?.argumentExpression.getText();
  return loop !== undefined && stepsOf(loop).some(({ name }) => name.text === index);
}

/** `node = node[key]`: each round builds on the one before. */
function carriesValue(loop: ts.IterationStatement): boolean {
  return nodesOfKind(loop.statement, ts.SyntaxKind.BinaryExpression).some(
    (node) =>
      isAssignment(node) &&
      amountAddedBy(node) === undefined &&
      (!isPlainAssignment(node) || identifiersNamed(node.right, node.left.getText()).length > 0),
  );
}
