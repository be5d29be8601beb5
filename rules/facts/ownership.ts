import ts from 'typescript';
import { constantValueOf, resolveValue, variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { isFunctionWithBody, parametersOf, resolveFunction, returnedExpressions } from '../compiler/functions.js';
import { armsOf, asFallback, branchesOf, operandsOf } from '../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, calleeNameOf } from '../compiler/syntax/calls.js';
import { isAsync, keyOfBinding } from '../compiler/syntax/declarations.js';
import { asBinary, asMemberAccess, isAssignment, isPureRead } from '../compiler/syntax/expressions.js';
import { fieldOf, isEmptyArray, isEmptyObject, isNullish } from '../compiler/syntax/literals.js';
import { identifiersIn } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { argumentsFor, isOpen } from '../flow/callers.js';
import { changeAt } from '../flow/changes.js';
import { isEmptyCollection } from '../flow/creations.js';
import { derivationOf, keepsElements } from '../flow/derivations.js';
import { enter, type Framed, givenFor } from '../flow/frames.js';
import { flowOwnerOf } from '../flow/graph.js';
import { soleValueOf, writersOf } from '../flow/mentions.js';
import { anyElement } from '../flow/origins.js';
import { lastBefore } from '../flow/paths.js';
import { placeOf } from '../flow/places.js';
import { definitionsReaching, originalValueOf, valueWrittenBy } from '../flow/values.js';
import { asWalk } from '../flow/walks.js';
import { arrayMethods } from '../models/built-ins.js';
import { returnsList } from '../models/model.js';
import { isComponentInput, takesProps } from './components.js';
import type { Fact, Witness } from './fact.js';
import { makesFreshObject } from './fresh-objects.js';
import { hints, wordsOf } from './hints.js';

/**
 * Who else keeps a collection.
 * - `caller`: it is a parameter, or a part of one.
 * - `framework`: it is in a component's props or state, or in a store.
 * - `constant`: it is a literal or a default that outlives the call.
 * - `holder`: it is in a field, or in a variable of the module.
 */
export type Owner = 'caller' | 'framework' | 'constant' | 'holder';

/** The witness that a collection is not this function's own. Its `node` is the read that reaches it. */
export interface Sharing extends Witness<Owner> {
  /** The parameter, variable, call or `this` from which it is reached. */
  readonly root: ts.Node;
  /** The members that lead there from the root. */
  readonly path: readonly string[];
  /** A copy on the way that stops short of the collection. */
  readonly shallowCopy: ts.Expression | undefined;
  /** The new collection that the same expression holds on another path. */
  readonly ownBranch?: ts.Expression | undefined;
}

/** Whether nothing outside this call can see the collection that the expression holds where it stands. */
export function ownershipOf(checker: Checker, expression: ts.Expression): Exclude<Fact, Witness> | Sharing {
  const start: Reach = {
    node: expression,
    read: unwrap(expression),
    path: [],
    frame: undefined,
    shallowCopy: undefined,
  };
  const pending = [start];
  const own: ts.Expression[] = [];
  const shared: Sharing[] = [];
  let isKnown = true;
  for (const [count, reach] of pending.entries()) {
    const node = unwrap(reach.node);
    const next = count > budget.lineageSteps ? ['unknown' as const] : stepBack(checker, { ...reach, node }, expression);
    for (const step of next) {
      // A helper's empty list says that there is nothing, not that the caller may fill it.
      if (step === 'own') own.push(...(reach.frame && isEmptyArray(node) ? [] : [node]));
      else if (step === 'unknown') isKnown = false;
      else if ('cause' in step) shared.push(step);
      else pending.push(step);
    }
  }
  if (shared.length === 0) return isKnown ? 'proved' : 'unknown';
  const ownBranch = own.find((node) => !isEmptyCollection(checker, node)) ?? own.at(0);
  const strictest = shared.find(({ cause }) => cause === 'constant') ?? shared.find(({ cause }) => cause !== 'holder');
  return { ...(strictest ?? shared[0]), ownBranch };
}

/** The collection is the part of `node` at `path`. */
interface Reach extends Framed, Pick<Sharing, 'path' | 'shallowCopy'> {
  readonly read: ts.Expression;
}

type Step = Reach | Sharing | 'own' | 'unknown';

function from(reach: Reach, node: ts.Expression, ...keys: string[]): Reach {
  const isWhole = reach.path.length + keys.length === 0 && !reach.frame;
  return { ...reach, node, path: [...keys, ...reach.path], read: isWhole ? unwrap(node) : reach.read };
}

function sharedBy(cause: Owner, root: ts.Node, { read, path, shallowCopy }: Reach): Sharing {
  const isDefault = cause === 'holder' && path.some((key) => hints.constant.test(key));
  return { cause: isDefault ? 'constant' : cause, node: read, root, path, shallowCopy };
}

function stepBack(checker: Checker, reach: Reach, start: ts.Node): Step[] {
  const { node, path } = reach;
  // What `row = rows[at] = new Row()` makes is kept by its holder, and so is not this call's own.
  const store = path.length === 0 ? asBinary(node, '=') : undefined;
  if (store && !ts.isIdentifier(store.left) && makesFreshObject(checker, store.right)) return ['unknown'];
  const branches = armsOf(node) ?? operandsOf(node, '||', '??') ?? operandsOf(node, '&&', '=', ',')?.slice(1);
  if (branches) return branches.filter((branch) => !isNullish(branch)).map((branch) => from(reach, branch));
  if (ts.isIdentifier(node)) return behindName(checker, reach, node, start);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return behindMember(checker, reach, node);
  if (node.kind === ts.SyntaxKind.ThisKeyword) {
    const given = givenFor(checker, reach);
    if (given) return [{ ...reach, ...given }];
    return path.length === 0
      ? ['unknown']
      : [sharedBy(isComponentInput(node, path[0]) ? 'framework' : 'holder', node, reach)];
  }
  if (ts.isObjectLiteralExpression(node) && path.length > 0) {
    const field = fieldOf(node, path[0]);
    if (field) return [{ ...reach, node: field, path: path.slice(1) }];
    const spreads = node.properties.filter(ts.isSpreadAssignment);
    return spreads.length === 0
      ? ['unknown']
      : spreads.map(({ expression }) => throughMerge(checker, reach, expression));
  }
  return ts.isCallExpression(node) ? behindCall(checker, reach, node) : behindNew(checker, reach);
}

function throughCopy(reach: Reach, source: ts.Expression): Reach {
  return { ...reach, node: source, shallowCopy: reach.node };
}

/** A literal that lacks the member cannot be where the copy got it. */
function throughMerge(checker: Checker, reach: Reach, source: ts.Expression): Step {
  const literal = resolveValue(checker, source);
  const [key] = reach.path;
  const isListed = ts.isObjectLiteralExpression(literal) && literal.properties.length > 0 && key !== anyElement;
  const lacksKey =
    isListed &&
    !fieldOf(literal, key) &&
    literal.properties.every(({ name }) => name && !ts.isComputedPropertyName(name));
  return lacksKey ? 'unknown' : throughCopy(reach, source);
}

/** A new list is this call's own, but its elements are still those of its source. */
function behindNew(checker: Checker, reach: Reach): Step[] {
  const step = derivationOf(checker, reach.node);
  if (reach.path.length === 0) return [step || makesFreshObject(checker, reach.node) ? 'own' : 'unknown'];

  const isShallow =
    step &&
    keepsElements(step) &&
    !(ts.isCallExpression(reach.node) && step.kind === 'copy' && hints.deepCopy.test(calleeNameOf(reach.node)));
  if (!isShallow) return ['unknown'];
  return [step.kind === 'copy' ? throughCopy(reach, step.source) : { ...reach, node: step.source }];
}

function behindCall(checker: Checker, reach: Reach, call: ts.CallExpression): Step[] {
  const change = changeAt(checker, call);
  if (change?.effect === 'members' && isEmptyObject(change.target) && reach.path.length > 0)
    return call.arguments.length > 0 &&
      /^(assign|extend|defaults)$/.test(change.operation) &&
      call.arguments[0] === change.target
      ? call.arguments.slice(1).map((source) => throughMerge(checker, reach, source))
      : ['unknown'];
  if (change?.givesTarget) return [from(reach, change.target)];
  // `useMemo(() => [], [])` keeps a list to fill, as a ref does.
  const made = calleeNameOf(call) === 'useMemo' ? call.arguments.at(0) : undefined;
  if (made && ts.isArrowFunction(made) && ts.isExpression(made.body) && isEmptyCollection(checker, unwrap(made.body)))
    return ['own'];
  if (reach.path.length === 0 && selectsNewList(checker, call)) return ['unknown'];
  if (hints.storeHook.test(calleeNameOf(call)) || calleeNameOf(call) === 'defineProps')
    return [sharedBy('framework', call, reach)];
  const method = asMethodCall(call);
  if (method?.name === 'get' && collectionKindOf(checker, method.receiver) === 'map')
    return [from(reach, method.receiver, anyElement)];
  const isNewList = reach.path.length === 0 && returnsList(arrayMethods.get(method?.name ?? '') ?? {});
  if (isNewList) return ['own'];
  // A deep copy hands back unchanged only what is no collection.
  const isDeepCopy = hints.deepCopy.test(calleeNameOf(call)) && /clone|copy/i.test(calleeNameOf(call));
  const frame = isDeepCopy ? undefined : enter(checker, call, reach.frame);
  if (!frame && hints.keepsResult.test(calleeNameOf(call))) return [sharedBy('holder', call, reach)];
  if (!frame || isAsync(frame.fn)) return behindNew(checker, reach);
  const results = returnedExpressions(frame.fn).filter((result) => !isNullish(result));
  return results.length === 0 ? ['unknown'] : results.map((node) => ({ ...reach, node, frame }));
}

/** `useSelector((state) => state.rows.filter(test))` gives a list that the store does not hold. */
function selectsNewList(checker: Checker, call: ts.CallExpression): boolean {
  const given = hints.selector.test(calleeNameOf(call)) ? call.arguments.at(0) : undefined;
  const selector = given && resolveFunction(checker, given);
  const isNew = (result: ts.Expression): boolean => {
    const step = derivationOf(checker, result);
    return step ? !step.isInPlace : makesFreshObject(checker, result);
  };
  return selector !== undefined && returnedExpressions(selector).flatMap(branchesOf).every(isNew);
}

function behindMember(
  checker: Checker,
  reach: Reach,
  access: ts.PropertyAccessExpression | ts.ElementAccessExpression,
): Step[] {
  const place = placeOf(checker, access);
  const mayBeStored = ts.isElementAccessExpression(access) || writersOf(checker, access).length > 0;
  const stores = (node: ts.Node): boolean => isAssignment(node) && placeOf(checker, node.left) === place;
  const earlier = place && mayBeStored ? lastBefore(access, stores).filter(isAssignment) : [];
  // What this function has put there itself is not a second branch: the object keeps it.
  if (earlier.length > 0)
    return earlier.map(({ right }) => (isEmptyCollection(checker, right) ? 'unknown' : from(reach, right)));
  const frame = access.expression.kind === ts.SyntaxKind.ThisKeyword ? enter(checker, access, reach.frame) : undefined;
  if (frame) return returnedExpressions(frame.fn).map((node) => ({ ...reach, node, frame }));
  // A field that only ever holds a default, or a shallow copy of one, still shares it.
  const kept = access.expression.kind === ts.SyntaxKind.ThisKeyword ? soleValueOf(checker, access) : undefined;
  if (kept && !reach.frame && isMadeFromDefault(kept)) return [from(reach, kept)];
  return [from(reach, access.expression, asMemberAccess(access)?.name ?? anyElement)];
}

function isMadeFromDefault(value: ts.Expression): boolean {
  const parts = ts.isObjectLiteralExpression(value)
    ? value.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression)
    : ts.isCallExpression(value) && value.arguments.some(isEmptyObject)
      ? value.arguments
      : branchesOf(value);
  return parts.some((part) => isPureRead(part) && identifiersIn(part).some(({ text }) => hints.constant.test(text)));
}

