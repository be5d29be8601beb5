import ts from 'typescript';
import { isVariable, referencesTo, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf } from '../../compiler/imports.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { elementReadOf, lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { argumentUseOf, asMethodCall, calleeNameOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asBinary, asMemberAccess, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { isCount } from '../../facts/number-range.js';
import { mentionsOf, storesTo } from '../../flow/mentions.js';
import { elementsOf, originsOf, typeAt, type Value } from '../../flow/origins.js';
import { asPositionUse } from '../../flow/position-uses.js';
import { originalValueOf, usesOf } from '../../flow/values.js';
import { asWalk } from '../../flow/walks.js';
import { iterationMethods } from '../../models/built-ins.js';
import { asKnownCall } from '../../models/known-calls.js';

/** What the code shows of a list whose type does not, and where. `numerals` are numbers written as text. */
export interface ShownElements {
  readonly elements: 'numbers' | 'numerals' | 'dates' | 'objects';
  readonly shownBy: ts.Node;
}

/** @param holders The expressions that hold the list once it is sorted. */
export function shownElementsOf(
  checker: Checker,
  list: ts.Expression,
  holders: readonly ts.Expression[],
  isText: boolean,
): ShownElements | undefined {
  // A field counts as an origin beside what is stored in it, since other files may store more.
  const origins = originsOf(checker, elementsOf(list)).filter(
    ({ node }) =>
      asMemberAccess(node)?.object.kind !== ts.SyntaxKind.ThisKeyword || !storesTo(checker, node)?.elements.length,
  );
  const table = origins.length === 1 ? tableBehind(checker, origins[0]) : undefined;
  if (table) {
    if (hints.equalWidth.test(table.getText())) return undefined;
    const shownBy = numericUseOf(checker, holders) ?? numericKeyOf(checker, table);
    return shownBy && { elements: 'numerals', shownBy };
  }
  if (isText) return undefined;
  const kinds = origins.map((origin) => kindOfOrigin(checker, origin));
  if (kinds.includes('string')) return undefined;
  const known = new Set(kinds.filter((kind) => kind !== undefined));
  const [only] = known;
  if (known.size === 1 && (only !== 'objects' || !kinds.includes(undefined))) {
    return { elements: only as ShownElements['elements'], shownBy: origins[kinds.indexOf(only)].node };
  }
  const shownBy =
    known.size === 0
      ? (numericUseOf(checker, holders) ?? subscriptAmong(checker, holders) ?? namesakeOfNumbers(list))
      : undefined;
  return shownBy && { elements: 'numbers', shownBy };
}

/** The object whose keys the origin stands for. */
function tableBehind(checker: Checker, { node, isPosition, bindings }: Value): ts.Expression | undefined {
  const call = isPosition ? argumentUseOf(node)?.call : undefined;
  if (!call || asKnownCall(checker, call, ({ returns }) => returns === 'keys') === undefined) return undefined;
  const variable = variableOf(checker, node);
  return (variable && bindings.get(variable)?.node) ?? node;
}

/** A number under which the table is filled, if all its keys are. */
function numericKeyOf(checker: Checker, table: ts.Expression): ts.Expression | undefined {
  const keys = (storesTo(checker, table)?.mentions ?? []).flatMap(({ parent }) =>
    ts.isElementAccessExpression(parent) && writerOf(parent) ? [parent.argumentExpression] : [],
  );
  const isNumber = (key: ts.Expression): boolean =>
    !hints.equalWidth.test(originalValueOf(checker, key).getText()) && checker.typeOf(key).is('number');
  return keys.every(isNumber) ? keys.at(0) : undefined;
}

function kindOfOrigin(checker: Checker, origin: Value): ShownElements['elements'] | 'string' | undefined {
  const { node, path } = origin;
  if (origin.isPosition) return isIndexOfWalk(checker, node) ? 'numbers' : undefined;
  if (origin.argument) return isNumericFunction(checker, node) ? 'numbers' : 'string';
  if (isCount(origin)) return 'numbers';
  const type = typeAt(checker, origin);
  if (type?.kinds.has('string')) return 'string';
  if (type?.is('number', 'bigint')) return 'numbers';
  if (type?.is('date')) return 'dates';
  if (path.length > 0) return undefined;
  if (ts.isObjectLiteralExpression(node)) return type?.member('toString')?.isBuiltIn === false ? 'string' : 'objects';
  const isMeasure =
    asMethodCall(node)?.name === 'getTime' || asKnownCall(checker, node, ({ returns }) => returns === 'index');
  return isMeasure ? 'numbers' : undefined;
}

