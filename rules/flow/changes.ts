import ts from 'typescript';
import { isVariable, referencesTo, type Variable } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import {
  enclosingFunction,
  type FunctionWithBody,
  parameterTaking,
  returnedExpressions,
} from '../compiler/functions.js';
import { memoByChecker } from '../compiler/memo.js';
import { argumentUseOf, asMethodCall, calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import { asMemberAccess, numberLiteralOf, writerOf } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { arrayMethods, mapMethods, setMethods } from '../models/built-ins.js';
import { knownFunctionOf } from '../models/known-calls.js';
import { mergeTargetOf } from '../models/merges.js';
import { type ArrayEffect, namesWhere, returnsList } from '../models/model.js';
import { modelsByPackage } from '../models/packages.js';
import { arrayEffectOf } from './array-effects.js';
import { asWrite, effectsIn, type Mutation } from './mutations.js';
import { isHandedOn, usesOfVariable } from './values.js';

/** A mutation that is found without a place to ask about, with the expression that it is applied to. */
export interface Change extends Mutation {
  /** Unwrapped. The receiver, the indexed object or the argument. */
  readonly target: ts.Expression;
  /** `members`: it writes named members. */
  readonly effect: ArrayEffect | 'entries' | 'members';
  /** Whether the value of `node` is the target itself, as that of `sort` is. */
  readonly givesTarget: boolean;
  /** The change in the called function, where a helper does the work. */
  readonly inner?: Change;
}

/** What a call or a write itself does in place. A method is taken by its name: the asker knows the receiver's kind. */
export const changeAt = memoByChecker((checker, node: ts.Node): Change | undefined => {
  if (ts.isCallExpression(node)) return changeByFunction(checker, node) ?? changeByMethod(node);
  const write = asWrite(node);
  if (!write) return undefined;
  const mutation = { node, source: node, operation: write.operation, args: write.args };
  return { ...mutation, target: write.target, effect: arrayEffectOf(mutation) ?? 'members', givesTarget: false };
});

/** The changes that stand in `scope`, nested functions included. No call is followed. */
export function changesIn(checker: Checker, scope: ts.Node): Change[] {
  return effectsIn(scope).flatMap((node) => changeAt(checker, node) ?? []);
}

/** The change that is applied to this very expression, also by a function that it is handed to. */
export function changeThrough(
  checker: Checker,
  use: ts.Expression,
  depth: number = budget.helperDepth,
): Change | undefined {
  const { parent } = wrapped(use);
  const isAccess = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
  const argument = argumentUseOf(use);
  const node = isAccess ? (methodCalledOn(use)?.call ?? writerOf(parent)) : argument?.call;
  const direct = node && changeAt(checker, node);
  if (direct) return direct.target === unwrap(use) ? direct : undefined;
  const isFollowed = argument !== undefined && depth > 0 && isHelperCall(checker, argument.call);
  const parameter = isFollowed ? parameterTaking(checker, argument.call, argument.position) : undefined;
  const inner = parameter && isVariable(parameter) ? changeOfParameter(checker, parameter, depth - 1) : undefined;
  return inner && argument && { ...inner, node: argument.call, target: unwrap(use), inner };
}

/** Whether the written type alone, without a look at what it names, rules out a list that can be changed. */
export function isDeclaredUnchangeable(variable: Variable): boolean {
  const type = ts.isBindingElement(variable) ? undefined : variable.type;
  return type !== undefined && unchangeableTypes.has(type.kind);
}

const unchangeableTypes: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.StringKeyword,
  ts.SyntaxKind.NumberKeyword,
  ts.SyntaxKind.BooleanKeyword,
  ts.SyntaxKind.FunctionType,
  ts.SyntaxKind.TypeOperator,
]);

