import ts from 'typescript';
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
import { asOffset } from '../flow/counters.js';
import { kindOf } from '../flow/kinds.js';
import { someExpression } from '../flow/same-value.js';
import { createRule } from '../framework/rule.js';

export default createRule({
  name: 'no-overwritten-element',
  meta: {
    family: 'index',
    description: 'Disallow filling the same position twice in a run of assignments',
    preset: 'recommended',
    severity: 'warn',
    rewrites: [],
    messages: {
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

    function isShownArray({ expression, argumentExpression }: ts.ElementAccessExpression): boolean {
      const kind = kindOf(context.checker, expression);
      return isArrayLike(kind) || (kind === 'untyped' && !ts.isIdentifier(argumentExpression));
    }

    return {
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
