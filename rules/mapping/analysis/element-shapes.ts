import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { resolveFunction, returnedExpressions } from '../../compiler/functions.js';
import { asMethodCall, calleeNameOf } from '../../compiler/syntax/calls.js';
import { isAsync, isInJavaScript } from '../../compiler/syntax/declarations.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { commonShapeOf, shapeOf } from '../../flow/kinds.js';
import { elementsOf, isElementKey, originsOf, typeAt } from '../../flow/origins.js';
import { shapeOfType, type ShownShape } from '../../flow/shape-signs.js';

/** The shape that all elements of a list have, by its type or by all that is put into it. */
export function elementShapeOf(checker: Checker, list: ts.Expression): ShownShape {
  const typed = isInJavaScript(list) ? undefined : typeAt(checker, elementsOf(unwrap(list)));
  if (typed && !typed.isUntyped && !typed.isNever) return { shape: shapeOfType(typed), certainty: 'sure' };
  const unknown: ShownShape = { shape: 'untyped', certainty: 'doubtful' };
  return commonShapeOf(
    originsOf(checker, elementsOf(list)).map(({ node, path, isPosition, argument }): ShownShape => {
      if (isPosition) {
        const isName = ts.isCallExpression(node.parent) && calleeNameOf(node.parent) === 'keys';
        return isName ? { shape: 'string', certainty: 'sure', shownBy: node.parent } : unknown;
      }
      if (argument) return unknown;
      const isPiece = path.length === 1 && isElementKey(path[0]) && asMethodCall(node)?.name === 'split';
      if (isPiece) return { shape: 'string', certainty: 'sure', shownBy: node };
      return path.length === 0 ? shapeOf(checker, node) : unknown;
    }),
  );
}

/** The shape that a function's results have. */
export function resultShapeOf(checker: Checker, callback: ts.Expression | undefined): ShownShape {
  const fn = callback && resolveFunction(checker, callback);
  const results = fn && !isAsync(fn) && !fn.asteriskToken ? returnedExpressions(fn) : [];
  return commonShapeOf(results.map((result) => shapeOf(checker, result)));
}
