import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { asBinary, asMemberAccess, isPlainAssignment } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { arrayEffectOf } from '../../flow/array-effects.js';
import { asOffset } from '../../flow/counters.js';
import { mutationsIn } from '../../flow/mutations.js';
import { placeOf } from '../../flow/places.js';
import { heldValueOf } from '../../flow/values.js';

/** A number that is the length of a list, plus a constant. */
export interface Length {
  readonly list: ts.Expression;
  readonly offset: number;
}

/** `xs.length - 1` and the like, as written. Syntax only. */
export function asWrittenLength(expression: ts.Expression): Length | undefined {
  const { base, offset } = asOffset(expression);
  const member = asMemberAccess(base);
  return member?.name === 'length' ? { list: member.object, offset } : undefined;
}

/** The same, also by way of a variable. */
export function asLength(checker: Checker, expression: ts.Expression): Length | undefined {
  const { base, offset } = asOffset(expression);
  if (!ts.isIdentifier(base)) return asWrittenLength(expression);
  const held = lengthNamesIn(base.getSourceFile()).has(base.text) ? heldValueOf(checker, base) : undefined;
  const saved = held && asWrittenLength(held);
  return saved && { list: saved.list, offset: saved.offset + offset };
}

const lengthNamesIn = memoBySyntax((file: ts.SourceFile): ReadonlySet<string> => {
  const names = new Set<string>();
  for (const { parent: read } of identifiersNamed(file, 'length')) {
    const { parent } = asBinary(read.parent, '+', '-') ?? read;
    const name = ts.isVariableDeclaration(parent) ? parent.name : isPlainAssignment(parent) ? parent.left : undefined;
    if (name && ts.isIdentifier(name)) names.add(name.text);
  }
  return names;
});

/** Whether the code in `scope` may give the list another length, or put another list in its place. */
export function isResizedIn(checker: Checker, scope: ts.Node, list: ts.Expression): boolean {
  const place = placeOf(checker, list);
  return (
    !place ||
    mutationsIn(checker, scope, place).some(
      (mutation) => mutation.operation === '=' || (arrayEffectOf(mutation) ?? 'overwrites') !== 'overwrites',
    )
  );
}
