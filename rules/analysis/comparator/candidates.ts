import ts from 'typescript';
import { isFunctionWithBody, parametersOf, resolveFunction, returnedExpressions } from '../functions.js';
import { memoBySyntax } from '../memo.js';
import { nodesOfKind } from '../node-index.js';
import { asMemberAccess } from '../syntax.js';
import { unwrap } from '../wrappers.js';
import { namesAnOrder } from './names.js';

const { SyntaxKind } = ts;

/** The expressions that `?:`, `||` and `??` choose between. Unwrapped. */
export function branchesOf(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(branchesOf);
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  const isFallback = operator === SyntaxKind.BarBarToken || operator === SyntaxKind.QuestionQuestionToken;
  return isFallback && ts.isBinaryExpression(node) ? [node.left, node.right].flatMap(branchesOf) : [node];
}

export function nameOf(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  return ts.isIdentifier(node) ? node.text : asMemberAccess(node)?.name;
}

export function mayBeFunction(expression: ts.Expression): boolean {
  return branchesOf(expression).some(
    (node) => ts.isFunctionLike(node) || ts.isCallExpression(node) || nameOf(node) !== undefined,
  );
}

/** A test, mostly of syntax, that spares the checker nearly every argument and property. */
export function looksLikeComparator(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  return branchesOf(expression).some((node) => {
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return mayCompare(node);
    const name = nameOf(ts.isCallExpression(node) ? node.expression : node);
    if (name === undefined) return false;
    if (namesAnOrder(name) || /^by[A-Z]/.test(name)) return true;
    if (ts.isCallExpression(node)) return false;
    const file = node.getSourceFile();
    if (comparingFunctionsIn(file).has(name)) return true;
    const imported =
      ts.isIdentifier(node) && importedNamesIn(file).has(name) ? resolveFunction(checker, node) : undefined;
    return imported !== undefined && mayCompare(imported);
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
  const node = unwrap(expression);
  if (ts.isPrefixUnaryExpression(node)) return true;
  if (ts.isNumericLiteral(node)) return node.text === '1';
  if (ts.isCallExpression(node))
    return namesAnOrder(nameOf(node.expression)) || (node.arguments.length === 1 && isComparison(node.arguments[0]));
  if (!ts.isBinaryExpression(node)) return false;
  const operator = ts.tokenToString(node.operatorToken.kind) ?? '';
  return (
    /^(-|[<>]=?)$/.test(operator) ||
    (/^(\*|&&)$/.test(operator) && (isComparison(node.left) || isComparison(node.right)))
  );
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
