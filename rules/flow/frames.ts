import ts from 'typescript';
import { isVariable, variableOf, writesTo } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { calleeOf, type FunctionWithBody, isFunctionWithBody, parametersOf } from '../compiler/functions.js';
import { asMemberAccess } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { memberPlace, type Place, placeOf } from './places.js';

/** A call that analysis has entered. It says what the callee's parameters and `this` stand for. */
export interface Frame {
  /** The call, or the read of a getter. */
  readonly site: ts.Expression;
  readonly fn: FunctionWithBody;
  readonly args: readonly ts.Expression[];
  readonly receiver: ts.Expression | undefined;
  readonly outer: Frame | undefined;
  readonly depth: number;
}

/** An expression, and the calls through which it was reached. */
export interface Framed {
  readonly node: ts.Expression;
  readonly frame: Frame | undefined;
}

/** Enters a call or a getter whose source is in the program. */
export function enter(
  checker: Checker,
  site: ts.Expression,
  outer: Frame | undefined,
  limit: number = budget.helperDepth,
): Frame | undefined {
  const depth = (outer?.depth ?? 0) + 1;
  if (depth > limit) return undefined;
  if (ts.isCallExpression(site)) {
    const fn = site.arguments.some(ts.isSpreadElement) ? undefined : calleeOf(checker, site);
    return fn && { site, fn, args: site.arguments, receiver: asMemberAccess(site.expression)?.object, outer, depth };
  }
  if (!ts.isPropertyAccessExpression(site)) return undefined;
  const getter = checker.entityOf(site)?.declarations?.find(ts.isGetAccessor);
  return getter && isFunctionWithBody(getter)
    ? { site, fn: getter, args: [], receiver: site.expression, outer, depth }
    : undefined;
}

/** What the caller gave for a parameter or for `this`. */
export function givenFor(checker: Checker, { node, frame }: Framed): Framed | undefined {
  if (!frame) return undefined;
  const isThis = unwrap(node).kind === ts.SyntaxKind.ThisKeyword;
  const given = isThis ? frame.receiver : argumentFor(checker, variableOf(checker, node), frame.fn, frame.args);
  return given && { node: given, frame: frame.outer };
}

/** The place that an expression reads, in the terms of the outermost caller. */
export function placeIn(checker: Checker, { node, frame }: Framed): Place | undefined {
  const place = placeOf(checker, node);
  if (!place || !frame) return place;
  const given = place.isThis ? frame.receiver : argumentFor(checker, place.root, frame.fn, frame.args);
  if (!given) return place;
  const owner = placeIn(checker, { node: given, frame: frame.outer });
  return owner && place.path.reduce<Place>(memberPlace, owner);
}

/** The node itself, or the outermost call that led to it. */
export function siteOf(node: ts.Expression, frame: Frame | undefined): ts.Expression {
  return frame ? siteOf(frame.site, frame.outer) : node;
}

/** The argument behind a parameter of the function, if the function never gives it another value. */
export function argumentFor(
  checker: Checker,
  node: ts.Node | undefined,
  fn: FunctionWithBody,
  args: readonly ts.Expression[],
): ts.Expression | undefined {
  if (!node || !ts.isParameter(node) || node.parent !== fn || node.dotDotDotToken) return undefined;
  return isVariable(node) && writesTo(checker, node).length === 0 ? args[parametersOf(fn).indexOf(node)] : undefined;
}
