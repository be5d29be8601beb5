import ts from 'typescript';
import { variablesIn } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { type FunctionWithBody, isFunctionWithBody, returnedExpressions } from '../compiler/functions.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';
import { isPureRead, lineOf, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { alwaysExits } from '../flow/guards.js';
import { kindOf } from '../flow/kinds.js';
import { createRule } from '../framework/rule.js';
import { asKnownCall } from '../models/known-calls.js';

export default createRule({
  name: 'no-exit-from-foreach',
  meta: {
    family: 'iterator',
    description: 'Disallow a `return` in a `forEach` callback that is meant to leave the loop or its function',
    preset: 'recommended',
    severity: 'warn',
    rewrites: [],
    messages: {
      lostResult:
        'This returns from the callback alone, and `{{method}}` drops the value, so the function goes on to the `return` on line {{line}}. Write `for…of`, `find` or `some`.',
      noStop:
        'This `return` skips nothing, and `{{method}}` ignores its value and goes on to the next element. To stop, write `for…of` with `break`, or `some`.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call): void {
        const method = calleeNameOf(call);
        const callback: ts.Node | undefined =
          method === 'forEach' || method === 'each' ? call.arguments.map(unwrap).find(ts.isFunctionLike) : undefined;
        if (!callback || !isFunctionWithBody(callback) || !ts.isBlock(callback.body)) return;
        const exits = returnedExpressions(callback).filter((result) => isAnswer(checker, result, callback));
        const last = callback.body.statements.at(-1);
        if (exits.length === 0 || !last || alwaysExits(checker, last) || !ignoresResults(checker, call)) return;
        const next = statementAfter(call);
        const fallback =
          next && ts.isReturnStatement(next) && next.expression && isConstant(next.expression)
            ? next.expression
            : undefined;
        const lost =
          fallback && exits.find((exit) => exit.getText() !== fallback.getText() && !skipsElement(exit, callback));
        const exit = lost ?? exits.find((result) => isLastIn(callback, result.parent));
        if (!exit) return;
        context.report({
          node: exit.parent,
          messageId: lost ? 'lostResult' : 'noStop',
          data: { method, line: lineOf(fallback ?? exit) },
          evidence: [lost && { node: fallback, note: 'the function always returns this' }],
        });
      },
    };
  },
});

/** A flag, or the element or its index: not a call, which is returned only to save a line. */
function isAnswer(checker: Checker, result: ts.Expression, callback: FunctionWithBody): boolean {
  const isFlag = result.kind === ts.SyntaxKind.TrueKeyword || result.kind === ts.SyntaxKind.FalseKeyword;
  return isFlag || (isPureRead(result) && variablesIn(checker, result).some(({ parent }) => parent === callback));
}

function isConstant(node: ts.Expression): boolean {
  const isFlag = node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
  return isFlag || isNullish(node) || numberLiteralOf(node) !== undefined;
}

/** lodash's `each` stops at `false`, and so may the `forEach` of an object that is not seen to be a list. */
function ignoresResults(checker: Checker, call: ts.CallExpression): boolean {
  const known = asKnownCall(checker, call, ({ callback }) => callback === 'visitor');
  if (!known || ['lodash', 'immutable'].includes(known.owner)) return false;
  return (
    known.owner !== 'untyped' ||
    kindOf(checker, known.collection) === 'array' ||
    statementAfter(call)?.kind === ts.SyntaxKind.ReturnStatement
  );
}

function statementAfter({ parent: statement }: ts.CallExpression): ts.Statement | undefined {
  const siblings = ts.isBlock(statement.parent) ? statement.parent.statements : undefined;
  return siblings?.at(siblings.indexOf(statement as ts.Statement) + 1);
}

/** A `return false` before other work may only stand for `continue`. */
function skipsElement(exit: ts.Expression, callback: FunctionWithBody): boolean {
  return exit.kind === ts.SyntaxKind.FalseKeyword && !isLastIn(callback, exit.parent);
}

/** Whether the function would end after the statement anyway. */
function isLastIn(fn: FunctionWithBody, statement: ts.Node): boolean {
  const { parent } = statement;
  if (parent === fn) return true;
  return (
    (ts.isBlock(parent) ? parent.statements.at(-1) === statement : ts.isIfStatement(parent)) && isLastIn(fn, parent)
  );
}
