import ts from 'typescript';
import { isVisibleElsewhere, variableAssignedFrom } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { parametersOf } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf, asMethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { asCopy } from '../../flow/derivations.js';
import { kindOf } from '../../flow/kinds.js';
import { lineageOf } from '../../flow/lineage.js';
import { isReduce } from '../../flow/reducers.js';
import { originalValueOf, usesOf } from '../../flow/values.js';
import { asKnownCall } from '../../models/known-calls.js';
import { insertAfter, replace } from '../../rewrites/edits.js';
import { keeping } from '../../rewrites/kept-text.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';

/** Keeps the mapped values in an array, where every use of the Set also suits one. */
export function keepEveryValue(checker: Checker, merge: ts.Expression, isSure: boolean): Rewrite | undefined {
  const addition = asMethodCall(merge);
  const isFilled = addition?.name === 'add';
  const set = isFilled ? originalValueOf(checker, addition.receiver) : merge;
  const made = isFilled ? emptyArrayFor(set) : arrayFor(checker, set);
  if (!made) return undefined;
  const renames: TextEdit[] = [];
  const uses = usesOf(checker, set);
  for (const use of uses) {
    const member = ts.isPropertyAccessExpression(use.parent) ? use.parent : undefined;
    if (member?.name.text === 'size') renames.push(replace(member.name, 'length'));
    else if (member?.name.text === 'add' && ts.isExpressionStatement(member.parent.parent))
      renames.push(replace(member.name, 'push'));
    else if (!suitsArray(checker, use)) return undefined;
  }
  const copies = renames.length === 0 ? uses.filter(ts.isIdentifier).flatMap((use) => withoutCopy(checker, use)) : [];
  return {
    // A size that was read may be a count of distinct values, wanted as such.
    kind: isSure && renames.length === 0 && ts.isNewExpression(set) ? 'repair' : 'decision',
    choice: 'array',
    description: 'Keep every value, in an array',
    edits: () => [...made, ...renames, ...copies],
  };
}

/** `[...values].reduce(f)` made its copy only to reach an array's method. */
function withoutCopy(checker: Checker, use: ts.Expression): TextEdit[] {
  const copy = ts.isSpreadElement(use.parent) ? use.parent.parent : use.parent;
  if (!ts.isExpression(copy) || asCopy(checker, copy)?.source !== use) return [];
  const call = methodCalledOn(copy)?.call;
  const reader = call && asKnownCall(checker, call, ({ mutates }) => !mutates);
  if (!reader || (reader.callback && arityOf(reader.callback) > 2)) return [];
  return keeping(copy, ['', use, '']) ?? [];
}

function emptyArrayFor(set: ts.Expression): TextEdit[] | undefined {
  if (!ts.isNewExpression(set) || set.arguments?.length || !ts.isVariableDeclaration(set.parent)) return undefined;
  const element = set.typeArguments?.at(0);
  const type = element && (ts.isUnionTypeNode(element) ? `(${element.getText()})` : element.getText());
  return [...(type ? [insertAfter(set.parent.name, `: ${type}[]`)] : []), replace(set, '[]')];
}

/** The edits that make an expression give all its values in an array, not in a Set. */
function arrayFor(checker: Checker, set: ts.Expression): TextEdit[] | undefined {
  if (ts.isNewExpression(set)) {
    const list = set.arguments?.length === 1 ? set.arguments[0] : undefined;
    if (!list) return undefined;
    if (!ts.isCallExpression(list) || kindOf(checker, list) !== 'array')
      return keeping(set, ['Array.from(', list, ')']);
    // `[...new Set(list)]` needs no copy once the Set has gone.
    const outer = ts.isSpreadElement(set.parent) ? set.parent.parent : set.parent;
    const isCopied = ts.isExpression(outer) && asCopy(checker, outer)?.source === set;
    return keeping(isCopied ? outer : set, ['', list, '']);
  }
  const mapping = lineageOf(checker, set).steps.findLast(({ kind }) => kind === 'map');
  if (!ts.isCallExpression(set) || !mapping) return undefined;
  const method = asMethodCall(set);
  const reducer = method && isReduce(method) ? unwrap(method.args[0]) : undefined;
  if (method && reducer) {
    const added =
      ts.isArrowFunction(reducer) && reducer.parameters.length === 2 ? asMethodCall(reducer.body) : undefined;
    if (added?.name !== 'add' || added.args.length !== 1) return undefined;
    const element = (reducer as ts.ArrowFunction).parameters[1];
    return keeping(set, ['Array.from(', method.receiver, ', (', element, ') => ', added.args[0], ')']);
  }
  // `mapToSet(list, f)`, a helper like it, or `set.map(f)`.
  const [list, callback, ...others] =
    set.arguments.length === 1 && method ? [method.receiver, ...set.arguments] : set.arguments;
  const isMapping = set.arguments.length > 0 && others.length === 0 && callback && arityOf(callback) <= 1;
  return isMapping ? keeping(set, ['Array.from(', list, ', ', callback, ')']) : undefined;
}