function isIndexOfWalk(checker: Checker, node: ts.Expression): boolean {
  const variable = variableOf(checker, node);
  const walk = variable && ts.isParameter(variable) ? asWalk(checker, variable.parent) : undefined;
  return walk ? walk.index === variable?.name : ts.isIdentifier(node) && checker.typeOf(node).is('number');
}

function isNumericFunction(checker: Checker, fn: ts.Expression): boolean {
  return /^(Number|BigInt|(Number\.)?parse(Float|Int)|Math\.\w+|Date\.parse)$/.test(globalNameOf(checker, fn) ?? '');
}

/** A place where an element of the list is calculated with. */
function numericUseOf(checker: Checker, holders: readonly ts.Expression[]): ts.Node | undefined {
  for (const holder of holders) {
    const mapper = methodCalledOn(holder)?.args.at(0);
    if (mapper && isNumericFunction(checker, mapper)) return mapper;
    const use = elementUsesOf(checker, holder).find((element) => isCalculatedWith(checker, element));
    if (use) return use.parent;
  }
  return undefined;
}

/** A place where an element of the list is a position in another, which the file measures or walks. */
function subscriptAmong(checker: Checker, holders: readonly ts.Expression[]): ts.Node | undefined {
  const isList = (mention: ts.Expression): boolean =>
    lengthReadOf(mention) !== undefined || iterationMethods.has(methodCalledOn(mention)?.name ?? '');
  return holders
    .flatMap((holder) => elementUsesOf(checker, holder))
    .flatMap((element) => asPositionUse(element, undefined) ?? [])
    .find(({ list }) => mentionsOf(checker, list).some(isList))?.node;
}

function elementUsesOf(checker: Checker, holder: ts.Expression): readonly ts.Expression[] {
  const read = elementReadOf(holder, () => false);
  if (read) return usesOf(checker, read.node);
  const { parent } = wrapped(holder);
  const callback = methodCalledOn(holder)?.args.at(0);
  const element = asWalk(checker, callback ? unwrap(callback) : parent)?.element;
  const pattern = ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name) ? parent.name.elements : [];
  return [element?.parent, ...pattern].flatMap((declaration) =>
    declaration && isVariable(declaration) ? referencesTo(checker, declaration).map(wrapped) : [],
  );
}

function isCalculatedWith(checker: Checker, use: ts.Expression): boolean {
  const { parent } = use;
  if (asBinary(parent, '-', '*', '/', '%') || methodCalledOn(use)?.name === 'toFixed') return true;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator !== ts.SyntaxKind.ExclamationToken;
  const sum = asBinary(parent, '+');
  if (sum) return numberLiteralOf(sum.right) !== undefined || isCalculatedWith(checker, wrapped(sum));
  const { call, position = 0 } = argumentUseOf(use) ?? {};
  if (!call) return false;
  const isPosition = asKnownCall(checker, call, ({ positions }) => positions?.includes(position))?.method !== undefined;
  return isPosition || (isNumericFunction(checker, call.expression) && calleeNameOf(call) !== 'parse');
}

/** Where the list is a member of an unknown object: the lists of numbers that its file writes under that name. */
function namesakeOfNumbers(list: ts.Expression): ts.Node | undefined {
  const name = asMemberAccess(list)?.name;
  const values = name === undefined ? [] : namesakesIn(identifiersNamed(list.getSourceFile(), name));
  const holdsNumbers = (value: ts.Expression): boolean =>
    ts.isArrayLiteralExpression(value) &&
    value.elements.length > 0 &&
    value.elements.every((element) => numberLiteralOf(element) !== undefined);
  return values.every(holdsNumbers) ? values.at(0) : undefined;
}

const namesakesIn = memoBySyntax((names: readonly ts.Identifier[]) =>
  names.flatMap((name) =>
    ts.isPropertyAssignment(name.parent) && name.parent.name === name ? [name.parent.initializer] : [],
  ),
);
