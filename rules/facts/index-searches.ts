import ts from 'typescript';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { returnedExpressions } from '../compiler/functions.js';
import { packageExportOf } from '../compiler/imports.js';
import { memoByChecker } from '../compiler/memo.js';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { isAsync } from '../compiler/syntax/declarations.js';
import { isValueUnused, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { enter, type Frame, type Framed, givenFor } from '../flow/frames.js';
import { asPositionUse } from '../flow/position-uses.js';
import { originalValueOf } from '../flow/values.js';
import { calleeNameOf, helperFilter } from './helper-names.js';

/** A call that gives a position, or -1 for none. */
export interface IndexSearch {
  readonly call: ts.CallExpression;
  /** Unknown for a helper that runs a loop of its own. */
  readonly list: Framed | undefined;
  /** The element or the predicate. */
  readonly sought: Framed | undefined;
  /** The built-in method, where the call is one. */
  readonly method: MethodCall | undefined;
  readonly isOnString: boolean;
}

const searchNames: ReadonlySet<string> = new Set(['indexOf', 'lastIndexOf', 'findIndex', 'findLastIndex']);

const maySearch = helperFilter([...searchNames], /index|idx|position|locate/i);

export const indexSearchesIn = memoByChecker((checker, file: ts.SourceFile): readonly IndexSearch[] =>
  nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression).flatMap(
    (call) => asIndexSearch(checker, call, undefined) ?? [],
  ),
);

function asIndexSearch(checker: Checker, call: ts.CallExpression, frame?: Frame): IndexSearch | undefined {
  const framed = (node: ts.Expression | undefined): Framed | undefined =>
    node && (givenFor(checker, { node, frame }) ?? { node, frame });
  const method = asMethodCall(call);
  const name = method?.name ?? calleeNameOf(call);
  if (searchNames.has(name) && /^(lodash|underscore|es-toolkit)/.test(packageName(checker, call))) {
    const [list, sought] = [0, 1].map((position) => framed(call.arguments.at(position)));
    return { call, list, sought, method: undefined, isOnString: false };
  }
  if (method && method.args.length > 0 && (searchNames.has(name) || name === 'search')) {
    const kind = collectionKindOf(checker, method.receiver);
    const isSequence = kind === 'array' || kind === 'typed-array' || kind === 'untyped';
    if (kind === 'string' || (isSequence && name !== 'search')) {
      const isOnString = kind === 'string' || (kind === 'untyped' && ts.isStringLiteralLike(method.args[0]));
      return { call, list: framed(method.receiver), sought: framed(method.args[0]), method, isOnString };
    }
  }
  return frame || mayBePosition(call) ? asSearchHelper(checker, call, frame) : undefined;
}

function packageName(checker: Checker, call: ts.CallExpression): string {
  return packageExportOf(checker, call.expression)?.packageName ?? '';
}

/** Reading a callee is costly, so it takes a sign: a name that suggests a search, or a result that addresses a list. */
function mayBePosition(call: ts.CallExpression): boolean {
  if (call.arguments.length === 0 || isValueUnused(call)) return false;
  if (maySearch(call)) return true;
  const use = wrapped(call);
  const { parent } = use;
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return changesOrCuts(use);
  const mentions = identifiersNamed(parent.parent.parent.parent, parent.name.text);
  return mentions.length <= budget.guardStatements && mentions.some(changesOrCuts);
}

function changesOrCuts(index: ts.Expression): boolean {
  const use = asPositionUse(index, undefined);
  return use !== undefined && use.access !== 'read';
}

/** A function that returns a search as it is, or a loop's counter and otherwise -1. */
function asSearchHelper(checker: Checker, call: ts.CallExpression, outer?: Frame): IndexSearch | undefined {
  const frame = enter(checker, call, outer);
  if (!frame || frame.fn.asteriskToken || isAsync(frame.fn)) return undefined;
  const results = returnedExpressions(frame.fn).map(unwrap);
  if (results.length === 1) {
    const { body } = frame.fn;
    // More statements could be a check that throws.
    const isPlain = !ts.isBlock(body) || body.statements.slice(0, -1).every(ts.isVariableStatement);
    const value = isPlain ? originalValueOf(checker, results[0]) : undefined;
    const inner = value && ts.isCallExpression(value) ? asIndexSearch(checker, value, frame) : undefined;
    return inner && { ...inner, call, method: undefined };
  }
  const found = results.filter((result) => numberLiteralOf(result) !== -1);
  const isSearch = found.length > 0 && found.length < results.length && found.every(isCounterFromStart);
  return isSearch ? { call, list: undefined, sought: undefined, method: undefined, isOnString: false } : undefined;
}

function isCounterFromStart(result: ts.Expression): boolean {
  const loop = ts.isIdentifier(result) ? ts.findAncestor(result, ts.isForStatement) : undefined;
  const counter =
    loop?.initializer && ts.isVariableDeclarationList(loop.initializer) && loop.initializer.declarations[0];
  if (!counter || counter.name.getText() !== result.getText() || !counter.initializer) return false;
  return /^0$|\.length - 1$/.test(counter.initializer.getText());
}
