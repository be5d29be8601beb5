import ts from 'typescript';
import { isVariable, variableOf, writesTo } from '../compiler/bindings.js';
import { leavesOf, operandsOf } from '../compiler/syntax/branches.js';
import {
  asBinary,
  contains,
  excerpt,
  isIncrementOrDecrement,
  isPureRead,
  lineOf,
  numberLiteralOf,
  operatorOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { identifiersIn, identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { startsOf, stepsOf } from '../flow/counters.js';
import { type Comparison, comparisonOf, holds, isComparison } from '../flow/tests.js';
import { createRule } from '../framework/rule.js';
import { insertAfter, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { asWrittenLength } from './analysis/lengths.js';
import { decision } from './rewrites/choices.js';

export default createRule({
  name: 'valid-loop-direction',
  meta: {
    family: 'index',
    description: "Require a loop's counter to start inside its bound and to move towards it",
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { step: 'Step the other way', test: 'Turn the test round', start: 'Start at 0' },
    messages: {
      away: '`{{step}}` moves `{{counter}}` away from the bound in `{{test}}`, so the test never ends the loop. Turn the step or the test round.',
      noStart:
        '`{{counter}}` starts as `undefined`, for which `{{test}}` fails, so the loop does not run. Give it a first value.',
      never:
        '`{{test}}` fails for the first value of `{{counter}}`{{why}}, so the loop does not run. Turn the test round.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(loop: ts.ForStatement, test: ts.Expression): void {
      if (!isComparison(test)) return;
      for (const step of stepsOf(loop)) {
        const counter = step.name.text;
        const side = [test.left, test.right].find((operand) => ts.isIdentifier(operand) && operand.text === counter);
        const comparison = side && step.amount ? comparisonOf(checker, side) : undefined;
        if (!comparison || !step.amount || comparison.relation === '!==') continue;
        const start = startsOf(loop).find(({ name }) => name.text === counter)?.value;
        const data = { counter, step: excerpt(step.node), test: excerpt(test), why: '' };
        if (comparison.relation === '===') {
          if (start && numberLiteralOf(start) === 0 && asWrittenLength(comparison.other)?.offset === 0)
            context.report({ node: test, messageId: 'never', data });
          continue;
        }
        const blank = start ? undefined : blankDeclarationOf(loop, counter);
        if (blank)
          context.report({
            node: blank,
            messageId: 'noStart',
            data,
            rewrites: [step.amount > 0 ? decision('start', 'Start at 0', insertAfter(blank, ' = 0')) : undefined],
          });
        else if (comparison.relation.startsWith('<') === step.amount > 0) {
          const guard = start && guardAgainst(loop, start, comparison);
          if (!guard) continue;
          context.report({
            node: test,
            messageId: 'never',
            data: { ...data, why: `, as line ${lineOf(guard)} shows` },
            evidence: [{ node: guard, note: 'the start is beyond the bound here' }],
          });
        } else if (!identifiersNamed(loop.statement, counter).some(writerOf) && !movesToo(loop, comparison.other)) {
          if (start && startsBeyond(start, comparison)) {
            context.report({ node: test, messageId: 'never', data, rewrites: [turnTest(test, step.amount)] });
          } else context.report({ node: step.node, messageId: 'away', data, rewrites: [turnStep(step.node, counter)] });
        }
      }
    }

    /** `for (let i; …)`, or the same with a `var` that nothing outside the loop writes to. */
    function blankDeclarationOf(loop: ts.ForStatement, counter: string): ts.Node | undefined {
      const declared =
        loop.initializer && ts.isVariableDeclarationList(loop.initializer)
          ? loop.initializer.declarations.find(({ name }) => name.getText() === counter)
          : undefined;
      const isFirst = declared && isVariable(declared) && variableOf(checker, declared.name) === declared;
      return isFirst && writesTo(checker, declared).every((write) => contains(loop, write)) ? declared : undefined;
    }

    function movesToo(loop: ts.ForStatement, bound: ts.Expression): boolean {
      return identifiersIn(bound).some(({ text }) => stepsOf(loop).some(({ name }) => name.text === text));
    }

    /** From 0 with `>`, or from a length with `<` and a constant. */
    function startsBeyond(start: ts.Expression, { relation, bound }: Comparison): boolean {
      const first = numberLiteralOf(start);
      if (first === undefined) return bound !== undefined && bound <= 0 && relation.startsWith('<');
      return bound === undefined ? first === 0 && relation === '>' : !holds(first, relation, bound);
    }

    function guardAgainst(loop: ts.ForStatement, start: ts.Expression, bound: Comparison): ts.Node | undefined {
      const { other, relation } = bound;
      const branch = ts.isBlock(loop.parent) && loop.parent.statements[0] === loop ? loop.parent : loop;
      const { parent } = branch;
      if (!ts.isIfStatement(parent) || parent.thenStatement !== branch || !isPureRead(start)) return undefined;
      const test = unwrap(parent.expression);
      const side = isComparison(test) && [test.left, test.right].find((one) => one.getText() === start.getText());
      const known = side ? comparisonOf(checker, side) : undefined;
      const isOpposite = known?.relation === (relation.startsWith('<') ? '>' : '<');
      return isOpposite && known.other.getText() === other.getText() ? test : undefined;
    }

    return {
      ForStatement(loop) {
        const tests = loop.condition ? leavesOf(loop.condition, (node) => operandsOf(node, '&&')) : [];
        // Beside a test that ends the loop, one that cannot change only decides whether it starts.
        if (tests.length === 1) check(loop, tests[0]);
      },
    };
  },
});

function turnTest(test: ts.BinaryExpression, amount: number): Rewrite {
  const operator = (operatorOf(test)?.startsWith('<') ? '>' : '<') + (amount < 0 ? '=' : '');
  return decision('test', `Use \`${operator}\``, replace(test.operatorToken, operator));
}

function turnStep(step: ts.Node, counter: string): Rewrite | undefined {
  const turn = (operator: string): string => operator.replace(/[+-]/g, (sign) => (sign === '+' ? '-' : '+'));
  if (isIncrementOrDecrement(step)) {
    return decision('step', `Step \`${counter}\` the other way`, replace(step, turn(step.getText())));
  }
  const operator = asBinary(step, '+=', '-=')?.operatorToken;
  return operator && decision('step', `Step \`${counter}\` the other way`, replace(operator, turn(operator.getText())));
}
