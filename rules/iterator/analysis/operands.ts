import ts from 'typescript';
import { memoByChecker } from '../../compiler/memo.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { iteratorMethods } from '../../models/built-ins.js';
import { looksLikeIterator } from './signs.js';

const { ForOfStatement, SpreadElement, YieldExpression, CallExpression, NewExpression, ArrayBindingPattern } =
  ts.SyntaxKind;

/**
 * The names, member reads and calls of a file that may be iterators being walked: all that are looped over, spread,
 * destructured or copied, and those arguments and receivers that show a sign of being one.
 */
export const possibleOperandsIn = memoByChecker((checker, file: ts.SourceFile): readonly ts.Expression[] => {
  const operands = new Set<ts.Expression>();
  const add = (expression: ts.Expression | undefined): void => {
    let node = expression && unwrap(expression);
    if (node && ts.isBinaryExpression(node) && ts.isArrayLiteralExpression(node.right)) node = unwrap(node.left);
    if (node && (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isCallOrNewExpression(node)))
      operands.add(node);
  };
  for (const kind of [ForOfStatement, SpreadElement] as const) {
    for (const { expression } of nodesOfKind<ts.ForOfStatement | ts.SpreadElement>(file, kind)) add(expression);
  }
  for (const { parent } of nodesOfKind(file, ArrayBindingPattern)) {
    if (ts.isVariableDeclaration(parent)) add(parent.initializer);
  }
  for (const { expression, arguments: args } of nodesOfKind<ts.NewExpression>(file, NewExpression)) {
    if (ts.isIdentifier(expression) && /(Map|Set)$/.test(expression.text)) add(args?.[0]);
  }

  const addIfLikely = (expression: ts.Expression | undefined): void => {
    if (expression && looksLikeIterator(checker, expression)) add(expression);
  };
  for (const { asteriskToken, expression } of nodesOfKind<ts.YieldExpression>(file, YieldExpression)) {
    if (asteriskToken) addIfLikely(expression);
  }
  for (const call of nodesOfKind<ts.NewExpression>(file, NewExpression)) addIfLikely(call.arguments?.[0]);
  for (const call of nodesOfKind<ts.CallExpression>(file, CallExpression)) {
    const method = asMethodCall(call);
    if (method?.name === 'from') add(method.args[0]);
    else call.arguments.forEach(addIfLikely);
    if (method && iteratorMethods.has(method.name)) addIfLikely(method.receiver);
  }
  return [...operands];
});
