import ts from 'typescript';
import { asMethodCall } from '../calls.js';
import { memoBySyntax } from '../memo.js';
import { nodesOfKind } from '../node-index.js';
import { unwrap } from '../wrappers.js';
import { lazyHelpers } from './one-shot.js';

const { ForOfStatement, SpreadElement, YieldExpression, CallExpression, NewExpression, ArrayBindingPattern } =
  ts.SyntaxKind;

const consumingMethods: ReadonlySet<string> = new Set([
  ...lazyHelpers,
  'every',
  'find',
  'forEach',
  'reduce',
  'some',
  'toArray',
]);

/** The names, member reads and calls of a file that stand where an iterator would be walked. Syntax only. */
export const possibleOperandsIn = memoBySyntax((file: ts.SourceFile): readonly ts.Expression[] => {
  const operands: ts.Expression[] = [];
  const add = (expression: ts.Expression | undefined): void => {
    let node = expression && unwrap(expression);
    if (node && ts.isBinaryExpression(node) && ts.isArrayLiteralExpression(node.right)) node = unwrap(node.left);
    if (
      node &&
      (ts.isIdentifier(node) ||
        ts.isPropertyAccessExpression(node) ||
        ts.isCallExpression(node) ||
        ts.isNewExpression(node))
    ) {
      operands.push(node);
    }
  };
  for (const kind of [ForOfStatement, SpreadElement] as const) {
    for (const { expression } of nodesOfKind<ts.ForOfStatement | ts.SpreadElement>(file, kind)) add(expression);
  }
  for (const { asteriskToken, expression } of nodesOfKind<ts.YieldExpression>(file, YieldExpression)) {
    if (asteriskToken) add(expression);
  }
  for (const { parent } of nodesOfKind(file, ArrayBindingPattern)) {
    if (ts.isVariableDeclaration(parent)) add(parent.initializer);
  }
  for (const call of nodesOfKind<ts.NewExpression>(file, NewExpression)) add(call.arguments?.[0]);
  for (const call of nodesOfKind<ts.CallExpression>(file, CallExpression)) {
    call.arguments.forEach(add);
    const method = asMethodCall(call);
    if (method && consumingMethods.has(method.name)) add(method.receiver);
  }
  return operands;
});
