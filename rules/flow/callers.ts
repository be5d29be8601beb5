import ts from 'typescript';
import { isVariable, isVisibleElsewhere, referencesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction, type FunctionWithBody } from '../compiler/functions.js';
import { packageExportOf } from '../compiler/imports.js';
import { argumentUseOf, asMethodCall } from '../compiler/syntax/calls.js';
import { hasModifier } from '../compiler/syntax/declarations.js';
import { asMemberAccess, isAssignment } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { parameterAt } from '../iterator/analysis/consumption.js';
import { iterationMethods } from './loops.js';
import { canReach } from './paths.js';

/** How a function comes to run. */
export interface Runs {
  /** The calls of it in its own file. */
  readonly calls: readonly ts.CallExpression[];
  /** It is handed to something that runs it again and again: an iteration method, a retry, a timer. */
  readonly isRepeated: boolean;
  /** Moreover, each run starts only when the one before has ended, even if it awaits. */
  readonly retries: boolean;
  /** Code that we cannot see may call it as often as it likes: it is exported, public or returned. */
  readonly isOpen: boolean;
}

export function runsOf(checker: Checker, fn: FunctionWithBody): Runs {
  if (ts.isConstructorDeclaration(fn)) return { calls: [], isRepeated: false, retries: false, isOpen: true };
  const holder = ts.isArrowFunction(fn) || ts.isFunctionExpression(fn) ? wrapped(fn).parent : fn;
  const name = isNamedHolder(holder) ? holder.name : undefined;
  const uses = name ? usesOfName(checker, holder, name) : ts.isExpression(fn) ? [fn] : [];
  const calls = uses.flatMap((use) => {
    const { parent } = wrapped(use);
    return ts.isCallExpression(parent) && unwrap(parent.expression) === use ? [parent] : [];
  });
  const repetitions = uses.flatMap((use) => repetitionOf(checker, use) ?? []);
  return {
    calls,
    isRepeated: repetitions.length > 0,
    retries: repetitions.includes('in turn'),
    isOpen: isPublic(checker, holder) || uses.some(escapes),
  };
}

function isNamedHolder(node: ts.Node): node is ts.NamedDeclaration {
  return ts.isFunctionDeclaration(node) || ts.isClassElement(node) || ts.isVariableDeclaration(node);
}

function usesOfName(checker: Checker, holder: ts.Node, name: ts.DeclarationName): readonly ts.Expression[] {
  if (isVariable(holder)) return referencesTo(checker, holder);
  if (!ts.isMemberName(name)) return [];
  const scope = ts.isClassElement(holder) ? holder.parent : (enclosingFunction(holder) ?? holder.getSourceFile());
  return identifiersNamed(scope, name.text)
    .filter((use) => use !== name && checker.entityOf(use)?.declarations?.includes(holder as ts.Declaration))
    .map((use) => (ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use));
}

function isPublic(checker: Checker, holder: ts.Node): boolean {
  if (isVariable(holder)) return isVisibleElsewhere(checker, holder);
  if (!isNamedHolder(holder)) return false;
  const flags = ts.getCombinedModifierFlags(holder);
  if (ts.isFunctionDeclaration(holder)) return (flags & ts.ModifierFlags.Export) !== 0;
  if (ts.isObjectLiteralExpression(holder.parent)) return escapes(holder.parent);
  return (
    ts.isGetAccessor(holder) ||
    !(flags & ts.ModifierFlags.Private || (holder.name && ts.isPrivateIdentifier(holder.name)))
  );
}

/** Whether the value is returned, exported or stored in a member, alone or in an object. */
function escapes(value: ts.Expression): boolean {
  const node = wrapped(value);
  const { parent } = node;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return escapes(parent.parent);
  if (isAssignment(parent)) return parent.right === node && asMemberAccess(parent.left) !== undefined;
  if (ts.isVariableDeclaration(parent)) return hasModifier(parent, ts.ModifierFlags.Export);
  const isResult = ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node);
  return isResult || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
}

type Repetition = 'in turn' | 'at once';

function repetitionOf(checker: Checker, callback: ts.Expression): Repetition | undefined {
  const use = argumentUseOf(callback);
  if (!use) return undefined;
  const { call, position } = use;
  const parameter = parameterAt(checker, call, position);
  if (parameter) return repetitionOfParameter(checker, parameter);
  const method = asMethodCall(call)?.name;
  const name = packageExportOf(checker, call.expression)?.name ?? method ?? call.expression.getText();
  if (/retry|retries|backoff/i.test(name)) return 'in turn';
  const repeats =
    (method !== undefined && position === 0 && (iterationMethods.has(method) || /^(sort|toSorted)$/.test(method))) ||
    (method === 'from' && position === 1) ||
    (method === 'addEventListener' && call.arguments?.length === 2) ||
    name === 'setInterval';
  return repeats ? 'at once' : undefined;
}

/** Whether a function calls its parameter in a loop, twice on one path, or once and then again by recursion. */
function repetitionOfParameter(checker: Checker, parameter: ts.ParameterDeclaration): Repetition | undefined {
  if (!isVariable(parameter)) return undefined;
  const references = referencesTo(checker, parameter);
  const calls = references
    .map(({ parent }) => parent)
    .filter((node) => ts.isCallExpression(node) && references.includes(node.expression as ts.Identifier));
  const recurses = references.some((name) => {
    const use = argumentUseOf(name);
    return use !== undefined && parameterAt(checker, use.call, use.position) === parameter;
  });
  const repeated = calls.find((call) => recurses || calls.some((later) => canReach(call, later)));
  return repeated && (recurses || ts.isAwaitExpression(repeated.parent) ? 'in turn' : 'at once');
}
