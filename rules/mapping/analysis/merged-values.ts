import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction, parameterAt, resolveFunction, soleResultOf } from '../../compiler/functions.js';
import { asMethodCall, calleeNameOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { isAssignment, nameOf, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { misalignmentsIn } from '../../facts/alignment.js';
import { hints, wordsOf } from '../../facts/hints.js';
import { enter, type Frame, siteOf } from '../../flow/frames.js';
import { kindOf } from '../../flow/kinds.js';
import { type Lineage, lineageOf, type LineageStep } from '../../flow/lineage.js';
import { mentionsOf } from '../../flow/mentions.js';
import { isComparison } from '../../flow/tests.js';
import { originalValueOf } from '../../flow/values.js';
import { type Aggregation, aggregationsIn, isArithmeticMapping } from './aggregations.js';

/** A Set that merges equal values, and the later use that needed each of them. */
export interface HarmfulMerge {
  readonly merge: LineageStep;
  /** The step that computed the values, unless the Set took a list as it was. */
  readonly mapping: LineageStep | undefined;
  readonly harm: Aggregation['kind'] | 'count' | 'pairing';
  readonly use: ts.Expression;
  /** Whether a Set was mapped to a Set, which a reader takes for a change of elements alone. */
  readonly isFromSet: boolean;
  /** Whether the merge looks like the point: it takes a list as it is, joins lists, or collects flags. */
  readonly mayBeMeant: boolean;
}

type Merge = Omit<HarmfulMerge, 'harm' | 'use'>;

export function harmfulMergesIn(checker: Checker, file: ts.SourceFile): HarmfulMerge[] {
  const calls = nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression);
  const aggregated = (scope: ts.Node, frame?: Frame): HarmfulMerge[] =>
    aggregationsIn(checker, scope).flatMap(({ kind, node, list }) => {
      const found = lastMergeOf(checker, lineageOf(checker, list, frame));
      const use = siteOf(node, frame);
      return found && !isDeliberate(checker, found.merge, use) ? [{ ...found, harm: kind, use }] : [];
    });
  // The other harms are costly to look for, and need a merge in sight.
  if (!/Set|setMap|uniq/.test(file.text)) return aggregated(file);
  const setNames = namesOfSets(file);
  const inHelpers = calls.flatMap((call) => {
    const soundsLikeSum = hints.total.test(calleeNameOf(call));
    if (!soundsLikeSum && !call.arguments.some((list) => isSetInSight(list, setNames))) return [];
    const isMerged = call.arguments.some((list) => mayBeMerged(checker, list));
    const frame = isMerged && enter(checker, call, undefined);
    return frame ? aggregated(frame.fn.body, frame).filter(({ merge }) => merge.frame !== frame) : [];
  });
  const paired = misalignmentsIn(checker, file).flatMap(({ topic, cause, lineages, use }): HarmfulMerge[] => {
    const mapping = lineages
      .flatMap(({ steps }) => steps.slice(0, Math.max(0, steps.indexOf(cause))))
      .findLast(isMapping);
    return topic === 'merge'
      ? [
          {
            merge: cause,
            mapping,
            harm: 'pairing',
            use: siteOf(use.node, use.frame),
            isFromSet: false,
            mayBeMeant: false,
          },
        ]
      : [];
  });
  const counted = calls.flatMap((call) => countedMerge(checker, call) ?? []);
  return [...aggregated(file), ...inHelpers, ...counted, ...paired];
}

/** The Set that a `new Set(…)` maps, if it takes a mapping of one. */
export function setMappedBy(checker: Checker, node: ts.NewExpression): ts.Expression | undefined {
  const { steps } = lineageOf(checker, node);
  const mapping = steps.findLast(isMapping);
  if (!mapping || steps.at(-1)?.node !== node || mapping.frame) return undefined;
  const source = steps.slice(0, steps.indexOf(mapping) + 1).findLast((step) => isSet(checker, step.source));
  return source?.source;
}

function isSet(checker: Checker, node: ts.Expression): boolean {
  return kindOf(checker, node) === 'set';
}

function isMapping({ kind }: LineageStep): boolean {
  return kind === 'map' || kind === 'flatten' || kind === 'values';
}

/** The variables of a file that start as a Set or as a list of one. Syntax only. */
function namesOfSets(file: ts.SourceFile): ReadonlySet<string> {
  const names = new Set<string>();
  for (const { name, initializer } of nodesOfKind<ts.VariableDeclaration>(file, ts.SyntaxKind.VariableDeclaration)) {
    if (initializer && ts.isIdentifier(name) && isSetInSight(initializer, names)) names.add(name.text);
  }
  return names;
}

function isSetInSight(expression: ts.Expression, names: ReadonlySet<string>): boolean {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return names.has(node.text);
  if (ts.isNewExpression(node)) return calleeNameOf(node) === 'Set';
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.some((element) => ts.isSpreadElement(element) && isSetInSight(element.expression, names));
  }
  if (!ts.isCallExpression(node)) return false;
  const name = calleeNameOf(node);
  return (
    /^map\w*Set$|^setMap$/.test(name) || (name === 'from' && node.arguments.some((list) => isSetInSight(list, names)))
  );
}

