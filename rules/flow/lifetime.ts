import ts from 'typescript';
import { flowOwnerOf } from './graph.js';
import { enclosingLoops, type Loop } from './loops.js';
import type { Place } from './places.js';
import { contains } from '../compiler/syntax/expressions.js';

/** Whether the collection at a place was there before the function round `node` was called, and stays after it. */
export function outlivesCall({ root, isThis }: Place, node: ts.Node): boolean {
  const owner = flowOwnerOf(node);
  if (isThis) return !ts.isConstructorDeclaration(owner);
  return ts.isParameter(root) || flowOwnerOf(root) !== owner;
}

/** The loops round `node` whose rounds all see one collection at the place, innermost first. */
export function loopsSharing(place: Place, node: ts.Node): Loop[] {
  const isRenewedIn = (loop: Loop, { root, isThis, path }: Place): boolean =>
    (!isThis && contains(loop, root) && !isDeclaredOnceBy(loop, root)) ||
    path.some((key) => typeof key !== 'string' && isRenewedIn(loop, key));
  return enclosingLoops(node).filter((loop) => !isRenewedIn(loop, place));
}

function isDeclaredOnceBy(loop: Loop, declaration: ts.Node): boolean {
  return ts.isForStatement(loop) && declaration.parent === loop.initializer;
}
