import ts from 'typescript';
import { resolveValue, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import {
  type FunctionWithBody,
  isFunctionWithBody,
  returnedExpressions,
  soleResultOf,
} from '../../compiler/functions.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import type { Type } from '../../compiler/type.js';
import { hints } from '../../facts/hints.js';
import { isIteratorKey } from './one-shot.js';

/** A class that is both walked and read by position. Members may be inherited. */
export interface CollectionClass {
  readonly type: Type;
  readonly iterator: ts.Declaration;
  readonly yielded: Type | undefined;
  /** Its `get`, `at` or `item`, where that takes a position. */
  readonly getter: FunctionWithBody | undefined;
  readonly size: ts.Declaration | undefined;
}

export function asCollectionClass(checker: Checker, node: ts.ClassLikeDeclaration): CollectionClass | undefined {
  const own = checker.typeOf(node);
  const type = ts.isClassExpression(node) ? own.constructSignatures.at(0)?.result : own;
  const member = type && type.iteratorMember;
  const iterator = member?.declaration;
  if (!type || !member || !iterator) return undefined;
  const result = member.type.signatures.at(0)?.result;
  const declarationOf = (name: string): ts.Declaration | undefined => type.member(name)?.declaration;
  return {
    type,
    iterator,
    yielded: result && result.collectionKind === 'iterator' ? result.typeArguments.at(0) : undefined,
    getter: ['get', 'at', 'item']
      .map(declarationOf)
      .find(
        (method): method is FunctionWithBody =>
          method !== undefined && isFunctionWithBody(method) && takesPosition(checker, method),
      ),
    size: declarationOf('size') ?? declarationOf('length'),
  };
}

function takesPosition(checker: Checker, { parameters, name, body }: FunctionWithBody): boolean {
  const [position] = parameters;
  if (parameters.length !== 1 || !ts.isIdentifier(position.name)) return false;
  const { isAnyNumber, isAny } = checker.typeOf(position);
  const isNamedSo = hints.getterPosition.test(position.name.text) || name?.getText() === 'at';
  if (isNamedSo) return isAnyNumber || isAny;
  return (
    isAnyNumber &&
    !hints.getterKey.test(position.name.text) &&
    nodesOfKind(body, ts.SyntaxKind.ElementAccessExpression).length > 0
  );
}

function fieldNameOf(checker: Checker, expression: ts.Expression): string | undefined {
  const member = asMemberAccess(resolveValue(checker, expression));
  return member?.object.kind === ts.SyntaxKind.ThisKeyword ? member.name : undefined;
}

/** The field whose elements the iterator hands out just as they are stored. */
export function rawStorageOf(checker: Checker, iterator: ts.Declaration): string | undefined {
  if (!isFunctionWithBody(iterator) || !ts.isBlock(iterator.body) || iterator.body.statements.length !== 1)
    return undefined;
  const result = soleResultOf(iterator);
  if (result && ts.isCallExpression(result)) {
    const { expression } = result;
    if (ts.isElementAccessExpression(expression) && isIteratorKey(expression.argumentExpression))
      return fieldNameOf(checker, expression.expression);
    const view = asMethodCall(result);
    return view?.name === 'values' ? fieldNameOf(checker, view.receiver) : undefined;
  }
  const [statement] = iterator.body.statements;
  const loop = ts.isForOfStatement(statement) ? statement : undefined;
  const inner =
    loop && ts.isBlock(loop.statement) && loop.statement.statements.length === 1
      ? loop.statement.statements[0]
      : (loop?.statement ?? statement);
  const yielded =
    ts.isExpressionStatement(inner) && ts.isYieldExpression(inner.expression) ? inner.expression : undefined;
  if (!yielded?.expression) return undefined;
  if (!loop) return yielded.asteriskToken && fieldNameOf(checker, yielded.expression);
  const isElement = !yielded.asteriskToken && variableOf(checker, yielded.expression)?.parent === loop.initializer;
  return isElement ? fieldNameOf(checker, loop.expression) : undefined;
}

/** How `get` departs from `this.field[index]`: it computes with what it reads, or reads in another order. */
export function departureOf(checker: Checker, getter: FunctionWithBody, field: string): 'value' | 'order' | undefined {
  const results = returnedExpressions(getter).map((result) => resolveValue(checker, result));
  const isStored = (node: ts.Node): node is ts.ElementAccessExpression =>
    ts.isElementAccessExpression(node) && fieldNameOf(checker, node.expression) === field;
  for (const result of results) {
    if (isStored(result)) {
      const index = resolveValue(checker, result.argumentExpression);
      const text = index.getText();
      const position = getter.parameters[0].name.getText();
      const isRotated =
        ts.isBinaryExpression(index) &&
        /^[%&]$/.test(index.operatorToken.getText()) &&
        /\bthis\b/.test(index.left.getText());
      if (isRotated || new RegExp(`\\.(length|size) - (1 - )?${position.replaceAll('$', '\\$')}\\b`).test(text))
        return 'order';
    } else if (ts.isBinaryExpression(result) && /^(\*\*?|[-+/]|<<|>>>?)$/.test(result.operatorToken.getText())) {
      const sides = nodesOfKind(result, ts.SyntaxKind.ElementAccessExpression);
      if (sides.some(isStored) || isStored(resolveValue(checker, unwrap(result.left)))) return 'value';
    }
  }
  return undefined;
}
