import ts from 'typescript';
import { budget } from './budget.js';
import type { Checker } from './checker.js';
import { memoByChecker } from './memo.js';
import { hasModifier } from './syntax/declarations.js';
import { writerOf } from './syntax/expressions.js';
import { identifiersNamed } from './syntax/node-index.js';
import { unwrap } from './syntax/wrappers.js';

export type Variable = (ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement) & {
  readonly name: ts.Identifier;
};

export function isVariable(node: ts.Node): node is Variable {
  return (
    (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) && ts.isIdentifier(node.name)
  );
}

/** The variable or parameter that the expression names, in whichever file declares it. */
export function variableOf(checker: Checker, expression: ts.Expression): Variable | undefined {
  const name = unwrap(expression);
  const declaration = ts.isIdentifier(name) ? checker.declarationOf(name) : undefined;
  return declaration && isVariable(declaration) ? declaration : undefined;
}

/** Every mention of a variable in its own file, in source order, but for its declaration. */
export const referencesTo = memoByChecker((checker, variable: Variable): readonly ts.Identifier[] =>
  identifiersNamed(scopeOf(variable), variable.name.text).filter(
    (name) => name !== variable.name && !isMemberName(name) && checker.localEntityOf(name)?.declaration === variable,
  ),
);

/** The assignments, updates, loops and repeated `var` declarations that write to a variable after its declaration. */
export const writesTo = memoByChecker((checker, variable: Variable): readonly ts.Node[] => {
  if (ts.getCombinedNodeFlags(variable) & ts.NodeFlags.Const) return [];
  return identifiersNamed(scopeOf(variable), variable.name.text).flatMap((name) => {
    const { parent } = name;
    const redeclares = parent !== variable && ts.isVariableDeclaration(parent) && parent.name === name;
    const writer = redeclares ? parent : writerOf(name);
    return writer && checker.localEntityOf(name)?.declaration === variable ? [writer] : [];
  });
});

/** The one value that a variable ever holds: its initializer, if nothing else writes to it. Unwrapped. */
export function constantValueOf(checker: Checker, expression: ts.Expression): ts.Expression | undefined {
  const variable = variableOf(checker, expression);
  if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return undefined;
  return writesTo(checker, variable).length === 0 ? unwrap(variable.initializer) : undefined;
}

/** The expression behind any wrappers and constant variables. It may stand in another file. */
export function resolveValue(checker: Checker, expression: ts.Expression): ts.Expression {
  let value = unwrap(expression);
  for (let depth = 0; depth < budget.aliasDepth; depth++) {
    const next = constantValueOf(checker, value);
    if (!next) break;
    value = next;
  }
  return value;
}

/** The variable that receives the value of the expression, by its initializer or by `=`. */
export function variableAssignedFrom(checker: Checker, outer: ts.Expression): Variable | undefined {
  const { parent } = outer;
  if (ts.isVariableDeclaration(parent)) {
    return parent.initializer === outer && ts.isIdentifier(parent.name) ? variableOf(checker, parent.name) : undefined;
  }
  const isAssigned =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && parent.right === outer;
  return isAssigned ? variableOf(checker, parent.left) : undefined;
}

/** Whether code in other files can reach the variable: it is exported, or global in a script. */
export function isVisibleElsewhere(checker: Checker, variable: Variable): boolean {
  if (hasModifier(variable, ts.ModifierFlags.Export)) return true;
  const scope = scopeOf(variable);
  // A component's template sees the variables of its script.
  if (/\.(vue|svelte)$/.test(variable.getSourceFile().fileName)) return !ts.findAncestor(scope, ts.isFunctionLike);
  if (!ts.isSourceFile(scope)) return false;
  if (!checker.isModule(scope) && identifiersNamed(scope, 'require').length === 0) return true;
  return referencesTo(checker, variable).some(
    ({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent),
  );
}

/** The node inside which the variable can be named. */
export function scopeOf(variable: Variable): ts.Node {
  const isBlockScoped = (ts.getCombinedNodeFlags(variable) & ts.NodeFlags.BlockScoped) !== 0;
  let scope: ts.Node = variable.parent;
  while (!ts.isSourceFile(scope) && !ts.isFunctionLike(scope) && !(isBlockScoped && opensBlockScope(scope))) {
    scope = scope.parent;
  }
  return scope;
}

function opensBlockScope(node: ts.Node): boolean {
  return ts.isBlock(node) || ts.isCaseBlock(node) || ts.isModuleBlock(node) || ts.isIterationStatement(node, false);
}

function isMemberName(name: ts.Identifier): boolean {
  const { parent } = name;
  return (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === name;
}

/** The variables that an expression reads, each once. */
export function variablesIn(checker: Checker, expression: ts.Node): Variable[] {
  const found = new Set<Variable>();
  const pending = [expression];
  for (const node of pending) {
    const variable = ts.isIdentifier(node) ? variableOf(checker, node) : undefined;
    if (variable && !variable.getSourceFile().isDeclarationFile) found.add(variable);
    if (ts.isPropertyAccessExpression(node)) pending.push(node.expression);
    else ts.forEachChild(node, (child) => void pending.push(child));
  }
  return [...found];
}

export function namesParameter(checker: Checker, name: ts.Expression): boolean {
  return variableOf(checker, name)?.kind === ts.SyntaxKind.Parameter;
}
