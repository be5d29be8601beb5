import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { parametersOf, soleResultOf } from '../../compiler/functions.js';
import { libraryExportOf } from '../../compiler/imports.js';
import { asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import { fieldOf } from '../../compiler/syntax/literals.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { asMathExtremum, type Direction, emptyResultOf } from '../../facts/extrema/math-extremum.js';
import { constantNumberOf } from '../../flow/constant-number.js';
import { derivationOf } from '../../flow/derivations.js';
import { isSameValue, isSameWith } from '../../flow/same-value.js';

/** A search for an extremum that another pass over the same list has just found. */
export interface SecondSearch {
  readonly search: MethodCall;
  readonly direction: Direction;
  readonly wanted: 'index' | 'element';
  readonly isLast: boolean;
  /** The extremum as the search names it, and the call that computes it. */
  readonly sought: ts.Expression;
  readonly extremum: ts.CallExpression;
  /** The list whose extremum is taken: the one searched, or what `selector` maps it to. */
  readonly values: ts.Expression;
  readonly selector?: ts.Expression;
}

const searches = new Set(['indexOf', 'lastIndexOf', 'findIndex', 'findLastIndex', 'find', 'findLast']);

export function asSecondSearch(checker: Checker, call: ts.CallExpression): SecondSearch | undefined {
  const search = asMethodCall(call);
  if (!search || !searches.has(search.name) || search.args.length !== 1) return undefined;
  const wanted = /index/i.test(search.name) ? 'index' : 'element';
  const isLast = /last/i.test(search.name);
  for (const { sought, key, parameter } of soughtBy(search)) {
    const found = extremumBehind(checker, sought);
    if (!found) continue;
    const result = { search, wanted, isLast, sought, ...found } as const;
    const isByValue = !key || !parameter || isSameValue(checker, key, parameter);
    if (isByValue) return isSameValue(checker, found.values, search.receiver) ? result : undefined;
    const step = derivationOf(checker, resolveValue(checker, found.values));
    const mapping = step?.kind === 'map' && step.argument ? callbackOf(step.argument) : undefined;
    const isSameKey = mapping && isSameWith(checker, mapping.body, key, mapping.parameter, parameter);
    if (step && isSameKey && isSameValue(checker, step.source, search.receiver))
      return { ...result, selector: step.argument };
  }
  return undefined;
}

function callbackOf(expression: ts.Expression): { parameter: ts.Identifier; body: ts.Expression } | undefined {
  const fn = unwrap(expression);
  if ((!ts.isArrowFunction(fn) && !ts.isFunctionExpression(fn)) || parametersOf(fn).length !== 1) return undefined;
  const [{ name }] = parametersOf(fn);
  const body = soleResultOf(fn);
  return body && ts.isIdentifier(name) ? { parameter: name, body } : undefined;
}

function soughtBy({
  name,
  args,
}: MethodCall): { sought: ts.Expression; key?: ts.Expression; parameter?: ts.Identifier }[] {
  if (!name.startsWith('find')) return [{ sought: args[0] }];
  const { parameter, body } = callbackOf(args[0]) ?? {};
  if (!body || !ts.isBinaryExpression(body) || !body.operatorToken.getText().startsWith('==')) return [];
  return [
    { sought: body.right, key: body.left, parameter },
    { sought: body.left, key: body.right, parameter },
  ];
}

/** `Math.max(...xs)`, or the call of ours that equals it. */
function extremumBehind(
  checker: Checker,
  expression: ts.Expression,
): Pick<SecondSearch, 'extremum' | 'direction' | 'values'> | undefined {
  const extremum = resolveValue(checker, expression);
  if (!ts.isCallExpression(extremum)) return undefined;
  const math = asMathExtremum(checker, extremum);
  if (math) {
    const isOfOneList = math.lists.length === 1 && math.fixed.length === 0;
    return isOfOneList ? { extremum, direction: math.direction, values: math.lists[0] } : undefined;
  }
  const [values, options] = extremum.arguments;
  const hasOneOption =
    extremum.arguments.length === 2 && ts.isObjectLiteralExpression(options) && options.properties.length === 1;
  const ifEmpty = hasOneOption ? fieldOf(options, 'ifEmpty') : undefined;
  const direction = ifEmpty && libraryExportOf(checker, extremum.expression);
  if (!ifEmpty || (direction !== 'max' && direction !== 'min')) return undefined;
  return constantNumberOf(checker, ifEmpty) === Number(emptyResultOf(direction))
    ? { extremum, direction, values }
    : undefined;
}
