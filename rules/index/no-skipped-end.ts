import ts from 'typescript';
import { referencesTo, variableOf } from '../compiler/bindings.js';
import { enclosingFunction } from '../compiler/functions.js';
import { lengthReadOf } from '../compiler/syntax/array-ends.js';
import { asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  excerpt,
  isAssignment,
  isIncrementOrDecrement,
  isPlainAssignment,
  numberLiteralOf,
  operatorOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { startsOf, stepsOf } from '../flow/counters.js';
import { breaksOf, returnsOf } from '../flow/loop-exits.js';
import { originalValueOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import { accessesIn, accessOn } from './analysis/element-reads.js';
import { asWrittenLength } from './analysis/lengths.js';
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
      skipped:
        'This loop stops before the {{end}} element of `{{list}}`, and nothing else in the function looks at that element or at a neighbour.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(loop: ts.ForStatement): void {
      const test = asBinary(loop.condition, '<', '>');
      const [step] = stepsOf(loop) as (ReturnType<typeof stepsOf>[number] | undefined)[];
      if (!test || step?.name.text !== test.left.getText() || stepsOf(loop).length > 1) return;
      const counter = step.name.text;
      const isUp = operatorOf(test) === '<';
      const last = isUp ? test.right : startsOf(loop).find(({ name }) => name.text === counter)?.value;
      const length = last && asWrittenLength(last);
      if (length?.offset !== -1 || step.amount !== (isUp ? 1 : -1) || (!isUp && numberLiteralOf(test.right) !== 0))
        return;
      const { list } = length;
      const accesses = accessesIn(loop.statement, list);
      const isAtCounter = (access: ts.ElementAccessExpression): boolean =>
        access.argumentExpression.getText() === counter;
      if (accesses.length === 0 || !accesses.every(isAtCounter) || accesses.some(writerOf)) return;
      if (
        identifiersNamed(loop.statement, counter).some(
          ({ parent }) => asBinary(parent, '+', '-', '<', '>') ?? isIncrementOrDecrement(parent),
        )
      )
        return;
      // From 1 to the last but one is the inside of the list.
      if (startsOf(loop).some(({ value }) => isUp && numberLiteralOf(value) === 1)) return;
      if (seesEndElsewhere(loop, list, step.name)) return;
      // Loops stop short of the leaf of a path and of the root of a stack on purpose.
      const isSuspect = isUp
        ? returnsOf(loop).length + breaksOf(loop).length > 0 && !carriesValue(loop)
        : spellingsIn(loop.statement, list).some((mention) => methodCalledOn(mention)?.name === 'splice');
      if (!isSuspect && !context.atLeast('strict')) return;
      const edit = isUp ? replace(test.right, `${list.getText()}.length`) : replace(test.operatorToken, '>=');
      context.report({
        node: test,
        messageId: 'skipped',
        data: { end: isUp ? 'last' : 'first', list: excerpt(list) },
        rewrites: [decision('include', 'Visit that element too', edit)],
      });
    }

    function seesEndElsewhere(loop: ts.ForStatement, list: ts.Expression, counter: ts.Identifier): boolean {
      const scope = enclosingFunction(loop) ?? loop.getSourceFile();
      const isOutside = (node: ts.Node): boolean => !contains(loop, node);
      const picks = (mention: ts.Expression): boolean =>
        (accessOn(mention) !== undefined && !isWalkedAgain(mention)) ||
        methodCalledOn(mention) !== undefined ||
        asBinary(lengthReadOf(mention)?.parent, '-') !== undefined;
      const variable = variableOf(checker, counter);
      return (
        spellingsIn(scope, list).some((mention) => isOutside(mention) && picks(mention)) ||
        asMethodCall(originalValueOf(checker, list))?.name === 'split' ||
        (variable !== undefined &&
          isOutside(variable) &&
          referencesTo(checker, variable).some(({ pos }) => pos >= loop.end))
      );
    }

    return { ForStatement: check };
  },
});

/** `list[i]` in another loop that counts with `i`, which singles out no end. */
function isWalkedAgain(list: ts.Expression): boolean {
  const loop = ts.findAncestor(list, ts.isForStatement);
  const index = accessOn(list)?.argumentExpression.getText();
  return loop !== undefined && stepsOf(loop).some(({ name }) => name.text === index);
}

/** `node = node[key]`: each round builds on the one before. */
function carriesValue(loop: ts.ForStatement): boolean {
  return nodesOfKind(loop.statement, ts.SyntaxKind.BinaryExpression).some(
    (node) =>
      isAssignment(node) && (!isPlainAssignment(node) || identifiersNamed(node.right, node.left.getText()).length > 0),
  );
}
