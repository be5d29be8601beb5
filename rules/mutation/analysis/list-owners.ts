import ts from 'typescript';
import { isVariable, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeNameOf } from '../../compiler/syntax/calls.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { takesProps } from '../../facts/components.js';
import { headWordOf, hints } from '../../facts/hints.js';
import type { Sharing } from '../../facts/ownership.js';
import { callsOf, isOpen } from '../../flow/callers.js';
import type { Change } from '../../flow/changes.js';
import { flowOwnerOf } from '../../flow/graph.js';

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

/** Unlike Vue's props and a store's state, these are neither watched nor frozen. */
export function isReactProp({ root, path }: Sharing): boolean {
  if (!ts.isParameter(root)) return path[0] === 'props';
  return takesProps(root) && nameOfFunction(root.parent)?.getText() !== 'setup';
}

/** A component sorts its own state, which gives the same order each time, or changes it openly and then sets it. */
export function isOwnStateKeptInStep({ node, operation, target }: Change, { root, path }: Sharing): boolean {
  if (ts.isCallExpression(root)) return operation === 'sort' && calleeNameOf(root) === 'useState';
  const isSetAfter = identifiersNamed(flowOwnerOf(node), 'setState').some(({ pos }) => pos >= node.end);
  return path[0] === 'state' && !ts.isIdentifier(target) && isSetAfter;
}
