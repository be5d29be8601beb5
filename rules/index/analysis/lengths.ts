import ts from 'typescript';
import { variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { keyOfBinding } from '../../compiler/syntax/declarations.js';
import { asBinary, asMemberAccess, isPlainAssignment } from '../../compiler/syntax/expressions.js';
import { isNullish } from '../../compiler/syntax/literals.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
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

/** The same, also by way of one or two variables. */
export function asLength(checker: Checker, expression: ts.Expression, isAlias = false): Length | undefined {
  const { base, offset } = asOffset(expression);
  if (!ts.isIdentifier(base)) return asWrittenLength(expression);
  if (!lengthNamesIn(base.getSourceFile()).has(base.text)) return undefined;
  const owner = destructuredLengthOf(checker, base);
  if (owner) return { list: owner, offset };
  const held = heldValueOf(checker, base);
  // `xs ? xs.length - 1 : null` is a length wherever there is a list.
  const value = held && ts.isConditionalExpression(held) && isNullish(held.whenFalse) ? held.whenTrue : held;
  const saved = value && (asWrittenLength(value) ?? (isAlias ? undefined : asLength(checker, value, true)));
  return saved && { list: saved.list, offset: saved.offset + offset };
}

/** The `xs` of `const { length } = xs`. */
function destructuredLengthOf(checker: Checker, name: ts.Identifier): ts.Expression | undefined {
  const variable = variableOf(checker, name);
  if (!variable || !ts.isBindingElement(variable) || keyOfBinding(variable) !== 'length') return undefined;
  return writesTo(checker, variable).length === 0 ? variable.parent.parent.initializer : undefined;
}

const lengthNamesIn = memoBySyntax((file: ts.SourceFile): ReadonlySet<string> => {
  const names = new Set<string>();
  const addHolderOf = (read: ts.Node): void => {
    const value = wrapped(asBinary(read.parent, '+', '-') ?? (read as ts.Expression));
    const { parent } = ts.isConditionalExpression(value.parent) ? value.parent : value;
    const name = ts.isVariableDeclaration(parent) ? parent.name : isPlainAssignment(parent) ? parent.left : undefined;
    if (name && ts.isIdentifier(name)) names.add(name.text);
  };
  for (const { parent } of identifiersNamed(file, 'length')) {
    if (ts.isBindingElement(parent)) names.add(parent.name.getText());
    else addHolderOf(parent);
  }
  for (const name of [...names]) identifiersNamed(file, name).forEach(addHolderOf);
  return names;
});

/** Whether all that the code in `scope` does to the list's length is to take elements out. */
export function onlyShrinksIn(checker: Checker, scope: ts.Node, list: ts.Expression): boolean {
  const place = placeOf(checker, list);
  const mutations = place ? mutationsIn(checker, scope, place) : [];
  return (
    mutations.length > 0 &&
    mutations.every(
      ({ operation, args }) => /^(pop|shift)$/.test(operation) || (operation === 'splice' && args.length <= 2),
    )
  );
}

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