function behindName(checker: Checker, reach: Reach, name: ts.Identifier, start: ts.Node): Step[] {
  const variable = variableOf(checker, name);
  if (!variable || variable.getSourceFile().isDeclarationFile) {
    const isConstant = hints.constant.test(reach.path.at(-1) ?? name.text);
    return [isConstant ? sharedBy('constant', name, reach) : 'unknown'];
  }
  const home = flowOwnerOf(variable);
  const isOuter = home !== flowOwnerOf(start) && home !== reach.frame?.fn && ts.isVariableDeclaration(variable);
  if (isOuter && (ts.isSourceFile(home) || hints.constant.test(name.text))) {
    const value = constantValueOf(checker, name);
    if (value && isNullish(value)) return [];
    const isFilled =
      value && ts.isArrayLiteralExpression(value) && value.elements.length > 0 && reach.path.length === 0;
    // An empty list is there to be filled, unless it stands in for a missing one or is a value to start from.
    const isStandIn = asFallback(name.parent)?.right === name || hints.startingValue.test(name.text);
    const isConstant =
      value && (isStandIn || !isEmptyCollection(checker, value)) && (hints.constant.test(name.text) || isFilled);
    if (!value || !ts.isCallExpression(value) || calleeNameOf(value) !== 'defineProps')
      return [sharedBy(isConstant ? 'constant' : 'holder', variable, reach)];
  }
  const isState = isOuter && variable.initializer && ts.isArrayLiteralExpression(variable.initializer);
  if (isState && isEntryPoint(checker, flowOwnerOf(start))) return [sharedBy('holder', variable, reach)];
  const definitions = definitionsReaching(checker, variable, name);
  if (definitions.length === 0) return ['unknown'];
  return definitions.flatMap((definition): Step[] => {
    if (definition === variable && !(ts.isVariableDeclaration(variable) && variable.initializer))
      return behindBinding(checker, reach, variable);
    const value = valueWrittenBy(definition, variable);
    return value ? (isNullish(value) ? [] : [from(reach, value)]) : ['unknown'];
  });
}

