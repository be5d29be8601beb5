import ts from 'typescript';
import { referencesTo, type Variable, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import {
  contains,
  isAssignment,
  isIncrementOrDecrement,
  isPureRead,
  numberLiteralOf,
} from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { isSurelyFilled } from '../../facts/emptiness.js';
import type { Scan } from '../../facts/extrema/scans.js';
import { isPlainNumber } from '../../facts/number-range.js';
import { constantNumberOf } from '../../flow/constant-number.js';
import { valueOf } from '../../flow/origins.js';
import { isSameValue, someExpression } from '../../flow/same-value.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { applyEdits, insertBefore } from '../../rewrites/edits.js';
import { functionNameOf, isNumeric, restOfArguments, type Wanted } from '../../rewrites/extremum-call.js';
import { quoted, statementEndFor } from '../../rewrites/file-style.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';
import { asWholeScan, type WholeScan } from '../analysis/whole-scan.js';
import { nanOption, nanPolicies, type NaNPolicy } from './nan-policy.js';

export interface ScanRewrite extends Rewrite {
  readonly wanted: Wanted;
  readonly functionName: string;
}

/**
 * One call of the library in place of a loop or a reducer that only finds an extremum. The seed becomes `ifEmpty`,
 * so that the result for no values, and for none but NaN, stays what it was.
 */
export function scanToLibrary(checker: Checker, scan: Scan, policy: NaNPolicy = 'skip'): ScanRewrite | undefined {
  const whole = asWholeScan(checker, scan);
  const wanted = whole && wantedOf(checker, scan, whole);
  if (!whole || !wanted || !isMovable(checker, whole) || !isNumeric(checker, valueOf(whole.key))) return undefined;
  const seed = whole.result?.declaration.initializer ?? scan.reduce?.args.at(1);
  const start = startOf(checker, scan, whole, wanted, seed);
  if (!start) return undefined;

  const file = scan.step.getSourceFile();
  const isPlain = isPlainNumber(checker, valueOf(whole.key)) && isPureRead(whole.key);
  const isStrict = ts.isBinaryExpression(scan.step) && !scan.step.operatorToken.getText().includes('=');
  const selector = isElement(checker, whole, whole.key) ? undefined : selectorOf(checker, whole);
  const functionName = functionNameOf(scan.direction, wanted, selector !== undefined);
  const rest = restOfArguments(selector, [
    !isPlain && nanOption(file, policy),
    wanted !== 'value' && isStrict === scan.winsByDefault && `ties: ${quoted(file, 'last')}`,
    seed && !(start === 'first' && isSurelyFilled(checker, whole.list)) && `ifEmpty: ${seed.getText()}`,
  ]);
  const edits = editsOf(checker, whole, rest);
  if (!edits) return undefined;
  return {
    kind: isPlain && seed && !skipsHoles(whole) ? 'equivalent' : 'decision',
    choice: policy,
    description: `Use ${functionName}()${isPlain ? '' : ` and ${nanPolicies[policy]}`}`,
    edits: (library) => edits(library(functionName)),
    wanted,
    functionName,
  };
}

/** `forEach` and `reduce` pass over holes, where a selector would be called with `undefined`. */
function skipsHoles({ node, key }: WholeScan): boolean {
  return !ts.isIterationStatement(node, false) && ts.isPropertyAccessExpression(unwrap(key));
}

function wantedOf(checker: Checker, scan: Scan, whole: WholeScan): Wanted | undefined {
  const taken = whole.result?.taken ?? scan.taken;
  if (whole.index && isSameValue(checker, taken, whole.index)) return 'index';
  if (!whole.scratch && scan.holds === 'value') return 'value';
  return isElement(checker, whole, taken) ? 'element' : undefined;
}

function isElement(checker: Checker, { list, element, index }: WholeScan, expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (element && ts.isIdentifier(node)) return node.text === element.text;
  if (!index || !ts.isElementAccessExpression(node)) return false;
  return isSameValue(checker, node.expression, list) && node.argumentExpression.getText() === index.text;
}

/** Whether the key means the same in a callback: it neither waits, writes, nor reads what the scan keeps. */
function isMovable(checker: Checker, { key, node, result, scratch, element, index }: WholeScan): boolean {
  return !someExpression(key, (part) => {
    if (ts.isAwaitExpression(part) || ts.isYieldExpression(part) || isAssignment(part)) return true;
    if (isIncrementOrDecrement(part) || ts.isFunctionLike(part)) return true;
    const isOwnThis =
      part.kind === ts.SyntaxKind.ThisKeyword && nodesOfKind(node, ts.SyntaxKind.FunctionExpression).length > 0;
    if (isOwnThis || !ts.isIdentifier(part)) return isOwnThis;
    const variable = variableOf(checker, part);
    if (!variable) return part.text === 'arguments';
    const isRound = variable.name === element || variable.name === index;
    return (
      variable === result?.declaration || variable === scratch?.declaration || (!isRound && contains(node, variable))
    );
  });
}

/** How the scan starts, if a search of the whole list covers that: with the first element, or with no leader. */
function startOf(
  checker: Checker,
  scan: Scan,
  whole: WholeScan,
  wanted: Wanted,
  seed: ts.Expression | undefined,
): 'first' | 'infinity' | undefined {
  if (!seed)
    return wanted === 'index' || (wanted === 'value' && !isElement(checker, whole, whole.key)) ? undefined : 'first';
  const first = `${whole.list.getText()}[0]`;
  const spells = (node: ts.Expression, text: string): boolean =>
    node.getText().replace(/[\s!]/g, '') === text.replace(/[\s!]/g, '');
  const isFirstResult = wanted === 'index' ? numberLiteralOf(seed) === 0 : spells(seed, first);
  const bestKey = whole.scratch?.declaration.initializer ?? (wanted === 'value' ? seed : undefined);
  if (!bestKey) return isFirstResult ? 'first' : undefined;
  if (spells(bestKey, keyWith(checker, whole, first))) return wanted === 'value' || isFirstResult ? 'first' : undefined;
  const isInfinite = constantNumberOf(checker, bestKey) === (scan.direction === 'max' ? -Infinity : Infinity);
  const usesScratch = whole.scratch && identifiersNamed(seed, whole.scratch.declaration.name.getText()).length > 0;
  return isInfinite && !whole.skipsFirst && !usesScratch ? 'infinity' : undefined;
}

/** The text of the key, with other text for each mention of the element. */
function keyWith(checker: Checker, whole: WholeScan, text: string): string {
  const offset = whole.key.getStart();
  const edits: TextEdit[] = [];
  someExpression(whole.key, (part) => {
    const isNew = part === unwrap(part) && part.getStart() - offset >= (edits.at(-1)?.end ?? 0);
    if (isNew && isElement(checker, whole, part))
      edits.push({ start: part.getStart() - offset, end: part.end - offset, text });
    return false;
  });
  return applyEdits(whole.key.getText(), edits);
}

function selectorOf(checker: Checker, whole: WholeScan): string {
  let name = whole.element?.text ?? 'item';
  while (!whole.element && identifiersNamed(whole.node, name).length > 0) name += '_';
  const body = keyWith(checker, whole, name);
  const index = whole.index?.text;
  const needsIndex = index !== undefined && body.split(/[^\p{ID_Continue}$]+/u).includes(index);
  return `(${name}${needsIndex ? `, ${index}` : ''}) => ${body}`;
}

function editsOf(
  checker: Checker,
  { node, list, result, scratch }: WholeScan,
  rest: string,
): ((callee: string) => TextEdit[]) | undefined {
  const file = node.getSourceFile();
  if (ts.isCallExpression(node)) {
    const receiver = wrapped(list);
    if (hasCommentIn(file, receiver.end, node.end)) return undefined;
    return (callee) => [insertBefore(receiver, `${callee}(`), { start: receiver.end, end: node.end, text: `${rest})` }];
  }
  if (!result) return undefined;
  const { declaration } = result;
  const statement = declaration.parent.parent as ts.VariableStatement;
  const other = scratch?.declaration.parent.parent as ts.VariableStatement | undefined;
  const from = Math.min(statement.getStart(), other?.getStart() ?? Infinity);
  if (hasCommentIn(file, from, node.end)) return undefined;
  const [use, ...others] = referencesTo(checker, declaration as Variable).filter((name) => !contains(node, name));
  const exit = use?.parent;
  if (
    exit &&
    others.length === 0 &&
    ts.isReturnStatement(exit) &&
    exit.pos === node.end &&
    !hasCommentIn(file, node.end, use.end)
  ) {
    return (callee) => [{ start: from, end: use.end, text: `return ${callee}(${list.getText()}${rest})` }];
  }
  const keyword = statement.declarationList.flags & ts.NodeFlags.Let ? 'const' : 'var';
  const head = file.text.slice(declaration.getStart(), declaration.initializer.getStart());
  return (callee) => [
    {
      start: from,
      end: node.end,
      text: `${keyword} ${head}${callee}(${list.getText()}${rest})${statementEndFor(node)}`,
    },
  ];
}