function mayBeMerged(checker: Checker, list: ts.Expression): boolean {
  const node = originalValueOf(checker, list);
  const isMade = ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isArrayLiteralExpression(node);
  return isMade && lastMergeOf(checker, lineageOf(checker, list)) !== undefined;
}

/** The merge that a list went through, if its elements are still those that were compared. */
function lastMergeOf(checker: Checker, { steps, isCertain }: Lineage): Merge | undefined {
  const at = steps.findLastIndex(({ kind }) => kind === 'dedupe');
  // A dedupe that depends on a condition was asked for.
  if (at === -1 || !isCertain) return undefined;
  const isLookup = (step: LineageStep): boolean => step.kind === 'map' && !isArithmeticMapping(checker, step.argument);
  if (steps.slice(at + 1).some(isLookup)) return undefined;
  const mapping = steps.slice(0, at).findLast(isMapping);
  const hasNoRepeats = isSet(checker, steps[at].source) || listsDistinctNumbers(steps[at].source);
  if (!mapping && hasNoRepeats) return undefined;
  const isFromSet =
    mapping !== undefined && steps.slice(0, steps.indexOf(mapping) + 1).some(({ source }) => isSet(checker, source));
  const isFlag = wordsOf(mapping?.argument?.getText() ?? '').some((word) => hints.flagWord.test(word));
  return {
    merge: steps[at],
    mapping,
    isFromSet,
    mayBeMeant: !mapping || isFlag || (mapping.kind === 'flatten' && !isFromSet),
  };
}

function listsDistinctNumbers(list: ts.Expression): boolean {
  const node = unwrap(list);
  const values = ts.isArrayLiteralExpression(node) ? node.elements.map(numberLiteralOf) : [];
  return values.length > 0 && !values.includes(undefined) && new Set(values).size === values.length;
}

/** `[...scores].filter((score) => score > 50).length`, where the scores were mapped from a Set of their owners. */
function countedMerge(checker: Checker, call: ts.CallExpression): HarmfulMerge | undefined {
  const filter = asMethodCall(call);
  const use = wrapped(call).parent;
  if (filter?.name !== 'filter' || !ts.isPropertyAccessExpression(use) || use.name.text !== 'length') return undefined;
  const found = lastMergeOf(checker, lineageOf(checker, filter.receiver));
  if (!found?.mapping || filter.args.length === 0 || isDeliberate(checker, found.merge, use)) return undefined;
  const fn = resolveFunction(checker, filter.args[0]);
  const [test, element] = [fn && soleResultOf(fn), fn && parameterAt(fn, 0)];
  if (!test || !element) return undefined;
  // Asking how many of a Set's elements equal one value can only give 0 or 1.
  const isByValue = isComparison(test) && /^===?$/.test(test.operatorToken.getText());
  const takesElement =
    isComparison(test) && [test.left, test.right].some((side) => variableOf(checker, side) === element);
  const isMeasure = takesElement && checker.typeOf(element).is('number') && /[<>]/.test(test.operatorToken.getText());
  const isFlag = checker.typeOf(element).is('boolean');
  return (isByValue && takesElement) || isMeasure || isFlag ? { ...found, harm: 'count', use } : undefined;
}

/** Whether the code says that it wants each value once: by an option, by testing for repeats, or by a name. */
function isDeliberate(checker: Checker, { node, argument, frame }: LineageStep, use: ts.Expression): boolean {
  if (argument) return true;
  const addition = asMethodCall(node);
  if (addition?.name === 'add') {
    const isProbed = mentionsOf(checker, addition.receiver).some((set) => methodCalledOn(set)?.name === 'has');
    const added = originalValueOf(checker, addition.args[0]);
    const isGenerated = ts.isLiteralExpression(added) || isCounterFormula(checker, added);
    if (isProbed || isGenerated || hints.distinct.test(nameOf(addition.receiver) ?? '')) return true;
  }
  const sites = [node, siteOf(node, frame), use];
  const callee = ts.isCallExpression(sites[1]) ? calleeNameOf(sites[1]) : '';
  return [callee, ...sites.flatMap(namesRound)].some((name) => hints.distinct.test(name));
}

/** Numbers that a loop generates, such as multiples, are put in a Set to drop the overlap. */
function isCounterFormula(checker: Checker, expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node)) return isCounterFormula(checker, node.left) || isCounterFormula(checker, node.right);
  const variable = variableOf(checker, node);
  return variable !== undefined && ts.isForStatement(variable.parent.parent);
}

/** The names of the variable that takes the node's value and of the function that holds it. */
function namesRound(node: ts.Node): string[] {
  const holder = ts.findAncestor(
    node,
    (outer) =>
      ts.isVariableDeclaration(outer) || ts.isPropertyAssignment(outer) || isAssignment(outer) || ts.isBlock(outer),
  );
  const fn = enclosingFunction(node);
  const names = [holder, fn].map((owner) =>
    owner && isAssignment(owner) ? owner.left : owner && ts.getNameOfDeclaration(owner as ts.Declaration),
  );
  return names.map((name) => name?.getText() ?? '');
}
