import ts from 'typescript';
import { referencesTo, type Variable, variableAssignedFrom, variableOf, writesTo } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { addTo, memoByChecker } from '../compiler/memo.js';
import { isAssignment, isPlainAssignment, writerOf } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { flowOwnerOf } from './graph.js';
import { soleValueOf } from './mentions.js';
import { lastBefore } from './paths.js';
import { memberPlace, type Place, placeOf, thisPlaceAt } from './places.js';

/** The one expression whose value a variable or a field of `this` holds where it is read. Unwrapped. */
export function heldValueOf(checker: Checker, expression: ts.Expression): ts.Expression | undefined {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) return fieldPlaceOf(checker, node) && soleValueOf(checker, node);
  const variable = variableOf(checker, node);
  if (!variable) return undefined;
  const definitions = definitionsReaching(checker, variable, node);
  return definitions.length === 1 ? valueWrittenBy(definitions[0], variable) : undefined;
}

/** The values that a variable may hold where it is read; none if one of them is not known. */
export function possibleValuesOf(checker: Checker, read: ts.Expression): ts.Expression[] {
  const variable = variableOf(checker, read);
  const definitions = variable ? definitionsReaching(checker, variable, read) : [];
  const values = definitions.flatMap((definition) => (variable && valueWrittenBy(definition, variable)) ?? []);
  return values.length === definitions.length ? values : [];
}

/** The expression behind any number of variables and fields that hold one value each. */
export function originalValueOf(checker: Checker, expression: ts.Expression): ts.Expression {
  let value = unwrap(expression);
  for (let depth = 0; depth < budget.aliasDepth; depth++) {
    const next = heldValueOf(checker, value);
    if (!next) break;
    value = next;
  }
  return value;
}

/**
 * Where the value of an expression turns up in its file: there, and at each read of a variable that may hold it.
 * Each use comes with its wrappers, so its parent says what is done with the value.
 */
export const usesOf = memoByChecker((checker, expression: ts.Expression): readonly ts.Expression[] => {
  const uses = new Set([wrapped(expression)]);
  for (const use of uses) {
    const { parent } = use;
    if (ts.isConditionalExpression(parent) && parent.condition !== use) uses.add(wrapped(parent));
    const variable = variableAssignedFrom(checker, use);
    if (variable?.getSourceFile() !== use.getSourceFile()) continue;
    if (isAssignment(parent)) uses.add(wrapped(parent));
    for (const read of readsByDefinition(checker, variable).get(parent) ?? []) uses.add(wrapped(read));
  }
  return [...uses];
});

/** The uses of the value that a parameter or a pattern gives to a variable. */
export function usesOfVariable(checker: Checker, variable: Variable): ts.Expression[] {
  return (readsByDefinition(checker, variable).get(variable) ?? []).flatMap((read) => usesOf(checker, read));
}

/** Whether the use only hands the value to a variable or a branch, whose own uses are listed too. */
export function isHandedOn({ parent }: ts.Expression): boolean {
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name);
  return ts.isConditionalExpression(parent) || (isAssignment(parent) && ts.isIdentifier(parent.left));
}

/** The field of `this` that a declaration or an assignment stores the value in. */
export function fieldAssignedFrom(checker: Checker, use: ts.Expression): Place | undefined {
  const { parent } = use;
  if (ts.isPropertyDeclaration(parent)) return memberPlace(thisPlaceAt(checker, parent), parent.name.getText());
  const isStored = isAssignment(parent) && parent.right === use && ts.isPropertyAccessExpression(parent.left);
  return isStored ? fieldPlaceOf(checker, parent.left) : undefined;
}

function fieldPlaceOf(checker: Checker, access: ts.PropertyAccessExpression): Place | undefined {
  return unwrap(access.expression).kind === ts.SyntaxKind.ThisKeyword ? placeOf(checker, access) : undefined;
}

const readsByDefinition = memoByChecker((checker, variable: Variable): ReadonlyMap<ts.Node, ts.Identifier[]> => {
  const reads = new Map<ts.Node, ts.Identifier[]>();
  for (const reference of referencesTo(checker, variable)) {
    if (writerOf(reference) || (reference.parent as Partial<Variable>).name === reference) {
      if (!ts.isShorthandPropertyAssignment(reference.parent)) continue;
    }
    for (const definition of definitionsReaching(checker, variable, reference)) addTo(reads, definition, reference);
  }
  return reads;
});

/** The declaration and the writes of a variable, and the function that holds them all, if one does. */
const definitionsOf = memoByChecker((checker, variable: Variable) => {
  const all = new Set<ts.Node>([variable, ...writesTo(checker, variable)]);
  const owners = new Set([...all].map(flowOwnerOf));
  return { all, owner: owners.size === 1 ? flowOwnerOf(variable) : undefined };
});

/** The declaration or the writes whose value a read may see; none where closures hide the order. */
export function definitionsReaching(checker: Checker, variable: Variable, read: ts.Node): readonly ts.Node[] {
  const writes = writesTo(checker, variable);
  if (writes.length === 0) return [variable];
  if (writes.length === 1 && ts.isVariableDeclaration(variable) && !variable.initializer) {
    // A read before the one write, as in the test of a lazy cache, may still see no value.
    const isEarlier = read.pos < writes[0].pos && flowOwnerOf(read) === flowOwnerOf(writes[0]);
    if (ts.isVariableStatement(variable.parent.parent)) return isEarlier ? [variable, ...writes] : writes;
  }
  const { all, owner } = definitionsOf(checker, variable);
  return flowOwnerOf(read) === owner ? lastBefore(read, (node) => all.has(node)) : [];
}

export function valueWrittenBy(definition: ts.Node, variable: Variable): ts.Expression | undefined {
  if (ts.isVariableDeclaration(definition)) return definition.initializer && unwrap(definition.initializer);
  const isWhole = isPlainAssignment(definition) && definition.left.getText() === variable.name.text;
  return isWhole ? unwrap(definition.right) : undefined;
}
