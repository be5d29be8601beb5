import ts from 'typescript';
import { enclosingFunction } from '../compiler/functions.js';
import { statementsOf } from '../compiler/syntax/branches.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';

/** A value that goes somewhere: by `=`, by `map.set`, or out of a function. */
export type Transfer = { readonly value: ts.Expression } & (
  | { readonly kind: 'assign'; readonly target: ts.Expression }
  | { readonly kind: 'set'; readonly map: ts.Expression; readonly key: ts.Expression }
  | { readonly kind: 'return' }
);

/** What a test decides. */
export interface Decision {
  /** The whole condition of which the test is a part. */
  readonly condition: ts.Expression;
  /** The other operands of `&&` and `||` in the condition. */
  readonly companions: readonly ts.Expression[];
  /** What happens when the test holds, and when it fails. */
  readonly whenTrue: readonly Transfer[];
  readonly whenFalse: readonly Transfer[];
}

const { AmpersandAmpersandToken, BarBarToken, CommaToken, EqualsToken, ExclamationToken } = ts.SyntaxKind;

/** The transfers that depend on a test in an `if`, a `?:` or an `&&` statement. Syntax only. */
export function decisionBy(test: ts.Expression): Decision | undefined {
  const companions: ts.Expression[] = [];
  let isNegated = false;
  for (let condition = wrapped(test); ; condition = wrapped(condition.parent as ts.Expression)) {
    const { parent } = condition;
    const branches = transfersByBranch(condition);
    if (branches) {
      const [whenTrue, whenFalse] = isNegated ? branches.reverse() : branches;
      return { condition, companions, whenTrue, whenFalse };
    }
    const operator = ts.isBinaryExpression(parent) ? parent.operatorToken.kind : undefined;
    if (ts.isBinaryExpression(parent) && (operator === AmpersandAmpersandToken || operator === BarBarToken)) {
      companions.push(parent.left === condition ? parent.right : parent.left);
    } else if (ts.isPrefixUnaryExpression(parent) && parent.operator === ExclamationToken) isNegated = !isNegated;
    else return undefined;
  }
}

/** Where the value of an expression goes. */
export function transferOf(expression: ts.Expression, value = expression): Transfer | undefined {
  const outer = wrapped(expression);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === EqualsToken && parent.right === outer) {
    return { kind: 'assign', target: unwrap(parent.left), value };
  }
  if (ts.isConditionalExpression(parent) && parent.condition !== outer) return transferOf(parent, value);
  if (ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === outer)) {
    return { kind: 'return', value };
  }
  const method = ts.isCallExpression(parent) ? asMethodCall(parent) : undefined;
  return method?.name === 'set' && method.args[1] === outer
    ? { kind: 'set', map: method.receiver, key: method.args[0], value }
    : undefined;
}

function transfersByBranch(condition: ts.Expression): Transfer[][] | undefined {
  const { parent } = condition;
  if (ts.isIfStatement(parent)) {
    const last = statementsOf(parent.thenStatement).at(-1);
    const leaves = last !== undefined && (ts.isContinueStatement(last) || ts.isReturnStatement(last));
    const otherwise = parent.elseStatement ? statementsOf(parent.elseStatement) : leaves ? following(parent) : [];
    return [statementsOf(parent.thenStatement).flatMap(transfersIn), otherwise.flatMap(transfersIn)];
  }
  if (ts.isConditionalExpression(parent) && parent.condition === condition) {
    return [parent.whenTrue, parent.whenFalse].map((branch) => {
      const transfer = transferOf(parent, branch);
      return transfer ? [transfer] : writesIn(branch);
    });
  }
  if (ts.isBinaryExpression(parent) && parent.left === condition && ts.isExpressionStatement(parent.parent)) {
    if (parent.operatorToken.kind === AmpersandAmpersandToken) return [writesIn(parent.right), []];
  }
  return undefined;
}

const followingLimit = 4;

function following(statement: ts.Statement): readonly ts.Statement[] {
  const { parent } = statement;
  // A function's own body can be long, and holds a step only if it is short.
  if (!ts.isBlock(parent) || (enclosingFunction(statement)?.body === parent && parent.statements.length > 20))
    return [];
  const next = parent.statements.indexOf(statement) + 1;
  return parent.statements.slice(next, next + followingLimit);
}

function transfersIn(statement: ts.Statement): Transfer[] {
  if (ts.isReturnStatement(statement) && statement.expression) return [{ kind: 'return', value: statement.expression }];
  return ts.isExpressionStatement(statement) ? writesIn(statement.expression) : [];
}

function writesIn(expression: ts.Expression): Transfer[] {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) {
    const transfer = node.arguments.length === 2 ? transferOf(node.arguments[1]) : undefined;
    return transfer ? [transfer] : [];
  }
  if (!ts.isBinaryExpression(node)) return [];
  if (node.operatorToken.kind === CommaToken) return [...writesIn(node.left), ...writesIn(node.right)];
  if (node.operatorToken.kind !== EqualsToken) return [];
  const { left, right } = node;
  const isPairwise =
    ts.isArrayLiteralExpression(left) &&
    ts.isArrayLiteralExpression(right) &&
    left.elements.length === right.elements.length;
  if (!isPairwise) return [{ kind: 'assign', target: unwrap(left), value: right }];
  return left.elements.map((target, at) => ({ kind: 'assign', target, value: right.elements[at] }));
}
