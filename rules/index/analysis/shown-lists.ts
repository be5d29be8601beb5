import ts from 'typescript';
import { isVariable, referencesTo, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { methodCalledOn } from '../../compiler/syntax/calls.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { type Derivation, derivationOf, movesElements } from '../../flow/derivations.js';
import { iterationCallOf } from '../../flow/loops.js';
import { isSameValue } from '../../flow/same-value.js';
import { originalValueOf } from '../../flow/values.js';
import { accessesIn } from './element-reads.js';

/** A handler that takes a position and addresses a source, while a component shows a filtered state of it. */
export interface ShownCopy {
  readonly shown: ts.Identifier;
  readonly cause: Derivation;
  readonly access: ts.ElementAccessExpression;
}

/** For `const [shown, setShown] = useState(source)`, where the setter gets `source.filter(…)` or the like. */
export function accessesBesideState(checker: Checker, call: ts.CallExpression): ShownCopy[] {
  const { parent } = call;
  const source = call.arguments.at(0);
  const component = enclosingFunction(call);
  if (!source || !component || !ts.isVariableDeclaration(parent) || !ts.isArrayBindingPattern(parent.name)) return [];
  const variables = parent.name.elements.filter((element) => isVariable(element));
  if (variables.length !== 2) return [];
  const [state, setter] = variables;
  const cause = referencesTo(checker, setter)
    .flatMap(({ parent: update }) => (ts.isCallExpression(update) ? update.arguments : []))
    .map((value) => derivationOf(checker, originalValueOf(checker, value)))
    .find((step) => step && movesElements(step) && isSameValue(checker, step.source, source));
  const isMapped = (list: ts.Expression): boolean => methodCalledOn(list)?.name === 'map';
  const shown = referencesTo(checker, state).find(isMapped);
  if (!cause || !shown || spellingsIn(component, source).some(isMapped)) return [];
  const isHandlersParameter = ({ argumentExpression }: ts.ElementAccessExpression): boolean => {
    const index = variableOf(checker, argumentExpression);
    return index !== undefined && ts.isParameter(index) && index.parent !== component && !iterationCallOf(index.parent);
  };
  return accessesIn(component, source)
    .filter(isHandlersParameter)
    .map((access) => ({ shown, cause, access }));
}
