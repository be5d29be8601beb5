import ts from 'typescript';
import { referencesTo, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { isFunctionWithBody, returnedExpressions } from '../../compiler/functions.js';
import { argumentUseOf } from '../../compiler/syntax/calls.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { stateHookOf } from '../../facts/components.js';
import type { Change } from '../../flow/changes.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { canReach } from '../../flow/paths.js';
import { shapeMadeBy } from '../../flow/shape-signs.js';

/** Where a hook's state, changed in place, is set as the next state: the same object, so nothing renders. */
export function sameStateSetAfter(checker: Checker, { node, target, effect, operation }: Change): ts.Node | undefined {
  const variable = ts.isCallExpression(node) ? variableOf(checker, target) : undefined;
  const hook = variable && stateHookOf(checker, variable);
  const shape = hook?.seed && shapeMadeBy(checker, unwrap(hook.seed));
  if (!variable || !hook || !(effect === 'entries' ? shape === 'set' || shape === 'map' : shape === 'array'))
    return undefined;
  const chains = /^(add|set|sort|reverse|fill)$/.test(operation);
  const isSame = (value: ts.Expression): boolean =>
    unwrap(value) === node ? chains : variableOf(checker, value) === variable && canReach(node, value);
  if (ts.isParameter(variable)) {
    const updater = variable.parent;
    return isFunctionWithBody(updater) ? returnedExpressions(updater).find(isSame) : undefined;
  }
  return referencesTo(checker, hook.setter)
    .filter((name) => flowOwnerOf(name) === flowOwnerOf(node) && !argumentUseOf(name))
    .flatMap(({ parent }) => (ts.isCallExpression(parent) ? parent.arguments : []))
    .find(isSame);
}
