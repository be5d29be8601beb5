import ts from 'typescript';
import { asBinary, excerpt, lineOf, numberLiteralOf, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { type CounterWrite, startsOf, stepsOf } from '../flow/counters.js';
import { conditionOf, iterationCallOf, type Loop } from '../flow/loops.js';
import { canReach } from '../flow/paths.js';
import { isComparison } from '../flow/tests.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { accessAt } from './analysis/element-reads.js';
import { asWrittenLength } from './analysis/lengths.js';
import {
  derails,
  innerIndicesIn,
  isInvariantIn,
  namesakesOf,
  outerIndicesIn,
  shadowedAccessOf,
  stepsOnlyRow,
  strayAccessesIn,
  strayRemovalsIn,
  stuckStepOf,
  undeclaredIndicesIn,
} from './analysis/loop-variables.js';
import { decision } from './rewrites/choices.js';

export default createRule({
  name: 'no-wrong-loop-variable',
  meta: {
    family: 'index',
    description: "Disallow testing, stepping or indexing with another variable than a loop's own counter",
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { counter: "Use the loop's own counter" },
    messages: {
      stepsOther: 'The loop tests `{{counter}}` but steps `{{other}}`, so its test never changes. Step `{{counter}}`.',
      testsOther: 'The loop steps `{{counter}}`, but its test reads nothing that changes. Test `{{counter}}`.',
      stuck:
        '`{{step}}` does not move `{{counter}}` on from one round to the next. Step from `{{counter}}` and store the result.',
      reused:
        'This loop overwrites `{{counter}}`, with which the loop on line {{line}} counts. Give it a variable of its own.',
      shadowed:
        'This `{{counter}}` hides the counter of the loop over `{{list}}` on line {{line}}, and is no position in that list. Rename one of them.',
      startsOther:
        'The loop starts `{{other}}`, but tests and steps `{{counter}}`, so `{{other}}` stays at its first value. Use one variable.',
      unstepped: 'Nothing in the loop changes `{{counter}}`, so each round reads the same element. Step it.',
      otherRemoved:
        'The loop has matched the element at `{{counter}}`, but `{{call}}` removes another. Use `splice({{counter}}, 1)`.',
      undeclared:
        'Nothing declares `{{other}}` here, and the loop on line {{line}} counts with `{{counter}}`. Use `{{counter}}`.',
      outerIndex:
        '`{{other}}` counts `{{outer}}` (line {{line}}), and is no position in `{{list}}`, which differs in each of its rounds.',
      otherIndex:
        'The loop on line {{line}} walks `{{list}}` with `{{counter}}`, but this takes the element at `{{other}}` in each round. Use `{{counter}}`.',
    },
  },
  create(context) {
    const { checker } = context;

    function useCounter(node: ts.Node, counter: string): Rewrite {
      return decision('counter', `Use \`${counter}\``, replace(node, counter));
    }

    function checkHead(loop: ts.ForStatement): void {
      const { condition, incrementor } = loop;
      if (!condition || !incrementor) return;
      const isTested = ({ name }: CounterWrite): boolean => identifiersNamed(condition, name.text).length > 0;
      const steps = stepsOf(loop);
      const stuck = stuckStepOf(checker, loop);
      if (stuck) {
        context.report({ node: incrementor, messageId: 'stuck', data: { step: excerpt(incrementor), counter: stuck } });
      }
      if (steps.length !== 1 || steps[0].amount === undefined) return;
      const { name: stepped } = steps[0];
      const test = unwrap(condition);
      const isStuck = isTested(steps[0])
        ? stepsOnlyRow(loop, test, stepped)
        : (isComparison(test) || asWrittenLength(test)) && isInvariantIn(checker, loop, test);
      if (!isStuck) return;
      const starts = startsOf(loop);
      const own = starts.find(isTested)?.name.text;
      if (own && !starts.some(({ name }) => name.text === stepped.text)) {
        const data = { counter: own, other: stepped.text };
        context.report({ node: incrementor, messageId: 'stepsOther', data, rewrites: [useCounter(stepped, own)] });
      } else {
        const rewrites = isComparison(test) && ts.isIdentifier(test.left) ? [useCounter(test.left, stepped.text)] : [];
        context.report({ node: condition, messageId: 'testsOther', data: { counter: stepped.text }, rewrites });
      }
    }

    function checkNesting(loop: ts.IterationStatement): void {
      for (const { name, outer, isSame } of namesakesOf(checker, loop)) {
        const data = { counter: name.text, line: lineOf(outer) };
        const evidence = [{ node: headOf(outer), note: `the outer loop counts with \`${name.text}\`` }];
        if (isSame) {
          if (derails(loop, name, outer)) context.report({ node: name, messageId: 'reused', data, evidence });
          continue;
        }
        const access = shadowedAccessOf(checker, loop, name, outer);
        if (!access) continue;
        const list = excerpt(access.expression);
        context.report({ node: access, messageId: 'shadowed', data: { ...data, list }, evidence });
      }
    }

    /** `for (var j = 0; i < n; i++)`. Says whether it reported. */
    function checkStart(loop: ts.ForStatement): boolean {
      const [starts, steps] = [startsOf(loop), stepsOf(loop)];
      if (
        starts.length !== 1 ||
        steps.length !== 1 ||
        !loop.condition ||
        numberLiteralOf(starts[0].value) === undefined
      )
        return false;
      const [{ name: other, node }, { name: counter }] = [starts[0], steps[0]];
      const uses = identifiersNamed(loop, other.text).slice(1);
      if (
        other.text === counter.text ||
        uses.some((use) => !accessAt(use)) ||
        identifiersNamed(loop.condition, counter.text).length === 0
      )
        return false;
      if (uses.length === 0 && !ts.isVariableDeclaration(node)) return false;
      context.report({ node, messageId: 'startsOther', data: { other: other.text, counter: counter.text } });
      return true;
    }

    function checkUnstepped(loop: ts.WhileStatement | ts.ForStatement): void {
      const test = asBinary(conditionOf(loop), '<', '<=');
      const list = test && ts.isIdentifier(test.left) ? asWrittenLength(test.right)?.list : undefined;
      if (
        !test ||
        !list ||
        identifiersNamed(loop, test.left.getText()).some(writerOf) ||
        !isInvariantIn(checker, loop, test)
      )
        return;
      if (canReach(test, test))
        context.report({ node: test, messageId: 'unstepped', data: { counter: test.left.getText() } });
    }

    function checkRemovals(loop: ts.ForStatement): void {
      for (const { removal, counter } of strayRemovalsIn(checker, loop)) {
        const { call, args } = removal;
        context.report({
          node: call,
          messageId: 'otherRemoved',
          data: { counter, call: excerpt(call) },
          rewrites: [useCounter(args[0], counter)],
        });
      }
    }

    function checkIndices(loop: ts.ForStatement | ts.ArrowFunction | ts.FunctionExpression): void {
      for (const { access, counter } of [
        ...strayAccessesIn(checker, loop),
        ...(ts.isForStatement(loop) ? innerIndicesIn(checker, loop) : []),
      ]) {
        const other = access.argumentExpression;
        context.report({
          node: access,
          messageId: 'otherIndex',
          data: { counter, other: excerpt(other), list: excerpt(access.expression), line: lineOf(loop) },
          evidence: [{ node: headOf(loop), note: `the loop counts with \`${counter}\`` }],
          rewrites: [useCounter(other, counter)],
        });
      }
    }

    function checkUndeclared(loop: ts.ForStatement | ts.ForInStatement): void {
      for (const { index, counter } of undeclaredIndicesIn(checker, loop)) {
        context.report({
          node: index,
          messageId: 'undeclared',
          data: { other: index.text, counter, line: lineOf(loop) },
          rewrites: [useCounter(index, counter)],
        });
      }
    }

    function checkOuterIndices(loop: Loop): void {
      for (const { use, index, outer } of outerIndicesIn(checker, loop)) {
        context.report({
          node: use.node,
          messageId: 'outerIndex',
          data: { other: index.text, outer: excerpt(outer.list), list: excerpt(use.list), line: lineOf(outer.loop) },
          evidence: [{ node: outer.list, note: `\`${index.text}\` counts this list` }],
        });
      }
    }

    function checkCallback(fn: ts.ArrowFunction | ts.FunctionExpression): void {
      checkIndices(fn);
      if (fn.parameters.length === 1 && iterationCallOf(fn)) checkOuterIndices(fn);
    }

    return {
      ForStatement(loop) {
        if (!loop.incrementor) checkUnstepped(loop);
        checkHead(loop);
        checkNesting(loop);
        checkRemovals(loop);
        checkUndeclared(loop);
        checkOuterIndices(loop);
        if (!checkStart(loop)) checkIndices(loop);
      },
      WhileStatement: checkUnstepped,
      ArrowFunction: checkCallback,
      FunctionExpression: checkCallback,
      ForInStatement(loop) {
        checkNesting(loop);
        checkUndeclared(loop);
      },
      ForOfStatement(loop) {
        checkNesting(loop);
        checkOuterIndices(loop);
      },
    };
  },
});

function headOf(loop: Loop): ts.Node {
  if (ts.isFunctionLike(loop)) return loop.parameters[1];
  return conditionOf(loop) ?? (loop as ts.ForInOrOfStatement).initializer;
}