/** A named function that a closure hands out, and whose calls therefore share the closure's variables. */
function isEntryPoint(checker: Checker, fn: ts.Node): boolean {
  if (!isFunctionWithBody(fn) || !ts.getNameOfDeclaration(fn)) return false;
  return ts.isMethodDeclaration(fn) || ts.isPropertyAssignment(fn.parent) || isOpen(checker, fn);
}

/** What a pattern, a loop or a caller gives to a declaration. */
function behindBinding(
  checker: Checker,
  reach: Reach,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): Step[] {
  const isRest = !ts.isVariableDeclaration(declaration) && declaration.dotDotDotToken !== undefined;
  if (isRest && reach.path.length === 0) return ['own'];
  const walk = asWalk(checker, ts.isParameter(declaration) ? declaration.parent : declaration.parent.parent);
  if (walk) return walk.element === declaration.name ? [from(reach, walk.list, anyElement)] : ['unknown'];
  if (ts.isBindingElement(declaration)) {
    const path = isRest ? reach.path : [keyOfBinding(declaration), ...reach.path];
    return behindBinding(checker, { ...reach, path }, declaration.parent.parent);
  }
  if (ts.isVariableDeclaration(declaration))
    return declaration.initializer
      ? [from(reach, declaration.initializer)]
      : ts.isIdentifier(declaration.name)
        ? []
        : ['unknown'];
  const fn = declaration.parent;
  if (reach.frame?.fn === fn) {
    const node = reach.frame.args.at(parametersOf(fn).indexOf(declaration));
    return node && !isRest ? [{ ...reach, node, frame: reach.frame.outer }] : ['unknown'];
  }
  if (takesProps(declaration) && reach.path.length > 0) return [sharedBy('framework', declaration, reach)];
  const taker = ts.isExpression(fn) ? argumentUseOf(fn)?.call : undefined;
  // A callback most often gets a value that was made for it, but a selector gets the store's.
  const isWrapped = taker !== undefined && wordsOf(calleeNameOf(taker)).some((word) => hints.wrapperWord.test(word));
  if (taker && !isWrapped)
    return [hints.selector.test(calleeNameOf(taker)) ? sharedBy('framework', declaration, reach) : 'unknown'];
  const given = isOpen(checker, fn) ? [] : argumentsFor(checker, declaration);
  const isAlwaysNew = given.length > 0 && given.every((value) => !value || isMadeHere(checker, value));
  return [isAlwaysNew ? 'unknown' : sharedBy('caller', declaration, reach)];
}

function isMadeHere(checker: Checker, value: ts.Expression): boolean {
  const original = originalValueOf(checker, value);
  const isLocal = flowOwnerOf(original) === flowOwnerOf(value);
  return (
    isLocal &&
    (ts.isArrayLiteralExpression(original) || ts.isCallOrNewExpression(original) || ts.isAwaitExpression(original))
  );
}
