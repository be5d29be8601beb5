import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import { cheapTypeOf, isCheapToType } from '../../compiler/cheap-types.js';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf } from '../../compiler/imports.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { asFallback } from '../../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall } from '../../compiler/syntax/calls.js';
import { keyOfBinding } from '../../compiler/syntax/declarations.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { writtenTypeOf } from '../../compiler/trust.js';
import type { Type } from '../../compiler/type.js';
import { isKeyed } from '../../flow/kinds.js';

/** Whether inference may find a Map or a Set: the value is drawn from something whose declaration names one. */
export function mayComeFromKeyed(checker: Checker, expression: ts.Expression): boolean {
  return leadsToKeyed(checker, { node: unwrap(expression), members: [] }, budget.aliasDepth);
}

/** An expression, and the members that are read on the way from it to the value in question. */
interface Source {
  readonly node: ts.Expression;
  readonly members: readonly string[];
}

function leadsToKeyed(checker: Checker, source: Source, depth: number): boolean {
  const node = unwrap(source.node);
  const { members } = source;
  const isFirst = depth === budget.aliasDepth;
  const type = cheapTypeOf(checker, node);
  if (type && !type.isUntyped && !type.isGeneric) {
    if (isFirst) return false;
    if (holdsKeyed(type, members, budget.propertyDepth)) return true;
    // The written result of a generic function says nothing of its elements.
    if (!ts.isCallExpression(node)) return false;
  }
  if (depth === 0) return false;
  const follow = (next: ts.Expression | undefined, path = members): boolean =>
    next !== undefined && leadsToKeyed(checker, { node: next, members: path }, depth - 1);

  if (ts.isPropertyAccessExpression(node)) return follow(node.expression, [node.name.text, ...members]);
  if (ts.isElementAccessExpression(node) || ts.isAwaitExpression(node)) return follow(node.expression);
  if (ts.isCallExpression(node)) return namesKeyed(node) || follow(subjectOf(checker, node));
  if (!ts.isIdentifier(node)) return namesKeyed(node) || follow(asFallback(node)?.left);

  let holder: ts.Node | undefined = variableOf(checker, node);
  const path = [...members];
  for (; holder && ts.isBindingElement(holder); holder = holder.parent.parent) {
    if (ts.isObjectBindingPattern(holder.parent)) path.unshift(keyOfBinding(holder));
  }
  if (holder && ts.isVariableDeclaration(holder)) {
    const loop = holder.parent.parent;
    return follow(ts.isForOfStatement(loop) ? loop.expression : holder.initializer, path);
  }
  const fn = holder?.parent;
  const call = fn && ts.isExpression(fn) ? argumentUseOf(fn)?.call : undefined;
  if (!call || !ts.isCallExpression(call)) return false;
  return follow(subjectOf(checker, call), path) || declaresKeyedParameter(checker, call);
}

/** What a call takes its elements from: `xs` in `xs.filter(f)`, `Object.values(xs)` and `first(xs)`. */
function subjectOf(checker: Checker, call: ts.CallExpression): ts.Expression | undefined {
  const receiver = asMethodCall(call)?.receiver;
  const isNamespace =
    receiver && ts.isIdentifier(receiver) && (!variableOf(checker, receiver) || globalNameOf(checker, receiver));
  return !receiver || isNamespace ? call.arguments.at(0) : receiver;
}

function declaresKeyedParameter(checker: Checker, { expression }: ts.CallExpression): boolean {
  const callee = isCheapToType(checker, expression) ? checker.entityOf(unwrap(expression)) : undefined;
  const fn = callee?.isBuiltIn ? undefined : callee?.declaration;
  return fn !== undefined && ts.isFunctionLike(fn) && fn.parameters.some(namesKeyed);
}

function holdsKeyed(whole: Type, members: readonly string[], depth: number): boolean {
  return whole.present.some((type) => {
    if (members.length === 0 && isKeyed(type.collectionKind)) return true;
    if (depth === 0 || !(type.isObject || type.isIntersection)) return false;
    const member = members.length > 0 ? type.member(members[0]) : undefined;
    const declaration = member?.declaration;
    if (member && declaration)
      return writtenTypeOf(declaration) ? holdsKeyed(member.type, members.slice(1), depth) : namesKeyed(declaration);
    return [...type.typeArguments, type.entryByName].some((part) => part && holdsKeyed(part, members, depth - 1));
  });
}

const namesKeyed = memoBySyntax((node: ts.Node): boolean => /\b(Weak|Readonly)?(Map|Set)\s*[<(]/.test(node.getText()));
