import ts from 'typescript';
import { isVariable, referencesTo, type Variable, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { argumentUseOf, calleeNameOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asMemberAccess, isPlainAssignment, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { mentionsOf } from '../../flow/mentions.js';
import type { Shape, ShownShape } from '../../flow/shape-signs.js';
import { arrayMethods, mapMethods, setMethods } from '../../models/built-ins.js';

export const shapeNames: Partial<Record<Shape, string>> = {
  array: 'an array',
  string: 'a string',
  map: 'a Map',
  set: 'a Set',
  object: 'a plain object',
  number: 'a number',
  boolean: 'a boolean',
};

const prototypes: Partial<Record<Shape, object>> = {
  array: Array.prototype,
  string: String.prototype,
  map: Map.prototype,
  set: Set.prototype,
  object: Object.prototype,
  number: Number.prototype,
  boolean: Boolean.prototype,
};

/** Whether the language gives a member of this name to each value of the shape. */
export function hasBuiltInMember(shape: Shape, name: string): boolean {
  const prototype = prototypes[shape];
  return !prototype || name in prototype;
}

/** Other collections' and other languages' names for a method. */
const synonyms: Partial<Record<Shape, Record<string, string>>> = {
  array: {
    includes: 'has contains include',
    push: 'add append',
    forEach: 'each foreach',
    some: 'any',
    every: 'all',
    indexOf: 'indexof',
  },
  string: { includes: 'has contains include', indexOf: 'indexof' },
  set: { has: 'includes contains', add: 'push append', delete: 'remove', forEach: 'each foreach' },
  map: { has: 'includes contains containsKey hasKey', set: 'put', delete: 'remove', forEach: 'each foreach' },
};

/** The method of the shape that does what the name promises. */
export function counterpartOf(shape: Shape, name: string): string | undefined {
  return Object.entries(synonyms[shape] ?? {}).find(([, names]) => names.split(' ').includes(name))?.[0];
}

/** The names that say "this is a collection" when they are called. */
export const collectionMethodNames: ReadonlySet<string> = new Set([
  ...[arrayMethods, mapMethods, setMethods].flatMap((methods) => [...methods.keys()]),
  ...Object.values(synonyms).flatMap((table) => Object.values(table).flatMap((names) => names.split(' '))),
  ...['size', 'length', 'count', 'isEmpty', 'removeAt', 'addAll'],
]);

/** One of its letters dropped, added or swapped with the next, or a capital. */
export const misspeltLengths: ReadonlySet<string> = new Set(
  Array.from('length', (letter, at) => {
    const [before, after] = ['length'.slice(0, at), 'length'.slice(at + 1)];
    const strays = Array.from('length', (stray) => before + letter + stray + after);
    return [before + after, ...strays, before + after.slice(0, 1) + letter + after.slice(1)];
  })
    .flat()
    .concat('Length')
    .filter((name) => name !== 'length'),
);

/** The method of arrays that a name stands for, if it lacks one inner letter of it or has two of them swapped. */
export const methodByMisspelling: ReadonlyMap<string, string> = new Map(
  'includes indexOf lastIndexOf findIndex forEach filter splice concat unshift reverse'.split(' ').flatMap((name) =>
    Array.from(name.slice(1, -1))
      .flatMap((letter, at) => {
        const [before, after] = [name.slice(0, at + 1), name.slice(at + 2)];
        return [before + after, before + after.slice(0, 1) + letter + after.slice(1)];
      })
      .filter((typo) => !arrayMethods.has(typo) && !/^(filer|spice|revere)$/.test(typo))
      .map((typo) => [typo, name] as const),
  ),
);

/** Whether the file gives anything a member of this name. */
export function isDefinedIn(file: ts.SourceFile, name: string): boolean {
  return definesName(identifiersNamed(file, name));
}

const definesName = memoBySyntax((names: readonly ts.Identifier[]): boolean =>
  names.some((name) => {
    const { parent } = name;
    if (ts.isPropertyAccessExpression(parent)) return parent.name === name && writerOf(parent) !== undefined;
    return (parent as ts.NamedDeclaration).name === name;
  }),
);

/** The members that are read from a variable's value, by a dot. */
export function membersReadFrom(checker: Checker, variable: Variable): ts.PropertyAccessExpression[] {
  if (writesTo(checker, variable).length > 0) return [];
  return referencesTo(checker, variable).flatMap((reference) => {
    const { parent } = wrapped(reference);
    return ts.isPropertyAccessExpression(parent) ? [parent] : [];
  });
}

/** Whether the name of a parameter or a loop's variable is followed by a dot or is a pattern. Syntax only. */
export function isTakenApart(name: ts.BindingName, body: ts.Node): boolean {
  if (!ts.isIdentifier(name)) return true;
  return identifiersNamed(body, name.text).some((use) => {
    const { parent } = wrapped(use);
    return ts.isPropertyAccessExpression(parent) && parent.name !== use;
  });
}

/** The mentions of the variable or member that first took the value which shows a shape, if that is in the program. */
export function mentionsOfHolder(checker: Checker, { shownBy }: ShownShape): readonly ts.Expression[] {
  const parent = shownBy && ts.isExpression(shownBy) ? wrapped(shownBy).parent : undefined;
  if (parent && isVariable(parent)) return mentionsOf(checker, parent.name);
  return parent && isPlainAssignment(parent) ? mentionsOf(checker, parent.left) : [];
}

/** What the mentions of one value do with it. */
export const surveyOf = memoBySyntax((mentions: readonly ts.Expression[]) => {
  const [written, read, called] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const subscripts: ts.ElementAccessExpression[] = [];
  let isListed = false;
  let isExtended = false;
  for (const use of mentions.map(wrapped)) {
    const { parent } = use;
    const member = ts.isExpression(parent) ? asMemberAccess(parent) : undefined;
    const call = argumentUseOf(use);
    const callee = call?.position === 0 ? calleeNameOf(call.call) : '';
    if (member?.node.expression === use)
      (writerOf(member.node) ? written : methodCalledOn(use) ? called : read).add(member.name);
    else if (ts.isElementAccessExpression(parent) && parent.expression === use) subscripts.push(parent);
    isListed ||= ts.isForInStatement(parent) || /^(keys|values|entries)$/.test(callee);
    isExtended ||= hints.extendsObject.test(callee);
  }
  return { written, read, called, subscripts, isListed, isExtended };
});
