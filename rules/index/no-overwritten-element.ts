import ts from 'typescript';
import { referencesTo, variableOf, writesTo } from '../compiler/bindings.js';
import { isArrayLike } from '../compiler/collection-kind.js';
import {
  excerpt,
  isAssignment,
  isIncrementOrDecrement,
  isPlainAssignment,
  isPureRead,
  lineOf,
  nameOf,
} from '../compiler/syntax/expressions.js';
import { identifiersIn, identifiersNamed } from '../compiler/syntax/node-index.js';
import { asOffset } from '../flow/counters.js';
import { flowOwnerOf } from '../flow/graph.js';
import { kindOf } from '../flow/kinds.js';
import { hasExit } from '../flow/loop-exits.js';
import { someExpression } from '../flow/same-value.js';
import { asWalk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';

export default createRule({
  name: 'no-overwritten-element',
  meta: {
    family: 'index',
    description: 'Disallow overwriting an element, or the result of an earlier round, before anything has read it',
    preset: 'recommended',
    severity: 'warn',
    rewrites: [],
    messages: {
      lastRound:
        'Each round overwrites `{{name}}` without reading it, so only the last element counts. Combine it with its value so far, or leave the loop.',
      overwritten:
        '`{{element}}` was set on line {{line}} and nothing has read it since. One of the two positions is likely wrong.',
    },
  },
  create(context) {
    const seen = new Set<ts.Node>();

    function checkBlock({ statements }: ts.Block): void {
      const written = new Map<string, ts.ElementAccessExpression>();
      for (const statement of statements) {
        const write =
          ts.isExpressionStatement(statement) && isPlainAssignment(statement.expression)
            ? statement.expression
            : undefined;
        const target = write && ts.isElementAccessExpression(write.left) ? write.left : undefined;
        if (!write || !target || !isPlainPosition(target) || mayRead(write.right, target.expression)) {
          written.clear();
          continue;
        }
        const key = target.getText().replace(/\s/g, '');
        const earlier = written.get(key);
        written.set(key, target);
        if (!earlier || !isShownArray(target)) continue;
        context.report({
          node: target,
          messageId: 'overwritten',
          data: { element: excerpt(target), line: lineOf(earlier) },
          evidence: [{ node: earlier, note: 'it is first set here' }],
        });
      }
    }

    /** `ok = isValid(x)` as a step of a loop that never reads `ok`, which starts as the seed of an accumulation. */
    function checkRound(write: ts.BinaryExpression): void {
      const { checker } = context;
      const { left, right, parent: statement } = write;
      if (!ts.isIdentifier(left) || !isPlainAssignment(write) || !ts.isExpressionStatement(statement)) return;
      const loop = ts.isBlock(statement.parent) ? statement.parent.parent : statement.parent;
      const walk =
        ts.isIfStatement(loop) || identifiersNamed(loop, left.text).length > 1 ? undefined : asWalk(checker, loop);
      if (!walk || (walk.method ? walk.method.name !== 'forEach' : hasExit(walk.loop as ts.IterationStatement))) return;
      const variable = variableOf(checker, left);
      const seed = variable?.initializer;
      if (
        !variable ||
        !seed ||
        flowOwnerOf(variable) !== flowOwnerOf(walk.list) ||
        writesTo(checker, variable).length > 1
      )
        return;
      const isSeed = /^(true|false|\[\])$/.test(seed.getText());
      const isRead = referencesTo(checker, variable).every((read) => read === left || read.pos >= loop.end);
      if (!isSeed || !isRead || referencesTo(checker, variable).length < 2 || identifiersIn(right).length === 0) return;
      context.report({
        node: write,
        messageId: 'lastRound',
        data: { name: left.text },
        evidence: [{ node: variable, note: 'it starts here' }],
      });
    }

    function isShownArray({ expression, argumentExpression }: ts.ElementAccessExpression): boolean {
      const kind = kindOf(context.checker, expression);
      return isArrayLike(kind) || (kind === 'untyped' && !ts.isIdentifier(argumentExpression));
    }

    return {
      BinaryExpression: checkRound,
      ElementAccessExpression({ parent }) {
        const block =
          isPlainAssignment(parent) && ts.isExpressionStatement(parent.parent) ? parent.parent.parent : undefined;
        if (!block || !('statements' in block) || seen.has(block)) return;
        seen.add(block);
        checkBlock(block as ts.Block);
      },
    };
  },
});

function isPlainPosition({ expression, argumentExpression }: ts.ElementAccessExpression): boolean {
  const { base } = asOffset(argumentExpression);
  return (
    nameOf(expression) !== undefined && isPureRead(expression) && (ts.isIdentifier(base) || ts.isNumericLiteral(base))
  );
}

/** Any call or element may lead to the list under another name. */
function mayRead(value: ts.Expression, list: ts.Expression): boolean {
  return someExpression(
    value,
    (node) =>
      nameOf(node) === nameOf(list) ||
      (ts.isCallOrNewExpression(node) && !node.expression.getText().startsWith('Math.')) ||
      isAssignment(node) ||
      isIncrementOrDecrement(node) ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node),
  );
}
