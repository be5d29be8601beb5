import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { resolveFunction, returnedExpressions, soleResultOf } from '../../compiler/functions.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { asMethodCall, calleeNameOf, type MethodCall } from '../../compiler/syntax/calls.js';
import { isAsync } from '../../compiler/syntax/declarations.js';
import { isPureRead } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { hints } from '../../facts/hints.js';
import { changeAt } from '../../flow/changes.js';
import { mentionsOf, storesTo, valuesStoredIn } from '../../flow/mentions.js';
import { effectsIn } from '../../flow/mutations.js';
import { isTextMethod } from '../../flow/shape-signs.js';
import { arrayMethods, stringMethods } from '../../models/built-ins.js';
import { asKnownCall, isMutator, type KnownCall } from '../../models/known-calls.js';
import { returnsList } from '../../models/model.js';
import { isDropped } from './dropped-values.js';
import { isEvidentArray } from './evident-arrays.js';

/** A call that only works out a result from a collection or a string. */
export interface PureCall {
  readonly input: ts.Expression;
  /** Whether the result could stand where the input does. */
  readonly givesSameKind: boolean;
  /** Whether it runs a callback that may be there for its effects. */
  readonly callsBack: boolean;
}

const textMakers =
  /^(replace(All)?|trim(Start|End|Left|Right)?|to(Locale)?(Lower|Upper)Case|pad(Start|End)|repeat|normalize)$/;

export function asPureCall(checker: Checker, call: ts.CallExpression): PureCall | undefined {
  const method = asMethodCall(call);
  if (method && (textMakers.test(method.name) || method.name === 'split')) return asTextCall(checker, method);
  // Immutable's `push`, `add` and `remove` change nothing, but asking the type of every such receiver is costly.
  const mayMutate = method !== undefined && (isMutator(method.name) || method.name === 'remove');
  if (mayMutate && !importsImmutable(call.getSourceFile())) return undefined;
  const known = asKnownCall(
    checker,
    call,
    ({ mutates, returns, callback }) => !mutates && (returns ?? callback === 'reducer'),
  );
  if (!known) return undefined;
  const { model, collection: input, callback, owner } = known;
  // These drain an iterator, or throw for a value that cannot be copied.
  if (!known.method && (model.returns === 'copy' || (owner === 'global' && model.consumes))) return undefined;
  if (owner === 'iterator' && model.consumes !== 'lazily') return undefined;
  if (owner === 'untyped' && !isBuiltInByShape(checker, known)) return undefined;
  // A subclass may note each lookup, as a cache does.
  if (
    known.method &&
    owner !== 'untyped' &&
    owner !== 'immutable' &&
    checker.entityOf(call.expression)?.isBuiltIn === false
  )
    return undefined;
  const trustsCalls = model.returns === 'filter' || model.returns === 'sort';
  const callsBack =
    callback !== undefined && model.consumes !== 'lazily' && mayHaveEffects(checker, callback, trustsCalls);
  const givesSameKind = returnsList(model) && !['keys', 'values', 'entries'].includes(model.returns);
  return { input, givesSameKind, callsBack };
}

function asTextCall(checker: Checker, { receiver, name, args }: MethodCall): PureCall | undefined {
  const kind = collectionKindOf(checker, receiver);
  const isReplace = name.startsWith('replace');
  if (isReplace && (args.length !== 2 || !(ts.isStringLiteralLike(args[1]) || checker.typeOf(args[1]).is('string'))))
    return undefined;
  // An editor, a router or an image has a `replace`, a `trim` or a `split` of its own.
  const isOnlyText = isReplace
    ? ts.isRegularExpressionLiteral(args[0])
    : name.endsWith('Case') && mentionsOf(checker, receiver).length !== 1;
  const isBuilder = ts.isCallExpression(receiver) || valuesStoredIn(checker, receiver).some(ts.isNewExpression);
  const isText =
    kind === 'string' || (kind === 'untyped' && (isOnlyText || isReadAsText(checker, receiver, name)) && !isBuilder);
  return isText ? { input: receiver, givesSameKind: name !== 'split', callsBack: false } : undefined;
}

/** Whether the result of another method that only text has is used. */
function isReadAsText(checker: Checker, receiver: ts.Expression, dropped: string): boolean {
  const calls = storesTo(checker, receiver)?.calls ?? [];
  return (
    calls.every(({ name }) => name in String.prototype) &&
    calls.some(({ name, call }) => name !== dropped && isTextMethod(name) && !isDropped(call))
  );
}

/** Without a type: a query builder has a `filter`, a path a `join` and a DOM wrapper a `find`. */
function isBuiltInByShape(checker: Checker, { name, collection, args, callback, model }: KnownCall): boolean {
  if (!returnsList(model) || !(arrayMethods.has(name) || stringMethods.has(name))) return false;
  if (model.returns === 'keys' || model.returns === 'values' || model.returns === 'entries') return false;
  if (isEvidentArray(checker, collection)) return true;
  if (valuesStoredIn(checker, collection).some((value) => ts.isNewExpression(value))) return false;
  if (model.callback)
    return (
      callback !== undefined && ts.isFunctionLike(callback) && isPureRead(collection) && !isSetUp(checker, collection)
    );
  const isBuilder = ts.isCallExpression(collection) && name !== 'concat';
  return args.length > 0 && name !== 'with' && !isBuilder;
}

/** Whether other methods than an array's are called on it. */
function isSetUp(checker: Checker, receiver: ts.Expression): boolean {
  return storesTo(checker, receiver)?.calls.some(({ name }) => !arrayMethods.has(name)) ?? true;
}

/** Whether running a callback may change anything. With `trustsCalls`, a call whose result is used is taken to be a query. */
export function mayHaveEffects(checker: Checker, callback: ts.Expression, trustsCalls: boolean): boolean {
  const fn = resolveFunction(checker, callback);
  if (!fn) return !trustsCalls;
  if (returnedExpressions(fn).length === 0 || isAsync(fn)) return true;
  const { DeleteExpression, ThrowStatement, NewExpression, CallExpression } = ts.SyntaxKind;
  if ([DeleteExpression, ThrowStatement, NewExpression].some((kind) => nodesOfKind(fn.body, kind).length > 0))
    return true;
  return effectsIn(fn.body).some((node) => {
    if (node.kind !== CallExpression) return true;
    const call = node as ts.CallExpression;
    if (isDropped(call) || changeAt(checker, call)) return true;
    const isQuery = asMethodCall(call) !== undefined && calleeNameOf(call) in String.prototype;
    return !isQuery && (!trustsCalls || (soleResultOf(fn) === call && !isTest(checker, call)));
  });
}

function isTest(checker: Checker, call: ts.CallExpression): boolean {
  return hints.query.test(calleeNameOf(call)) || checker.typeOf(call).is('boolean');
}

const importsImmutable = memoBySyntax((file: ts.SourceFile): boolean =>
  nodesOfKind<ts.StringLiteral>(file, ts.SyntaxKind.StringLiteral).some(({ text }) => text === 'immutable'),
);
