import ts from 'typescript';
import { type Variable, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { leavesOf, operandsOf } from '../compiler/syntax/branches.js';
import {
  asBinary,
  contains,
  isAssignment,
  isIncrementOrDecrement,
  isPlainAssignment,
  numberLiteralOf,
  operatorOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/** Whether the node adds a positive constant to a variable. */
export function isStepUp(node: ts.Node): boolean {
  return (amountAddedBy(node) ?? 0) > 0;
}

/** The writes to the counter that the loop repeats. */
export function counterWritesIn(checker: Checker, loop: ts.Node, counter: Variable): ts.Node[] {
  const once = ts.isForStatement(loop) ? loop.initializer : undefined;
  return identifiersNamed(loop, counter.name.text).flatMap((name) => {
    const write = once && contains(once, name) ? undefined : writerOf(name);
    return write && variableOf(checker, name) === counter ? [write] : [];
  });
}

/** What the head of a `for` loop gives to a variable. */
export interface CounterWrite {
  readonly name: ts.Identifier;
  readonly node: ts.Node;
}

/** The variables that a `for` loop starts, each with its first value. Syntax only. */
export function startsOf({ initializer }: ts.ForStatement): (CounterWrite & { readonly value: ts.Expression })[] {
  if (!initializer) return [];
  if (ts.isVariableDeclarationList(initializer)) {
    return initializer.declarations.flatMap((node) =>
      ts.isIdentifier(node.name) && node.initializer ? [{ name: node.name, node, value: node.initializer }] : [],
    );
  }
  return leavesOf(initializer, (node) => operandsOf(node, ',')).flatMap((node) =>
    isPlainAssignment(node) && ts.isIdentifier(node.left) ? [{ name: node.left, node, value: node.right }] : [],
  );
}

/** The variables that a `for` loop steps, each with what it adds if that is a constant. Syntax only. */
export function stepsOf({ incrementor }: ts.ForStatement): (CounterWrite & { readonly amount: number | undefined })[] {
  return (incrementor ? leavesOf(incrementor, (node) => operandsOf(node, ',')) : []).flatMap((node) => {
    const name = isIncrementOrDecrement(node) ? node.operand : isAssignment(node) ? node.left : undefined;
    return name && ts.isIdentifier(name) ? [{ name, node, amount: amountAddedBy(node) }] : [];
  });
}

/** The constant that `++`, `--`, `+=`, `-=` or `i = i + 1` adds. */
export function amountAddedBy(node: ts.Node): number | undefined {
  if (isIncrementOrDecrement(node)) return node.operator === ts.SyntaxKind.PlusPlusToken ? 1 : -1;
  if (!isAssignment(node)) return undefined;
  if (isPlainAssignment(node)) {
    const { base, offset } = asOffset(node.right);
    return base.getText() === node.left.getText() ? offset : undefined;
  }
  const size = asBinary(node, '+=', '-=') && numberLiteralOf(node.right);
  return size !== undefined && operatorOf(node) === '-=' ? -size : size;
}

/** An expression as a base and the constant that is added to it. Unwrapped. */
export function asOffset(expression: ts.Expression): { base: ts.Expression; offset: number } {
  const base = unwrap(expression);
  const sum = asBinary(base, '+', '-');
  const size = sum && numberLiteralOf(sum.right);
  if (!sum || size === undefined) return { base, offset: 0 };
  return { base: unwrap(sum.left), offset: operatorOf(sum) === '+' ? size : -size };
}
