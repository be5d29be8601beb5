import ts from 'typescript';
import { isVariable, isVisibleElsewhere, variableAssignedFrom } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { parameterAt, resolveFunction } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { isAssignment, writerOf } from '../../compiler/syntax/expressions.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { enter } from '../../flow/frames.js';
import { mentionsOfMember } from '../../flow/mentions.js';
import { isChangingMethod } from '../../flow/position-uses.js';
import { fieldAssignedFrom, isHandedOn, usesOf, usesOfVariable } from '../../flow/values.js';
import { iterationMethods } from '../../models/built-ins.js';

/** What the file does with the elements of one array. */
export interface ElementUses {
  /** A write to the inside of an element. */
  readonly change: ts.Node | undefined;
  /** Whether slots get other elements, which makes the first ones placeholders. */
  readonly isOverwritten: boolean;
  /** Where the array goes out of sight: returned, exported or stored in an object. */
  readonly exit: ts.Expression | undefined;
}

export function elementUsesOf(checker: Checker, mentions: readonly ts.Expression[]): ElementUses {
  const uses = new Set(mentions.flatMap((mention) => usesOf(checker, mention)));
  const elements: ts.Expression[] = [];
  let isOverwritten = false;
  let exit: ts.Expression | undefined;
  const take = (variable: ts.Node | undefined): readonly ts.Expression[] =>
    variable && isVariable(variable) ? usesOfVariable(checker, variable) : [];
  for (const use of uses) {
    if (uses.size > budget.flowSteps) break;
    const { parent } = use;
    const method = methodCalledOn(use);
    const field = fieldAssignedFrom(checker, use);
    if (field)
      for (const mention of mentionsOfMember(checker, use.getSourceFile(), field))
        usesOf(checker, mention).forEach((read) => uses.add(read));
    if (ts.isElementAccessExpression(parent) && parent.expression === use) {
      if (writerOf(parent)) isOverwritten = true;
      else elements.push(...usesOf(checker, parent));
    } else if (method?.name === 'at') elements.push(...usesOf(checker, method.call));
    else if (method && iterationMethods.has(method.name) && method.args.length > 0) {
      const fn = resolveFunction(checker, method.args[0]);
      elements.push(...take(fn && parameterAt(fn, method.name.startsWith('reduce') ? 1 : 0)));
    } else if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      elements.push(...take(parent.initializer.declarations[0]));
    } else if (ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name)) {
      elements.push(...parent.name.elements.flatMap(take));
    } else if (leavesSight(checker, use)) exit ??= use;
    else for (const inner of usesInCallee(checker, use)) uses.add(inner);
  }
  const change = elements.map((element) => changeTo(checker, element, budget.helperDepth)).find(Boolean);
  return { change, isOverwritten, exit };
}

function leavesSight(checker: Checker, use: ts.Expression): boolean {
  const { parent } = use;
  const variable = variableAssignedFrom(checker, use);
  if (variable) return isVisibleElsewhere(checker, variable);
  if (isAssignment(parent)) return parent.right === use && !isHandedOn(use);
  return (
    ts.isReturnStatement(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isPropertyDeclaration(parent) ||
    // State that a component keeps.
    (ts.isCallExpression(parent) && hints.keepsState.test(parent.expression.getText()))
  );
}

function usesInCallee(checker: Checker, use: ts.Expression): readonly ts.Expression[] {
  const argument = argumentUseOf(use);
  if (!argument) return [];
  const fn = enter(checker, argument.call, undefined)?.fn;
  const parameter = fn && parameterAt(fn, argument.position);
  return parameter ? usesOfVariable(checker, parameter) : [];
}

function changeTo(checker: Checker, object: ts.Expression, depth: number): ts.Node | undefined {
  const { parent } = object;
  const method = methodCalledOn(object);
  if (method) return isChangingMethod(method.name) ? method.call : undefined;
  if ((ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) && parent.expression === object) {
    const member = wrapped(parent);
    return writerOf(member) ?? (ts.isDeleteExpression(member.parent) ? member.parent : changeTo(checker, member, 0));
  }
  const argument = depth > 0 ? argumentUseOf(object) : undefined;
  if (argument?.position === 0 && globalNameOf(checker, argument.call.expression) === 'Object.assign')
    return argument.call;
  const isChanged = argument && usesInCallee(checker, object).some((inner) => changeTo(checker, inner, depth - 1));
  return isChanged ? argument.call : undefined;
}
