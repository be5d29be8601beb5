import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import { identifiersIn } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { unsupported } from './interruptions.js';
import type { Run } from './model.js';
import type { Scope, Value } from './values.js';

/** Outside every call. It never holds a variable. */
export const outerScope: Scope = { variables: new Map() };

/** The value of a variable that the run has declared. */
export function lookUp(run: Run, scope: Scope, name: ts.Identifier): Value | undefined {
  const variable = variableOf(run.model.knowledge.checker, name);
  for (let current: Scope | undefined = scope; variable && current; current = current.parent) {
    const value = current.variables.get(variable);
    if (value) return value;
  }
  return undefined;
}

export function declare(run: Run, scope: Scope, name: ts.Identifier, value: Value): void {
  const variable = variableOf(run.model.knowledge.checker, name);
  if (!variable) throw unsupported;
  scope.variables.set(variable, value);
}

/** Writes to variables of the current call. Any other write is state, of which the prover has no model. */
export function assign(run: Run, scope: Scope, written: ts.Expression, value: Value): void {
  const target = unwrap(written);
  const { items } = value;
  if (ts.isArrayLiteralExpression(target) && items?.length === target.elements.length) {
    for (const [index, element] of target.elements.entries()) assign(run, scope, element, items[index]);
    return;
  }
  const variable = variableOf(run.model.knowledge.checker, target);
  if (!variable || !scope.variables.has(variable)) throw unsupported;
  scope.variables.set(variable, value);
}

/** The values of the run's variables that are named inside a node. */
export function capturedValues(run: Run, scope: Scope, node: ts.Node): Value[] {
  if (scope === outerScope) return [];
  return identifiersIn(node).flatMap((name) => lookUp(run, scope, name) ?? []);
}