/** A call of a function, of a method of `this` or of a namespace. Any other takes the costly type of a local value. */
function isHelperCall(checker: Checker, { expression }: ts.CallExpression | ts.NewExpression): boolean {
  if (!ts.isPropertyAccessExpression(expression)) return ts.isIdentifier(expression);
  let root = expression.expression;
  if (root.kind === ts.SyntaxKind.ThisKeyword) return true;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  const entity =
    ts.isIdentifier(root) && !arrayMethods.has(expression.name.text) ? checker.localEntityOf(root) : undefined;
  const declaration = entity?.declarations.at(0);
  if (!declaration || entity?.isBuiltIn || enclosingFunction(declaration)) return false;
  const value = ts.isVariableDeclaration(declaration) && !entity?.isImported ? declaration.initializer : undefined;
  return !value || ts.isObjectLiteralExpression(value);
}

const changesByDepth = memoByChecker((_checker, _parameter: Variable): (Change | null | undefined)[] => []);

/** The first change to the collection that a caller passed. It `givesTarget` if the function returns that. */
function changeOfParameter(checker: Checker, parameter: Variable, depth: number): Change | undefined {
  const known = changesByDepth(checker, parameter);
  if (known[depth] === undefined) {
    const mayChange =
      !isDeclaredUnchangeable(parameter) &&
      referencesTo(checker, parameter).some(
        (name) => isHandedOn(wrapped(name)) || argumentUseOf(name) !== undefined || changeThrough(checker, name, 0),
      );
    const uses = mayChange ? usesOfVariable(checker, parameter) : [];
    const changes = uses.flatMap((use) => changeThrough(checker, use, depth) ?? []);
    const change = changes.find(({ effect }) => effect !== 'members' && effect !== 'entries');
    const results = returnedExpressions(parameter.parent as FunctionWithBody);
    const givesTarget = results.some(
      (result) => uses.includes(result) || (change?.givesTarget === true && unwrap(result) === change.node),
    );
    known[depth] = change ? { ...change, givesTarget } : null;
  }
  return known[depth] ?? undefined;
}

function changeByMethod(node: ts.CallExpression): Change | undefined {
  const call = asMethodCall(node);
  // `push.apply(xs, more)` hides its arguments.
  const applied = call?.name === 'apply' && call.args.length === 2 ? asMemberAccess(call.receiver)?.name : undefined;
  const operation = applied ?? call?.name ?? '';
  const model = arrayMethods.get(operation) ?? mapMethods.get(operation) ?? setMethods.get(operation);
  if (!call || !model?.mutates) return undefined;
  const mutation = { node, source: node, operation, model, args: call.args.slice(applied ? 1 : 0) };
  return {
    ...mutation,
    target: applied ? unwrap(call.args[0]) : call.receiver,
    effect: (applied ? undefined : arrayEffectOf(mutation)) ?? model.mutates,
    givesTarget: returnsList(model) || model.mutates === 'overwrites',
  };
}

const mutatorNames: ReadonlySet<string> = new Set(
  [...modelsByPackage.values()].flatMap((models) => [...namesWhere(models, ({ mutates }) => mutates)]),
);

function changeByFunction(checker: Checker, node: ts.CallExpression): Change | undefined {
  const at = { node, source: node, operation: calleeNameOf(node) };
  const merged = mergeTargetOf(checker, node);
  if (merged) return { ...at, args: [], target: unwrap(merged), effect: 'members', givesTarget: true };
  const model =
    node.arguments.length > 0 && mutatorNames.has(at.operation)
      ? knownFunctionOf(checker, node.expression)?.model
      : undefined;
  if (!model?.mutates) return undefined;
  // `pull` gives the array back; `remove` and `pullAt` give what they took out.
  const givesTarget = returnsList(model) || model.seeks === 'equal';
  const [target, ...args] = node.arguments;
  return { ...at, model, args, target: unwrap(target), effect: model.mutates, givesTarget };
}

/** Whether the change leaves no element: `length = 0`, `splice(0)` or `clear()`. */
export function empties({ operation, args, target }: Change): boolean {
  if (operation === 'clear') return args.length === 0;
  if (args.length === 0 || numberLiteralOf(args[0]) !== 0) return false;
  if (operation !== 'splice') return operation === 'length=';
  return args.length === 1 || (args.length === 2 && args[1].getText() === `${target.getText()}.length`);
}
