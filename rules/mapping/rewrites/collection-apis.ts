import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { isAssignment, isValueUnused, writerOf } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { KeyedKind } from '../../flow/kinds.js';
import { mutationsIn } from '../../flow/mutations.js';
import { placeOf } from '../../flow/places.js';
import { insertAfter, replace } from '../../rewrites/edits.js';
import { asReceiver, keeping } from '../../rewrites/kept-text.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';

type Kind = Rewrite['kind'];

function rewriteTo(kind: Kind, api: string, edits: readonly TextEdit[] | undefined): Rewrite | undefined {
  const choice = /^(Array|Object)\./.test(api) ? 'convert' : 'own';
  return edits && { kind, choice, description: `Use \`${api}\``, edits: () => edits };
}

function changesEntries(checker: Checker, code: ts.Node, collection: ts.Expression): boolean {
  const place = placeOf(checker, collection);
  const mutations = place ? mutationsIn(checker, code, place) : [];
  return mutations.some(({ operation }) => /^(set|add|delete|clear)$/.test(operation));
}

/** `Object.keys(map)` as `Array.from(map.keys())`, and its `length` as `map.size`. */
export function listEntries(
  checker: Checker,
  kind: Kind,
  call: ts.CallExpression,
  view: string,
  isSet: boolean,
): Rewrite | undefined {
  const collection = asReceiver(unwrap(call.arguments[0]));
  const { parent } = call;
  if (ts.isPropertyAccessExpression(parent) && parent.name.text === 'length' && collection.length === 1) {
    return rewriteTo(kind, 'size', keeping(parent, [...collection, '.size']));
  }
  // A Set's entries are pairs of one value, which no caller of `Object.entries` expects.
  if (isSet && view === 'entries') return undefined;
  // A loop that changes the collection relies on walking a copy.
  const isWalked = ts.isForOfStatement(parent) && !changesEntries(checker, parent.statement, call.arguments[0]);
  const parts = isWalked ? [...collection, `.${view}()`] : ['Array.from(', ...collection, `.${view}())`];
  return rewriteTo(kind, `${view}()`, keeping(call, parts));
}

export function askHas(kind: Kind, test: ts.BinaryExpression): Rewrite | undefined {
  const collection = unwrap(test.right);
  if (asReceiver(collection).length > 1 || collection.getText().includes('(')) return undefined;
  return rewriteTo(kind, 'has', keeping(test, [`${collection.getText()}.has(`, test.left, ')']));
}

/** `for (key in map)` as `for (key of map.keys())`. The body has never run, so this is always for a person to approve. */
export function walkKeys(loop: ts.ForInStatement): Rewrite | undefined {
  const keyword = loop.getChildren().find(({ kind }) => kind === ts.SyntaxKind.InKeyword);
  const keys = keeping(loop.expression, [...asReceiver(unwrap(loop.expression)), '.keys()']);
  return rewriteTo('decision', 'for…of', keyword && keys && [replace(keyword, 'of'), ...keys]);
}

export function readSize(kind: Kind, access: ts.PropertyAccessExpression): Rewrite | undefined {
  return writerOf(access) ? undefined : rewriteTo(kind, 'size', [replace(access.name, 'size')]);
}

/** Brackets that are used throughout do work, as properties, so changing one of them is a decision. */
export function callAccessor(access: ts.ElementAccessExpression, collection: KeyedKind): Rewrite | undefined {
  const target = unwrap(access.expression);
  if (!ts.isIdentifier(target) && !ts.isPropertyAccessExpression(target)) return undefined;
  const key = access.argumentExpression;
  const dot = access.questionDotToken ? '?.' : '.';
  const { parent } = wrapped(access);
  const call = (node: ts.Node, method: string, ...rest: (string | ts.Node)[]): Rewrite | undefined =>
    rewriteTo('decision', method, keeping(node, [target, `${dot}${method}(`, key, ...rest, ')']));
  if (ts.isDeleteExpression(parent)) return call(parent, 'delete');
  const isMap = collection.endsWith('map');
  if (!writerOf(access)) return isMap ? call(access, 'get') : undefined;
  const isPlain =
    isAssignment(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && isValueUnused(parent);
  return isPlain && isMap ? call(parent, 'set', ', ', parent.right) : undefined;
}

/** Copies a Map into an object, or a Set into an array, where it stands. */
export function convert(expression: ts.Expression, collection: KeyedKind): Rewrite | undefined {
  if (collection.startsWith('weak')) return undefined;
  const converter = collection === 'map' ? 'Object.fromEntries' : 'Array.from';
  const edits = ts.isShorthandPropertyAssignment(expression.parent)
    ? [insertAfter(expression, `: ${converter}(${expression.getText()})`)]
    : keeping(expression, [`${converter}(`, unwrap(expression), ')']);
  return rewriteTo('decision', converter, edits);
}

/** Hands a package's function an array of the values. */
export function listValues(kind: Kind, collection: ts.Expression, isMap: boolean): Rewrite | undefined {
  const parts = isMap ? [...asReceiver(collection), '.values()'] : [collection];
  return rewriteTo(kind, 'Array.from', keeping(collection, ['Array.from(', ...parts, ')']));
}
