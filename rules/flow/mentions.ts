import ts from 'typescript';
import { isVariable, referencesTo, type Variable, variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { addTo, memoByChecker, memoBySyntax } from '../compiler/memo.js';
import { asMethodCall, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { asBinary, writerOf } from '../compiler/syntax/expressions.js';
import { isEmptyArray, isNullish } from '../compiler/syntax/literals.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { isEmptyCollection } from './creations.js';
import { type Place, placeOf } from './places.js';

/** What one file does with a variable or a member. */
export interface Stores {
  /** The expressions that name it, in source order. */
  readonly mentions: readonly ts.Expression[];
  /** The methods that are called on it. */
  readonly calls: readonly MethodCall[];
  /** Its initializer and the right sides of `=`, `??=` and `||=`. */
  readonly values: readonly ts.Expression[];
  /** Its other writes: `+=`, `++`, patterns. */
  readonly updates: readonly ts.Node[];
  /** The values put into it by `push`, `add`, `set` or brackets; spreads stay spreads. */
  readonly elements: readonly ts.Expression[];
}

/** The stores to a variable or a named member, or `undefined` for anything else and past the budget. */
export function storesTo(checker: Checker, target: ts.Expression): Stores | undefined {
  const stores = allStoresTo(checker, unwrap(target));
  return stores && stores.mentions.length <= budget.storeMentions ? stores : undefined;
}

/** What the file does with all entries of the table that `table[key]` or `table.get(key)` reads, if it starts empty. */
export function storesToEntries(checker: Checker, entry: ts.Expression): Stores | undefined {
  const node = unwrap(entry);
  const lookup = asMethodCall(node);
  const isKeyed = ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression);
  const table = isKeyed ? node.expression : lookup?.name === 'get' && lookup.args.length === 1 && lookup.receiver;
  const stores = table ? storesTo(checker, table) : undefined;
  return stores && entriesOf(checker, stores);
}

const entriesOf = memoByChecker((checker, { mentions, values, elements }: Stores): Stores | undefined => {
  if (elements.length === 0 || values.length === 0 || !values.every((value) => isEmptyCollection(checker, value)))
    return undefined;
  const entries = mentions.flatMap((mention): ts.Expression[] => {
    const { parent } = wrapped(mention);
    if (ts.isElementAccessExpression(parent) && unwrap(parent.expression) === mention) return [parent];
    const lookup = methodCalledOn(mention);
    return lookup?.name === 'get' ? [lookup.call] : [];
  });
  return { ...storesAt(entries, []), values: elements };
});

/** Each mention of the variable or member that the expression names: the same list for each of them. */
export function mentionsOf(checker: Checker, expression: ts.Expression): readonly ts.Expression[] {
  return allStoresTo(checker, unwrap(expression))?.mentions ?? [];
}

/** The same, with each constant alias of it, in the expression's file. */
export function aliasesOf(checker: Checker, expression: ts.Expression): readonly ts.Expression[] {
  const place = placeOf(checker, expression);
  return place ? aliasesIn(checker, expression.getSourceFile())(place) : [];
}

/** The nodes of a file that store another value in the variable or member that the expression names. */
export function writersOf(checker: Checker, expression: ts.Expression): readonly ts.Node[] {
  return writersAmong(aliasesOf(checker, expression));
}

/** The values that a variable or member is seen to receive, but for `null` and `undefined`. Unwrapped. */
export function valuesStoredIn(checker: Checker, expression: ts.Expression): ts.Expression[] {
  return (storesTo(checker, expression)?.values ?? []).map(unwrap).filter((value) => !isNullish(value));
}

/** The one value that a member is ever given, apart from an empty list to start with. Unwrapped. */
export function soleValueOf(checker: Checker, member: ts.Expression): ts.Expression | undefined {
  const stores = ts.isPropertyAccessExpression(member) ? storesTo(checker, member) : undefined;
  const filled = stores?.updates.length === 0 ? stores.values.filter((value) => !isEmptyArray(value)) : [];
  return filled.length === 1 ? unwrap(filled[0]) : undefined;
}

/** Each `owner.name` in the file that stands for the place. */
export function mentionsOfMember(
  checker: Checker,
  file: ts.SourceFile,
  place: Place,
): readonly ts.PropertyAccessExpression[] {
  const name = place.path.at(-1);
  return (typeof name === 'string' ? membersAmong(checker, identifiersNamed(file, name)).get(place) : undefined) ?? [];
}

const writersAmong = memoBySyntax((mentions: readonly ts.Expression[]) =>
  mentions.flatMap((mention) => writerOf(mention) ?? []),
);

/** All members of one name are told apart at once, which keeps the cost linear. */
const membersAmong = memoByChecker((checker, names: readonly ts.Identifier[]) => {
  const byPlace = new Map<Place | undefined, ts.PropertyAccessExpression[]>();
  for (const name of names) {
    const { parent } = name;
    if (ts.isPropertyAccessExpression(parent) && parent.name === name) addTo(byPlace, placeOf(checker, parent), parent);
  }
  return byPlace;
});

const aliasesIn = memoByChecker((checker, file: ts.SourceFile) =>
  memoBySyntax((place: Place): readonly ts.Expression[] => {
    const { root, path } = place;
    const last = path.at(-1);
    const found = new Set<ts.Expression>(mentionsOfMember(checker, file, place));
    const addReferences = (node: ts.Node): void => {
      if (!isVariable(node) || placeOf(checker, node.name) !== place) return;
      for (const reference of referencesTo(checker, node)) found.add(reference);
    };
    if (typeof last === 'string') {
      for (const { parent } of bindingsAmong(identifiersNamed(file, last))) addReferences(parent);
    } else if (last === undefined && root.getSourceFile() === file) addReferences(root);
    else if (last === undefined && isVariable(root)) {
      for (const name of identifiersNamed(file, root.name.text)) {
        if (!ts.isImportSpecifier(name.parent) && variableOf(checker, name) === root) found.add(name);
      }
    }
    for (const mention of found) addReferences(wrapped(mention).parent);
    return [...found].sort((a, b) => a.pos - b.pos);
  }),
);

const bindingsAmong = memoBySyntax((names: readonly ts.Identifier[]) =>
  names.filter(({ parent }) => ts.isBindingElement(parent)),
);

function allStoresTo(checker: Checker, node: ts.Expression): Stores | undefined {
  const place = ts.isPropertyAccessExpression(node) ? placeOf(checker, node) : undefined;
  if (place) return storesToMember(checker, mentionsOfMember(checker, node.getSourceFile(), place));
  const variable = variableOf(checker, node);
  return variable && storesToVariable(checker, variable);
}

const storesToVariable = memoByChecker((checker, variable: Variable): Stores => {
  const references = referencesTo(checker, variable);
  const redeclares = (name: ts.Identifier): boolean =>
    ts.isVariableDeclaration(name.parent) && name.parent.name === name;
  const declarations = [variable, ...references.filter(redeclares).map(({ parent }) => parent as Variable)];
  return storesAt(
    references.filter((name) => !redeclares(name)),
    declarations.map(({ initializer }) => initializer),
  );
});

const storesToMember = memoByChecker((checker, mentions: readonly ts.PropertyAccessExpression[]): Stores => {
  const place = mentions.length > 0 ? placeOf(checker, mentions[0]) : undefined;
  const isOwn = place?.path.length === 1 && (place.isThis || ts.isClassLike(place.root));
  const field = isOwn ? checker.declarationOf(mentions[0]) : undefined;
  const hasInitializer = field && (ts.isPropertyDeclaration(field) || ts.isPropertyAssignment(field));
  return storesAt(mentions, hasInitializer ? [field.initializer] : []);
});

function storesAt(mentions: readonly ts.Expression[], initializers: readonly (ts.Expression | undefined)[]): Stores {
  const values = initializers.filter((initializer) => initializer !== undefined);
  const updates: ts.Node[] = [];
  for (const mention of mentions) {
    const writer = writerOf(mention);
    const value = writer && valueAssignedTo(mention);
    if (value) values.push(value);
    else if (writer) updates.push(writer);
  }
  const calls = mentions.flatMap((mention) => methodCalledOn(mention) ?? []);
  return { mentions, calls, values, updates, elements: mentions.flatMap(elementsAddedThrough) };
}

function valueAssignedTo(target: ts.Expression): ts.Expression | undefined {
  const outer = wrapped(target);
  const { parent } = outer;
  if (ts.isArrayLiteralExpression(parent)) {
    const values = valueAssignedTo(parent);
    const isPairwise = values && ts.isArrayLiteralExpression(values) && !values.elements.some(ts.isSpreadElement);
    return isPairwise ? values.elements.at(parent.elements.indexOf(outer)) : undefined;
  }
  const assignment = asBinary(parent, '=', '??=', '||=');
  return assignment?.left === outer ? assignment.right : undefined;
}

function elementsAddedThrough(mention: ts.Expression): readonly ts.Expression[] {
  const method = methodCalledOn(mention);
  if (method?.name === 'set') return method.args.slice(1, 2);
  if (method) return ['push', 'unshift', 'add'].includes(method.name) ? method.args : [];
  const { parent } = wrapped(mention);
  const value =
    ts.isElementAccessExpression(parent) && unwrap(parent.expression) === mention && valueAssignedTo(parent);
  return value ? [value] : [];
}
