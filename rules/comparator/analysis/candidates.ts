import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import {
  calleeOf,
  type FunctionWithBody,
  isFunctionWithBody,
  parametersOf,
  resolveFunction,
  returnedExpressions,
} from '../../compiler/functions.js';
import { libraryExportOf } from '../../compiler/imports.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { namesAnOrder } from '../../facts/hints.js';

const { SyntaxKind } = ts;

/** The expressions that `?:`, `||` and `??` choose between. Unwrapped. */
export function branchesOf(expression: ts.Expression): ts.Expression[] {
  return leavesOf(expression, (node) => {
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    return operandsOf(node, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken);
  });
}

function operandsOf(node: ts.Expression, ...operators: ts.SyntaxKind[]): ts.Expression[] | undefined {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind)
    ? [node.left, node.right]
    : undefined;
}

/** With a stack of its own, as a generated chain of operators nests deeply. */
function leavesOf(root: ts.Expression, partsOf: (node: ts.Expression) => ts.Expression[] | undefined): ts.Expression[] {
  const leaves: ts.Expression[] = [];
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    const parts = partsOf(node);
    if (parts) pending.push(...parts.reverse());
    else leaves.push(node);
  }
  return leaves;
}

export function nameOf(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  return ts.isIdentifier(node) ? node.text : asMemberAccess(node)?.name;
}

/** Whether the expression gives a function whose source is known. Nothing can be proved of any other. */
export function isKnownFunction(checker: Checker, expression: ts.Expression): boolean {
  return branchesOf(expression).some((node) => functionAt(checker, node) !== undefined);
}

/** The function written here, named here, or made here by a factory that has one result. */
export function functionAt(checker: Checker, comparator: ts.Expression): FunctionWithBody | undefined {
  const direct = resolveFunction(checker, comparator);
  if (direct) return direct;
  const value = resolveValue(checker, comparator);
  const factory =
    ts.isCallExpression(value) && !libraryExportOf(checker, value.expression) ? calleeOf(checker, value) : undefined;
  const results = factory ? returnedExpressions(factory) : [];
  return results.length === 1 ? resolveFunction(checker, results[0]) : undefined;
}

/** A test, mostly of syntax, that spares the checker nearly every argument and property. */
export function looksLikeComparator(checker: Checker, expression: ts.Expression): boolean {
  return branchesOf(expression).some((node) => {
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return mayCompare(node);
    const name = nameOf(ts.isCallExpression(node) ? node.expression : node);
    if (name === undefined) return false;
    if (namesAnOrder(name) || /^by[A-Z]/.test(name)) return isKnownFunction(checker, node);
    if (ts.isCallExpression(node)) return false;
    const file = node.getSourceFile();
    const isCandidate =
      comparingFunctionsIn(file).has(name) || (ts.isIdentifier(node) && importedNamesIn(file).has(name));
    const fn = isCandidate ? resolveFunction(checker, node) : undefined;
    return fn !== undefined && mayCompare(fn);
  });
}

/** Whether the function takes two arguments and may return a sign, a difference or a comparison. */
function mayCompare(fn: ts.Node): boolean {
  return (
    isFunctionWithBody(fn) &&
    parametersOf(fn).length === 2 &&
    returnedExpressions(fn).flatMap(branchesOf).some(isComparison)
  );
}

function isComparison(expression: ts.Expression): boolean {
  const factors = leavesOf(expression, (node) =>
    operandsOf(node, SyntaxKind.AsteriskToken, SyntaxKind.AmpersandAmpersandToken),
  );
  return factors.some((node) => {
    if (ts.isNumericLiteral(node)) return node.text === '1';
    if (ts.isBinaryExpression(node)) return /^(-|[<>]=?)$/.test(node.operatorToken.getText());
    if (!ts.isCallExpression(node)) return ts.isPrefixUnaryExpression(node) || ts.isConditionalExpression(node);
    return namesAnOrder(nameOf(node.expression)) || (node.arguments.length === 1 && isComparison(node.arguments[0]));
  });
}

const comparingFunctionsIn = memoBySyntax((file: ts.SourceFile): ReadonlySet<string> => {
  const kinds = [
    SyntaxKind.FunctionDeclaration,
    SyntaxKind.MethodDeclaration,
    SyntaxKind.ArrowFunction,
    SyntaxKind.FunctionExpression,
  ] as const;
  const names = kinds
    .flatMap((kind) => nodesOfKind<ts.FunctionLikeDeclaration>(file, kind))
    .filter(mayCompare)
    .map((fn) => ts.getNameOfDeclaration(fn)?.getText());
  return new Set(names.filter((name) => name !== undefined));
});

const importedNamesIn = memoBySyntax(
  (file: ts.SourceFile): ReadonlySet<string> =>
    new Set(nodesOfKind<ts.ImportSpecifier>(file, SyntaxKind.ImportSpecifier).map(({ name }) => name.text)),
);
