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
import { usesOf } from '../../flow/values.js';
import { replace } from '../../rewrites/edits.js';
import { keeping } from '../../rewrites/kept-text.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';

/** Keeps the mapped values in their array, where every use of the Set also suits an array. */
export function keepEveryValue(checker: Checker, set: ts.Expression, isSure: boolean): Rewrite | undefined {
  if (!ts.isNewExpression(set) || set.arguments?.length !== 1) return undefined;
  const [list] = set.arguments;
  const sizes: TextEdit[] = [];
  for (const use of usesOf(checker, set)) {
    const size = ts.isPropertyAccessExpression(use.parent) && use.parent.name.text === 'size' && use.parent.name;
    if (size) sizes.push(replace(size, 'length'));
    else if (!suitsArray(checker, use)) return undefined;
  }
  const isFreshArray = ts.isCallExpression(list) && collectionKindOf(checker, list) === 'array';
  const edits = isFreshArray ? keeping(set, ['', list, '']) : keeping(set, ['Array.from(', list, ')']);
  return (
    edits && {
      // A size that was read may be a count of distinct values, wanted as such.
      kind: isSure && sizes.length === 0 ? 'repair' : 'decision',
      description: 'Keep every value, in an array',
      edits: () => [...edits, ...sizes],
    }
  );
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
