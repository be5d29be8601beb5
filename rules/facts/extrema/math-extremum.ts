import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { asMemberAccess, nameOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { knownFunctionOf } from '../../models/known-calls.js';

export type Direction = 'max' | 'min';

/** A call of `Math.max` or `Math.min`, direct or by `call` or `apply`. */
export interface MathExtremum {
  readonly call: ts.CallExpression;
  readonly direction: Direction;
  readonly via: 'direct' | 'call' | 'apply';
  /** The lists that are spread or applied. */
  readonly lists: readonly ts.Expression[];
  /** The other arguments. */
  readonly fixed: readonly ts.Expression[];
}

/** The names by which a file can reach the two functions: their own, and those of its aliases. */
const calleeNamesIn = memoBySyntax((file: ts.SourceFile): ReadonlySet<string> => {
  const names = new Set(['max', 'min']);
  for (const { parent } of [...identifiersNamed(file, 'max'), ...identifiersNamed(file, 'min')]) {
    const holder = ts.isPropertyAccessExpression(parent) ? parent.parent : parent;
    const isAlias = ts.isVariableDeclaration(holder) || ts.isBindingElement(holder);
    if (isAlias && ts.isIdentifier(holder.name)) names.add(holder.name.text);
  }
  return names;
});

/** Which extremum of its arguments a function gives: `Math.max`, or ramda's `max` of two. */
export function mathDirectionOf(checker: Checker, expression: ts.Expression): Direction | undefined {
  const node = unwrap(expression);
  const name = nameOf(node);
  if (name === undefined || !calleeNamesIn(node.getSourceFile()).has(name)) return undefined;
  const { subject, seeks } = knownFunctionOf(checker, node)?.model ?? {};
  return subject === 'arguments' && (seeks === 'max' || seeks === 'min') ? seeks : undefined;
}

export function asMathExtremum(checker: Checker, expression: ts.Expression): MathExtremum | undefined {
  const call = unwrap(expression);
  if (!ts.isCallExpression(call)) return undefined;
  const member = asMemberAccess(call.expression);
  const via = member?.name === 'call' || member?.name === 'apply' ? member.name : 'direct';
  const direction = mathDirectionOf(checker, member && via !== 'direct' ? member.object : call.expression);
  if (!direction) return undefined;
  const args = call.arguments.slice(via === 'direct' ? 0 : 1);
  if (via === 'apply') return { call, direction, via, lists: args.slice(0, 1), fixed: [] };
  const lists = args.filter(ts.isSpreadElement).map((spread) => spread.expression);
  return { call, direction, via, lists, fixed: args.filter((argument) => !ts.isSpreadElement(argument)) };
}

/** What `Math.max` or `Math.min` gives for no values, as source text. */
export function emptyResultOf(direction: Direction): string {
  return direction === 'max' ? '-Infinity' : 'Infinity';
}

export function nounOf(direction: Direction): string {
  return direction === 'max' ? 'maximum' : 'minimum';
}
