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
import { branchesOf, leavesOf, operandsOf } from '../../compiler/syntax/branches.js';
import { nameOf } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { hints, namesAnOrder } from '../../facts/hints.js';

const { SyntaxKind } = ts;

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
    if (namesAnOrder(name) || hints.orderByKey.test(name)) return isKnownFunction(checker, node);
    // Resolving an import loads its module, which no class, component or constant is worth.
    if (ts.isCallExpression(node) || /^[A-Z]/.test(name)) return false;
    const file = node.getSourceFile();
    const isCandidate = comparingNamesIn(file).has(name) || (ts.isIdentifier(node) && importedNamesIn(file).has(name));
    const fn = isCandidate ? resolveFunction(checker, node) : undefined;
    return fn !== undefined && mayCompare(fn);
  });
}

/** Whether the function takes two arguments and may return a sign, a difference or a comparison. */
export function mayCompare(fn: ts.Node): boolean {
  return (
    isFunctionWithBody(fn) &&
    parametersOf(fn).length === 2 &&
    returnedExpressions(fn).flatMap(branchesOf).some(isComparison)
  );
}

function isComparison(expression: ts.Expression): boolean {
  const factors = leavesOf(expression, (node) => operandsOf(node, '*', '&&'));
  return factors.some((node) => {
    if (ts.isNumericLiteral(node)) return node.text === '1';
    if (ts.isBinaryExpression(node)) return /^(-|[<>]=?)$/.test(node.operatorToken.getText());
    if (!ts.isCallExpression(node)) return ts.isPrefixUnaryExpression(node) || ts.isConditionalExpression(node);
    return namesAnOrder(nameOf(node.expression)) || (node.arguments.length === 1 && isComparison(node.arguments[0]));
  });
}

export const comparingFunctionsIn = memoBySyntax((file: ts.SourceFile): readonly FunctionWithBody[] => {
  const kinds = [
    SyntaxKind.FunctionDeclaration,
    SyntaxKind.MethodDeclaration,
    SyntaxKind.ArrowFunction,
    SyntaxKind.FunctionExpression,
  ] as const;
  return kinds.flatMap((kind) => nodesOfKind<FunctionWithBody>(file, kind)).filter(mayCompare);
});

const comparingNamesIn = memoBySyntax(
  (file: ts.SourceFile) => new Set(comparingFunctionsIn(file).map((fn) => ts.getNameOfDeclaration(fn)?.getText())),
);

const importedNamesIn = memoBySyntax(
  (file: ts.SourceFile): ReadonlySet<string> =>
    new Set(nodesOfKind<ts.ImportSpecifier>(file, SyntaxKind.ImportSpecifier).map(({ name }) => name.text)),
);
