import ts from 'typescript';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { iterationMethods } from '../models/built-ins.js';

/** The `xs.forEach(fn)`, `xs.map(fn)` or the like in which this function is written. Syntax only. */
export function iterationCallOf(fn: ts.Node): MethodCall | undefined {
  if (!ts.isArrowFunction(fn) && !ts.isFunctionExpression(fn)) return undefined;
  const { parent } = wrapped(fn);
  const call = ts.isCallExpression(parent) ? asMethodCall(parent) : undefined;
  return call && iterationMethods.has(call.name) && call.args.length > 0 && unwrap(call.args[0]) === fn
    ? call
    : undefined;
}

/** A loop statement, or the callback of an iteration method. */
export type Loop = ts.IterationStatement | ts.ArrowFunction | ts.FunctionExpression;

/** The loops that repeat the node, innermost first, up to the function that holds them. */
export function enclosingLoops(node: ts.Node): Loop[] {
  const loops: Loop[] = [];
  for (let child = node; !ts.isSourceFile(child); child = child.parent) {
    const { parent } = child;
    if (ts.isIterationStatement(parent, false)) {
      if (!runsOnce(parent, child)) loops.push(parent);
    } else if (ts.isFunctionLike(parent)) {
      if (!iterationCallOf(parent)) break;
      loops.push(parent as Loop);
    }
  }
  return loops;
}

function runsOnce(loop: ts.IterationStatement, part: ts.Node): boolean {
  if (ts.isForStatement(loop)) return loop.initializer === part;
  return (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) && loop.expression === part;
}

/** The test of a `for`, `while` or `do` loop. */
export function conditionOf(loop: Loop): ts.Expression | undefined {
  if (ts.isForStatement(loop)) return loop.condition;
  return ts.isWhileStatement(loop) || ts.isDoStatement(loop) ? loop.expression : undefined;
}