function suitsArray(checker: Checker, use: ts.Expression): boolean {
  const { parent } = use;
  if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent)) return true;
  if (ts.isVariableDeclaration(parent)) {
    const variable = variableAssignedFrom(checker, use);
    return variable !== undefined && !parent.type && !ts.getJSDocType(parent) && !isVisibleElsewhere(checker, variable);
  }
  const method = methodCalledOn(use);
  if (method?.name === 'forEach') return method.args.length === 1 && arityOf(method.args[0]) <= 1;
  const argument = argumentUseOf(use);
  if (argument && asKnownCall(checker, argument.call, ({ returns }) => returns === 'total')?.collection === use)
    return true;
  return (
    method?.name === 'values' ||
    (argument?.position === 0 && globalNameOf(checker, argument.call.expression) === 'Array.from')
  );
}

function arityOf(callback: ts.Expression): number {
  const fn = unwrap(callback);
  const isFixed = ts.isArrowFunction(fn) && identifiersNamed(fn, 'arguments').length === 0;
  return isFixed && !fn.parameters.some(({ dotDotDotToken }) => dotDotDotToken) ? parametersOf(fn).length : Infinity;
}

/** `new Set([...set].map(f))` or `new Set(Array.from(set, f))` as `mapToSet(set, f)`. */
export function useMapToSet(checker: Checker, node: ts.NewExpression): Rewrite | undefined {
  const method = node.arguments?.length === 1 && !node.typeArguments ? asMethodCall(node.arguments[0]) : undefined;
  if (!method || method.isBorrowed || method.call.typeArguments || ts.isOptionalChain(method.call)) return undefined;
  if (method.call !== node.arguments?.[0]) return undefined;
  const isFrom = globalNameOf(checker, method.call.expression) === 'Array.from' && method.args.length === 2;
  const copied = method.name === 'map' && method.args.length === 1 ? copiedBy(checker, method.receiver) : undefined;
  const set = isFrom ? method.args[0] : copied;
  const mapping = method.args[method.args.length - 1];
  if (!set || collectionKindOf(checker, set) !== 'set' || arityOf(mapping) > 2) return undefined;
  // A mapping that calls anything might change the Set, so it keeps the copy that it ran over.
  const isInert = [
    ts.SyntaxKind.CallExpression,
    ts.SyntaxKind.NewExpression,
    ts.SyntaxKind.TaggedTemplateExpression,
  ].every((kind) => nodesOfKind(mapping, kind).length === 0);
  const source = isFrom || isInert ? set : method.receiver;
  if (!keeping(node, ['', source, '', mapping, ''])) return undefined;
  return {
    kind: 'equivalent',
    choice: 'set',
    description: 'Use `mapToSet`, which says that equal results merge',
    edits: (library) => keeping(node, [`${library('mapToSet')}(`, source, ', ', mapping, ')']) ?? [],
  };
}

function copiedBy(checker: Checker, copy: ts.Expression): ts.Expression | undefined {
  if (ts.isArrayLiteralExpression(copy)) {
    const [only] = copy.elements;
    return copy.elements.length === 1 && ts.isSpreadElement(only) ? only.expression : undefined;
  }
  if (!ts.isCallExpression(copy) || copy.arguments.length !== 1 || !asMemberAccess(copy.expression)) return undefined;
  return globalNameOf(checker, copy.expression) === 'Array.from' ? copy.arguments[0] : undefined;
}
