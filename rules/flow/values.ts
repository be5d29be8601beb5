import ts from 'typescript';
import {
  isVariable,
  referencesTo,
  scopeOf,
  type Variable,
  variableAssignedFrom,
  variableOf,
  writesTo,
} from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { memoByChecker } from '../compiler/memo.js';
import { methodCalledOn } from '../compiler/syntax/calls.js';
import { isAssignment, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { flowOwnerOf } from './graph.js';
import { lastBefore } from './paths.js';
import { memberPlace, type Place, placeOf, thisPlaceAt } from './places.js';

/** The one expression whose value a variable or a field of `this` holds where it is read. Unwrapped. */
export function heldValueOf(checker: Checker, expression: ts.Expression): ts.Expression | undefined {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) {
    const field = fieldPlaceOf(checker, node);
    return field && valueOfField(checker, field);
  }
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

/** Each mention in the file of the variable or the member that the expression names. */
export function mentionsOf(checker: Checker, expression: ts.Expression): readonly ts.Expression[] {
  const node = unwrap(expression);
  const variable = variableOf(checker, node);
  if (variable) return referencesTo(checker, variable);
  const place = ts.isPropertyAccessExpression(node) ? placeOf(checker, node) : undefined;
  if (!place) return [];
  const isForeign = place.root.getSourceFile() !== node.getSourceFile();
  return isForeign ? membersIn(checker, flowOwnerOf(node), place) : mentionsOfMember(checker, place);
}

/** The value of a member that its file assigns once and otherwise only reads and searches. */
export function soleValueOfMember(checker: Checker, member: ts.Expression): ts.Expression | undefined {
  if (!ts.isPropertyAccessExpression(member)) return undefined;
  const place = placeOf(checker, member);
  const changes = (place ? membersIn(checker, member.getSourceFile(), place) : []).filter(
    (mention) => writerOf(mention) ?? /^(pop|shift|splice|fill)$/.test(methodCalledOn(mention)?.name ?? ''),
  );
  const declaration = checker.declarationOf(member);
  const initial = declaration && ts.isPropertyDeclaration(declaration) ? declaration.initializer : undefined;
  const values = [
    ...(initial ? [initial] : []),
    ...changes.map(({ parent }) => (isPlainAssignment(parent) ? parent.right : undefined)),
  ];
  return values.length === 1 && values[0] ? unwrap(values[0]) : undefined;
}

/** Each `owner.name` that stands for the place, in the file that declares its root. */
export const mentionsOfMember = memoByChecker((checker, place: Place): readonly ts.Expression[] => {
  const { root } = place;
  return membersIn(
    checker,
    ts.isClassLike(root) ? root : isVariable(root) ? scopeOf(root) : root.getSourceFile(),
    place,
  );
});

function membersIn(checker: Checker, scope: ts.Node, place: Place): ts.Expression[] {
  const name = place.path.at(-1);
  return (typeof name === 'string' ? identifiersNamed(scope, name) : []).flatMap(({ parent }) =>
    ts.isPropertyAccessExpression(parent) && placeOf(checker, parent) === place ? [parent] : [],
  );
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

const valueOfField = memoByChecker((checker, field: Place): ts.Expression | undefined => {
  const declared = ts.isClassLike(field.root)
    ? field.root.members.filter(ts.isPropertyDeclaration).filter(({ name }) => name.getText() === field.path[0])
    : [];
  const values = [
    ...declared.flatMap(({ initializer }) => (initializer ? [unwrap(initializer)] : [])),
    ...mentionsOfMember(checker, field).flatMap((mention) => {
      const writer = writerOf(mention);
      if (!writer) return [];
      return [isPlainAssignment(writer) && unwrap(writer.left) === mention ? unwrap(writer.right) : undefined];
    }),
  ];
  const filled = values.filter(
    (value) => !(value && ts.isArrayLiteralExpression(value) && value.elements.length === 0),
  );
  return filled.length === 1 ? filled[0] : undefined;
});

const readsByDefinition = memoByChecker((checker, variable: Variable): ReadonlyMap<ts.Node, ts.Identifier[]> => {
  const reads = new Map<ts.Node, ts.Identifier[]>();
  for (const reference of referencesTo(checker, variable)) {
    if (writerOf(reference) || (reference.parent as Partial<Variable>).name === reference) {
      if (!ts.isShorthandPropertyAssignment(reference.parent)) continue;
    }
    for (const definition of definitionsReaching(checker, variable, reference)) {
      const known = reads.get(definition);
      if (known) known.push(reference);
      else reads.set(definition, [reference]);
    }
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
function definitionsReaching(checker: Checker, variable: Variable, read: ts.Node): readonly ts.Node[] {
  const writes = writesTo(checker, variable);
  if (writes.length === 0) return [variable];
  if (writes.length === 1 && ts.isVariableDeclaration(variable) && !variable.initializer) {
    if (ts.isVariableStatement(variable.parent.parent)) return writes;
  }
  const { all, owner } = definitionsOf(checker, variable);
  return flowOwnerOf(read) === owner ? lastBefore(read, (node) => all.has(node)) : [];
}

function valueWrittenBy(definition: ts.Node, variable: Variable): ts.Expression | undefined {
  if (ts.isVariableDeclaration(definition)) return definition.initializer && unwrap(definition.initializer);
  const isWhole = isPlainAssignment(definition) && definition.left.getText() === variable.name.text;
  return isWhole ? unwrap(definition.right) : undefined;
}

function isPlainAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}
