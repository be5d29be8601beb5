import ts from 'typescript';
import { numberLiteralOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

const { SyntaxKind } = ts;

/** When `left` is less than, equal to and greater than `right`. */
type Cases<Result> = readonly [less: Result, equal: Result, greater: Result];

export interface Table<Result> {
  readonly left: ts.Expression;
  readonly right: ts.Expression;
  readonly results: Cases<Result>;
}

const truthTables = new Map<ts.SyntaxKind, Cases<boolean>>([
  [SyntaxKind.LessThanToken, [true, false, false]],
  [SyntaxKind.LessThanEqualsToken, [true, true, false]],
  [SyntaxKind.GreaterThanToken, [false, false, true]],
  [SyntaxKind.GreaterThanEqualsToken, [false, true, true]],
  [SyntaxKind.EqualsEqualsToken, [false, true, false]],
  [SyntaxKind.EqualsEqualsEqualsToken, [false, true, false]],
  [SyntaxKind.ExclamationEqualsToken, [true, false, true]],
  [SyntaxKind.ExclamationEqualsEqualsToken, [true, false, true]],
]);

/** A comparison of two operands. */
export function truthTableOf(expression: ts.Expression): Table<boolean> | undefined {
  const node = unwrap(expression);
  if (!ts.isBinaryExpression(node)) return undefined;
  const results = truthTables.get(node.operatorToken.kind);
  return results && { left: node.left, right: node.right, results };
}

/** Code that only compares two operands and gives number literals, by `?:` or by `if` and `return`. */
export function signTableOf(code: readonly (ts.Statement | ts.Expression)[]): Table<number> | undefined {
  let operands: Table<boolean> | undefined;
  const holds = (test: ts.Expression, outcome: number): boolean | undefined => {
    const table = truthTableOf(test);
    operands ??= table;
    if (!table || !operands) return undefined;
    const texts = (...nodes: ts.Node[]): string => nodes.map((node) => node.getText()).join('\n');
    const known = texts(operands.left, operands.right);
    if (texts(table.left, table.right) === known) return table.results[outcome];
    return texts(table.right, table.left) === known ? table.results[2 - outcome] : undefined;
  };
  const resultOf = ([node, ...rest]: readonly (ts.Node | undefined)[], outcome: number): number | undefined => {
    if (!node) return undefined;
    if (ts.isBlock(node)) return resultOf([...node.statements, ...rest], outcome);
    if (ts.isReturnStatement(node)) return resultOf([node.expression], outcome);
    if (ts.isIfStatement(node)) {
      const truth = holds(node.expression, outcome);
      const branch = truth ? node.thenStatement : node.elseStatement;
      return truth === undefined ? undefined : resultOf(branch ? [branch, ...rest] : rest, outcome);
    }
    if (!ts.isExpression(node)) return undefined;
    const value = unwrap(node);
    if (!ts.isConditionalExpression(value)) return numberLiteralOf(value);
    const truth = holds(value.condition, outcome);
    return truth === undefined ? undefined : resultOf([truth ? value.whenTrue : value.whenFalse], outcome);
  };
  const [less, equal, greater] = [0, 1, 2].map((outcome) => resultOf(code, outcome));
  if (!operands || less === undefined || equal === undefined || greater === undefined) return undefined;
  return { left: operands.left, right: operands.right, results: [less, equal, greater] };
}

/** `left - right`. */
export function asDifference(expression: ts.Expression | undefined): ts.BinaryExpression | undefined {
  const node = expression && unwrap(expression);
  return node && ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.MinusToken ? node : undefined;
}
