import ts from 'typescript';
import { isVariable, referencesTo, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { isFunctionWithBody } from '../../compiler/functions.js';
import { calleeNameOf } from '../../compiler/syntax/calls.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { isEmptyArray } from '../../compiler/syntax/literals.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { stateHookOf, takesProps } from '../../facts/components.js';
import { makesFreshObject } from '../../facts/fresh-objects.js';
import { headWordOf, hints } from '../../facts/hints.js';
import type { Sharing } from '../../facts/ownership.js';
import { callsOf, isOpen } from '../../flow/callers.js';
import type { Change } from '../../flow/changes.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { canReach } from '../../flow/paths.js';

export function isBoundBy(checker: Checker, name: ts.Expression, root: ts.Node): boolean {
  const variable = variableOf(checker, name);
  return variable !== undefined && contains(root, variable);
}

export function namesOf({ root, path }: Sharing): string[] {
  return [...(isVariable(root) ? [root.name.text] : []), ...path];
}

/** Options that somebody handed in. Those in a variable of the module are the program's own state. */
export function isSettings(sharing: Sharing): boolean {
  return (
    !ts.isVariableDeclaration(sharing.root) &&
    namesOf(sharing)
      .slice(0, -1)
      .some((name) => hints.settingsWord.test(headWordOf(name)))
  );
}

export function nameOfFunction(fn: ts.SignatureDeclaration | undefined): ts.Node | undefined {
  const name = fn && ts.getNameOfDeclaration(fn);
  return name && ts.isPropertyAccessExpression(name) ? name.name : name;
}

/** A parameter of a function that only this file calls: its calls show who owns the argument. */
export function isHelperOfFile(checker: Checker, { root, path }: Sharing): boolean {
  if (!ts.isParameter(root) || path.length > 0) return false;
  const fn = root.parent;
  // An object with methods is most often handed to somebody.
  const isMember = ts.isPropertyAssignment(fn.parent) || ts.isObjectLiteralExpression(fn.parent);
  return !isMember && !isOpen(checker, fn) && callsOf(checker, fn).length > 0;
}

/** Unlike Vue's props and a store's state, React's props and contexts and an atom are neither watched nor frozen. */
export function isPlainInput({ root, path }: Sharing): boolean {
  if (ts.isCallExpression(root)) return hints.plainHook.test(calleeNameOf(root));
  if (!ts.isParameter(root)) return path[0] === 'props';
  return takesProps(root) && nameOfFunction(root.parent)?.getText() !== 'setup';
}

/** A component sorts its own state, which gives the same order each time, or changes it and then sets a new state. */
export function isOwnStateKeptInStep(checker: Checker, { node, operation }: Change, { root, path }: Sharing): boolean {
  if (!ts.isCallExpression(root))
    return path[0] === 'state' && identifiersNamed(flowOwnerOf(node), 'setState').some(({ pos }) => pos >= node.end);
  if (operation === 'sort' && /^use(State|Memo)$/.test(calleeNameOf(root))) return true;
  const pattern = ts.isVariableDeclaration(root.parent) ? root.parent.name : undefined;
  const state = pattern && ts.isArrayBindingPattern(pattern) ? pattern.elements.at(0) : undefined;
  const setter = state && isVariable(state) ? stateHookOf(checker, state)?.setter : undefined;
  const setsNewState = ({ parent: call }: ts.Identifier): boolean =>
    ts.isCallExpression(call) &&
    call.arguments.some((next) => makesFreshObject(checker, next)) &&
    flowOwnerOf(call) === flowOwnerOf(node) &&
    canReach(node, call);
  return setter !== undefined && referencesTo(checker, setter).some(setsNewState);
}

/** A list with a default that a function hands to its own calls is there to collect their results. */
export function isAccumulator(checker: Checker, { target, node }: Change): boolean {
  const variable = variableOf(checker, target);
  const fn = flowOwnerOf(node);
  if (!variable?.initializer || ts.isVariableDeclaration(variable) || !isFunctionWithBody(fn)) return false;
  const passesIt = (call: ts.Node): boolean =>
    contains(fn, call) && referencesTo(checker, variable).some((name) => contains(call, name));
  return isEmptyArray(variable.initializer) && callsOf(checker, fn).some(passesIt);
}
