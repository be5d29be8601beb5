import ts from 'typescript';
import { namesParameter, type Variable, variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import { cheapTypeOf, isCheapToType } from '../compiler/cheap-types.js';
import type { Checker } from '../compiler/checker.js';
import type { CollectionKind } from '../compiler/collection-kind.js';
import { calleeOf, returnedExpressions } from '../compiler/functions.js';
import { globalNameOf } from '../compiler/imports.js';
import { memoByChecker } from '../compiler/memo.js';
import { asFallback, branchesOf, leavesOf, operandsOf } from '../compiler/syntax/branches.js';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { isAsync, isInJavaScript } from '../compiler/syntax/declarations.js';
import { asBinary, asMemberAccess, isPlainAssignment, isPureRead } from '../compiler/syntax/expressions.js';
import { isEmptyObject, isNullish } from '../compiler/syntax/literals.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { trustIn, writtenTypeOf } from '../compiler/trust.js';
import { arrayMethods, mapMethods, stringMethods } from '../models/built-ins.js';
import { knownFunctionOf } from '../models/known-calls.js';
import { returnsList } from '../models/model.js';
import { makesTable } from '../models/tables.js';
import { argumentsFor, isOpen, usesOfFunction } from './callers.js';
import { type Stores, storesTo, storesToEntries } from './mentions.js';
import { placeOf } from './places.js';
import {
  isTextMethod,
  isTypeTested,
  type Shape,
  shapeByUses,
  shapeMadeBy,
  shapeOfType,
  type ShownShape,
} from './shape-signs.js';
import { possibleValuesOf } from './values.js';

/** A kind of collection, and where there is no type to say so, the place that shows it. */
export interface ShownKind {
  readonly kind: CollectionKind;
  readonly shownBy?: ts.Node;
}

/** What the expression holds: by its type, or without one, by what it is given and how it is used. */
export function kindOf(checker: Checker, expression: ts.Expression): CollectionKind {
  return shownKindOf(checker, expression).kind;
}

export function shownKindOf(checker: Checker, expression: ts.Expression): ShownKind {
  const { shape, shownBy } = shapeOf(checker, expression);
  const isCollection = shape !== 'object' && shape !== 'number' && shape !== 'boolean' && shape !== 'function';
  return { kind: isCollection ? shape : 'other', shownBy };
}

/** As `kindOf`, but it also tells plain objects, numbers and functions apart, and says how sure it is. */
export function shapeOf(checker: Checker, expression: ts.Expression): ShownShape {
  return inquire({ checker, isGlance: false, depth: budget.lineageSteps }, expression);
}

/**
 * The shape, if it is one of these. It infers no type until declarations, values or uses point to one of them, so it
 * suits syntax that is everywhere, such as `.length`. It misses what only inference shows.
 */
export function shapeAmong(
  checker: Checker,
  expression: ts.Expression,
  shapes: readonly Shape[],
): ShownShape | undefined {
  const glance = inquire({ checker, isGlance: true, depth: budget.lineageSteps }, expression);
  const shown = shapesIn(glance).some((shape) => shapes.includes(shape)) ? shapeOf(checker, expression) : undefined;
  return shown && shapes.includes(shown.shape) ? shown : undefined;
}

/** The shape that all of these have. Unknown ones leave it only likely. */
export function commonShapeOf(all: readonly ShownShape[]): ShownShape {
  const known = all.filter(({ shape }) => shape !== 'untyped');
  const first = known.at(0);
  if (all.some(isMixed) || known.some(({ shape }) => shape !== first?.shape)) return mixOf(all.flatMap(shapesIn));
  if (!first) return unknown;
  if (all.every(({ certainty }) => certainty === 'sure')) return first;
  return weakened(known.find(({ certainty }) => certainty !== 'doubtful') ?? first);
}

interface Inquiry {
  readonly checker: Checker;
  /** Whether to do without types that need inference. */
  readonly isGlance: boolean;
  readonly depth: number;
}

const unknown: ShownShape = { shape: 'untyped', certainty: 'doubtful' };

/** Several shapes, between which only narrowing can choose. */
interface Mix extends ShownShape {
  readonly among: readonly Shape[];
}

function mixOf(shapes: readonly Shape[]): Mix {
  return { ...unknown, among: [...new Set(shapes)] };
}

function isMixed(shown: ShownShape): boolean {
  return 'among' in shown;
}

function shapesIn(shown: ShownShape): readonly Shape[] {
  return (shown as Partial<Mix>).among ?? [shown.shape];
}

function weakened(shown: ShownShape): ShownShape {
  return shown.certainty === 'sure' ? { ...shown, certainty: 'likely' } : shown;
}

function inquire(outer: Inquiry, expression: ts.Expression): ShownShape {
  const { checker, depth } = outer;
  const node = unwrap(expression);
  const made = shapeMadeBy(checker, node);
  if (made) return { shape: made, certainty: 'sure', shownBy: node };
  if (depth === 0) return unknown;
  const inquiry = { ...outer, depth: depth - 1 };
  if (!isInJavaScript(node)) {
    const typed = byType(inquiry, node);
    if (typed === unknown) return byFlow(inquiry, node);
    // The type of `{}` admits any value, so the literal says more.
    const literal = typed.shape === 'object' ? variableOf(checker, node)?.initializer : undefined;
    const flowed = literal && isEmptyObject(literal) && !writtenTypeOf(literal.parent) ? byFlow(inquiry, node) : typed;
    return flowed.shape === 'object' ? flowed : typed;
  }
  // Nothing holds JavaScript to its types, so the values come first.
  const flowed = byFlow(inquiry, node);
  if (flowed.certainty === 'sure') return flowed;
  const typed = byType(inquiry, node);
  if (typed === unknown) return flowed;
  if (inquiry.isGlance) return commonShapeOf([flowed, typed]);
  if (isMixed(flowed)) return { ...typed, certainty: 'doubtful' };
  if (flowed.shape === typed.shape) return typed.certainty === 'sure' ? typed : flowed;
  return typed.certainty === 'doubtful' && flowed !== unknown ? { ...flowed, certainty: 'doubtful' } : typed;
}

function byType({ checker, isGlance }: Inquiry, node: ts.Expression): ShownShape {
  const outer = wrapped(node);
  const type = isGlance ? cheapTypeOf(checker, node) : checker.uncastTypeOf(outer);
  const shape = type ? shapeOfType(type) : 'untyped';
  if (!type || shape === 'untyped' || type.present.length === 0) return unknown;
  if (isGlance)
    return shape === 'other' && type.present.length > 1
      ? mixOf(type.present.map(shapeOfType))
      : { shape, certainty: 'likely' };
  if (!isInJavaScript(node)) return { shape, certainty: 'sure' };
  const trust = trustIn(checker, node);
  return { shape, certainty: trust === 'declared' ? 'sure' : trust === 'claimed' ? 'doubtful' : 'likely' };
}

function byFlow(inquiry: Inquiry, node: ts.Expression): ShownShape {
  const entry = ofEntry(inquiry, node);
  if (entry) return entry;
  if (ts.isCallExpression(node)) return ofResult(inquiry, node);
  if (isPlainAssignment(node)) return inquire(inquiry, node.right);
  if (asBinary(node, '+', '+=')) return ofSum(inquiry, node);
  if (ts.isConditionalExpression(node) || asFallback(node)) return ofAll(inquiry, branchesOf(node));
  if (asMemberAccess(node)?.name === 'length') return { shape: 'number', certainty: 'sure', shownBy: node };
  const stores = storesTo(inquiry.checker, node);
  if (!stores) return unknown;
  const stored = ofStore(inquiry, stores, node);
  // A variable that changes its shape may have only one where it is read.
  const isRewritten =
    stored.certainty !== 'sure' && stores.values.length > (namesParameter(inquiry.checker, node) ? 0 : 1);
  const reaching = isRewritten ? possibleValuesOf(inquiry.checker, node).filter((value) => !isNullish(value)) : [];
  if (reaching.length === 0 || reaching.length > 2) return stored;
  const here = ofAll(inquiry, reaching);
  return here === unknown ? (shapeByUses(stores) ?? unknown) : here;
}

/** The one kind of collection that is ever put into a table, as in `groups[key] = groups[key] || []`. */
function ofEntry({ checker }: Inquiry, node: ts.Expression): ShownShape | undefined {
  const stores = storesToEntries(checker, node);
  return stores && shapeOfEntries(checker, stores);
}

const shapeOfEntries = memoByChecker((checker, { values, mentions }: Stores): ShownShape | undefined => {
  const made = values.flatMap(branchesOf).filter((value) => !mentions.includes(value));
  const shapes = new Set(made.map((value) => shapeMadeBy(checker, value)));
  const [shape] = shapes;
  const isCollection = shape === 'array' || shape === 'map' || shape === 'set';
  return shapes.size === 1 && isCollection ? { shape, certainty: 'likely', shownBy: made[0] } : undefined;
});

function ofAll(inquiry: Inquiry, values: readonly ts.Expression[]): ShownShape {
  const present = values.filter((value) => !isNullish(value));
  // Each further value halves the depth, which bounds the work.
  const deeper = present.length > 1 ? { ...inquiry, depth: inquiry.depth >> 1 } : inquiry;
  return values.length > budget.originSteps ? unknown : commonShapeOf(present.map((value) => inquire(deeper, value)));
}

function ofSum(inquiry: Inquiry, sum: ts.Expression): ShownShape {
  const terms = leavesOf(sum, (node) => operandsOf(node, '+', '+='));
  const isText = terms.some((term) => shapeMadeBy(inquiry.checker, term) === 'string');
  if (isText) return { shape: 'string', certainty: 'sure', shownBy: sum };
  const shown = ofAll(inquiry, terms);
  return shown.shape === 'number' || shown.shape === 'string' ? shown : unknown;
}

function ofResult(inquiry: Inquiry, call: ts.CallExpression): ShownShape {
  const { checker, isGlance } = inquiry;
  if (makesTable(checker, call)) return { shape: 'object', certainty: 'likely', shownBy: call };
  const known = knownFunctionOf(checker, call.expression);
  if (known) {
    const { model, owner } = known;
    const isList = returnsList(model) && model.consumes !== 'lazily' && model.returns !== 'copy';
    // Ramda's functions may be curried, and keep the kind of their collection.
    return isList && owner !== 'ramda' ? { shape: 'array', certainty: 'likely', shownBy: call } : unknown;
  }
  const method = asMethodCall(call);
  const builtIn = method && ofMethodResult(inquiry, method);
  if (builtIn) return builtIn;
  const fn = isGlance && !isCheapToType(checker, call.expression) ? undefined : calleeOf(checker, call);
  if (!fn || fn.asteriskToken || isAsync(fn)) return unknown;
  return remembered(inquiry, fn, () => ofAll(inquiry, returnedExpressions(fn)));
}

function ofMethodResult(inquiry: Inquiry, { call, receiver, name, args }: MethodCall): ShownShape | undefined {
  const model = arrayMethods.get(name);
  const sure = (shape: Shape): ShownShape => ({ shape, certainty: 'sure', shownBy: call });
  if (model?.returns === 'index' || name === 'join' || name === 'toString' || isTextMethod(name)) {
    if (/^(starts|ends|charCode|locale)/.test(name)) return undefined;
    // A query joins a table on its columns.
    if (name === 'join' && args.length > 1 && !isPureRead(receiver)) return undefined;
    const shown = sure(name === 'split' ? 'array' : model?.returns === 'index' ? 'number' : 'string');
    // Schemas, queries and streams have a `trim`, a `join` and a `split` too, which chain.
    const isPlain =
      (isPureRead(receiver) && name !== 'join') || /^(array|string)$/.test(inquire(inquiry, receiver).shape);
    return isPlain ? shown : weakened(shown);
  }
  if (/^(freeze|assign)$/.test(name) && args.length > 0 && globalNameOf(inquiry.checker, receiver) === 'Object')
    return name === 'freeze' ? inquire(inquiry, args[0]) : weakened(inquire(inquiry, args[0]));
  if (model?.callback === 'reducer') return args.length === 2 ? weakened(inquire(inquiry, args[1])) : undefined;
  if (!model || mapMethods.has(name) || !(returnsList(model) || name === 'fill' || name === 'splice')) return undefined;
  const source = inquire(inquiry, receiver);
  // An editor's `changes.map(position)` takes no function, and gives a number.
  const isGuess = source.shownBy
    ? /^(map|slice)$/.test(asMethodCall(source.shownBy)?.name ?? '')
    : source.shape === 'untyped';
  const mapping = name === 'map' && isGuess && source.certainty !== 'sure' ? args.at(0) : undefined;
  if (mapping && inquire(inquiry, mapping).shape !== 'function') return undefined;
  if (source.shape === 'array' || source.shape === 'string') return { ...source, shownBy: call };
  // Strings have `slice` and `concat` too, and any library's collection may have `map` and `filter`.
  return source.shape === 'untyped' && !stringMethods.has(name) ? weakened(sure('array')) : undefined;
}

const answersOf = memoByChecker((_checker, _key: object): (ShownShape | undefined)[] => []);

/** A value that is made from itself, as in `list = list.concat(x)`, reads the answer that is `assumed` meanwhile. */
function remembered(
  { checker, isGlance }: Inquiry,
  key: object,
  answer: (assume: (shown: ShownShape) => void) => ShownShape,
): ShownShape {
  const answers = answersOf(checker, key);
  const slot = Number(isGlance);
  const known = answers[slot];
  if (known) return known;
  answers[slot] = unknown;
  return (answers[slot] = answer((assumed) => (answers[slot] = assumed)));
}

function ofStore(inquiry: Inquiry, stores: Stores, node: ts.Expression): ShownShape {
  return remembered(inquiry, stores, (assume) => {
    const { values, isComplete, isLocal } = valuesGivenTo(inquiry, stores, node);
    if (!isLocal && isTypeTested(stores)) return mixOf(['untyped']);
    const variable = variableOf(inquiry.checker, node);
    const bound = variable && stores.values.length + stores.updates.length === 0 && shapeBoundTo(variable);
    if (bound) return { shape: bound, certainty: 'sure', shownBy: variable };
    assume(ofAll(inquiry, values.slice(0, 1)));
    const given = ofAll(inquiry, values);
    // An instance of an unknown class, such as a cache, may have a collection's methods and be none.
    const isInstance = values.some((value) => ts.isNewExpression(unwrap(value)));
    if (given === unknown) return (isInstance ? undefined : shapeByUses(stores)) ?? unknown;
    return isComplete ? given : weakened(given);
  });
}

function shapeBoundTo(variable: Variable): Shape | undefined {
  if (ts.isVariableDeclaration(variable)) return ts.isForInStatement(variable.parent.parent) ? 'string' : undefined;
  return variable.dotDotDotToken && (ts.isObjectBindingPattern(variable.parent) ? 'object' : 'array');
}

/** What is assigned to a variable or a member, what its declarations elsewhere give it, and what callers pass. */
function valuesGivenTo(
  { checker, isGlance }: Inquiry,
  stores: Stores,
  node: ts.Expression,
): { values: ts.Expression[]; isComplete: boolean; isLocal: boolean } {
  const updates = stores.updates.filter(
    (update): update is ts.Expression => ts.isExpression(update) && !isPlainAssignment(update),
  );
  const values = [...stores.values, ...updates];
  const isComplete = updates.length === stores.updates.length;
  const variable = variableOf(checker, node);
  if (!variable) {
    const declarations = isGlance && !isCheapToType(checker, node) ? [] : (checker.entityOf(node)?.declarations ?? []);
    const declared = declarations.slice(0, budget.aliasDepth).flatMap((one) => valueDeclaredBy(one) ?? []);
    // The member of an object that came from elsewhere had a value before this file gave it one.
    const isOwn = declared.length > 0 || (placeOf(checker, node)?.isThis === true && values.length > 1);
    return { values: [...new Set([...declared, ...values])], isComplete: isComplete && isOwn, isLocal: false };
  }
  if (!ts.isParameter(variable)) {
    const isLocal = ts.isVariableDeclaration(variable) && !isLoopVariable(variable);
    return { values, isComplete: isComplete && isLocal, isLocal };
  }
  const fn = variable.parent;
  // Looking for the callers of a method resolves each member of that name.
  const passed = isGlance && !isNamedFunction(fn) ? [] : argumentsFor(checker, variable);
  const isClosed = passed.length > 0 && passed.length === usesOfFunction(checker, fn).length && !isOpen(checker, fn);
  return {
    values: [...passed.filter((value) => value !== undefined), ...values],
    isComplete: isComplete && isClosed,
    isLocal: false,
  };
}

function isLoopVariable({ parent }: ts.VariableDeclaration): boolean {
  return ts.isForOfStatement(parent.parent) || ts.isForInStatement(parent.parent);
}

function isNamedFunction(fn: ts.SignatureDeclaration): boolean {
  return ts.isFunctionDeclaration(fn) || ts.isVariableDeclaration(fn.parent);
}

function valueDeclaredBy(declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration)) return declaration.initializer;
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  // JavaScript declares members by assigning to them.
  const assignment = ts.isPropertyAccessExpression(declaration) ? declaration.parent : declaration;
  return isPlainAssignment(assignment) ? assignment.right : undefined;
}

export type KeyedKind = 'map' | 'set' | 'weak-map' | 'weak-set';

export const keyedKinds: readonly KeyedKind[] = ['map', 'set', 'weak-map', 'weak-set'];

export function isKeyed(shape: Shape | undefined): shape is KeyedKind {
  return keyedKinds.includes(shape as KeyedKind);
}
