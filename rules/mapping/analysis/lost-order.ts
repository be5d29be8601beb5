import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf, asMethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { isIncrementOrDecrement } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { Type } from '../../compiler/type.js';
import { sortOrderOf } from '../../facts/sort-order.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { type Lineage, lineageOf, type LineageStep } from '../../flow/lineage.js';
import { enclosingLoops } from '../../flow/loops.js';
import { mentionsOf } from '../../flow/mentions.js';
import { canReach } from '../../flow/paths.js';
import { originalValueOf, usesOf } from '../../flow/values.js';
import { type EntryWrite, pathFrom, withoutConversion } from './entry-writes.js';

/** The sort whose order an object forgets, because it lists its integer keys in ascending order. */
export function sortLostIn(checker: Checker, write: EntryWrite): LineageStep | undefined {
  if (write.target !== 'object') return undefined;
  const lineage = lineageOf(checker, write.list);
  const steps = [...lineage.rootChanges, ...lineage.steps];
  const at = steps.findLastIndex(({ kind }) => kind === 'sort');
  if (at === -1 || !hasIntegerKeys(checker, write, lineage) || storesRank(write)) return undefined;
  const keyPath = write.key && write.element ? pathFrom(checker, write.element, write.key) : ['0'];
  const { argument } = steps[at];
  const order =
    argument && !steps.slice(at + 1).some(({ kind }) => kind === 'map') ? sortOrderOf(checker, argument) : undefined;
  const sortPath = order && pathFrom(checker, order.parameter, order.key);
  const isByKey = sortPath !== undefined && sortPath.join('.') === keyPath?.join('.');
  const isReversed = steps.slice(at + 1).filter(({ kind }) => kind === 'reverse').length % 2 === 1;
  if (isByKey && order?.isAscending !== isReversed) return undefined;
  // Sorting by the key's own text, as `sort()` does, only asks for some fixed order.
  if (!argument && !isReversed) return undefined;
  const fate = fateOf(checker, write);
  // A table of `true` is a set, which is there to be asked.
  const isSet = write.value?.kind === ts.SyntaxKind.TrueKeyword;
  // A sort before grouping may be for the order inside each group, which is kept.
  const mayBeListed =
    fate === 'unseen' && !isSet && (isByKey || !write.mindsRepeats) && !keepsOrderBeside(checker, write);
  return fate === 'listed' || mayBeListed ? steps[at] : undefined;
}

/** `{ byId, ids }`: the table is for looking up, and a list has the order. */
function keepsOrderBeside(checker: Checker, { node, list, key }: EntryWrite): boolean {
  const loop = enclosingLoops(node).at(0);
  const isAlsoPushed =
    loop !== undefined &&
    nodesOfKind<ts.CallExpression>(loop, ts.SyntaxKind.CallExpression).some((call) => {
      const method = asMethodCall(call);
      return method?.name === 'push' && method.args.at(0)?.getText() === key?.getText();
    });
  return (
    isAlsoPushed ||
    mentionsOf(checker, list).some((mention) => {
      const { parent } = mention;
      const isHandedOn = ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent);
      return mention !== unwrap(list) && (isHandedOn || methodCalledOn(mention)?.name === 'map');
    })
  );
}

function hasIntegerKeys(checker: Checker, { key, element, list }: EntryWrite, { root, steps }: Lineage): boolean {
  const isNumber = (type: Type | undefined): boolean =>
    type !== undefined &&
    (type.is('number') ||
      type.alternatives.every((one) => typeof one.literal === 'string' && /^\d+$/.test(one.literal)));
  if (key && [key, originalValueOf(checker, key)].some((node) => isNumber(checker.typeOf(withoutConversion(node)))))
    return true;
  if (!key) {
    const entry = checker.typeOf(list).element?.member('0');
    if (entry && isNumber(entry.type)) return true;
  }
  // `Object.entries` and `Object.keys` turn numeric keys into strings.
  const view = steps.at(0)?.kind;
  const path = key && element ? pathFrom(checker, element, key)?.join('.') : '0';
  if (steps.some(({ kind }) => kind === 'map') || path !== (view === 'keys' ? '' : '0')) return false;
  const type = checker.typeOf(root);
  if (view !== 'entries' && view !== 'keys') return isNumber(checker.typeOf(unwrap(root)).entry.at(0)) && !type.element;
  const names = type.members.map(({ name }) => name);
  return (
    (type.element !== undefined && !type.entryByName) || (names.length > 1 && names.every((name) => /^\d+$/.test(name)))
  );
}

/** `ranks[id] = position` puts the order in the values. */
function storesRank({ value, index, key }: EntryWrite): boolean {
  const counts = (node: ts.Node): boolean =>
    isIncrementOrDecrement(node) ||
    (ts.isIdentifier(node) && node.text === index?.getText() && !ts.isElementAccessExpression(node.parent)) ||
    (ts.forEachChild(node, counts) ?? false);
  return [key, value].some((part) => part !== undefined && counts(part));
}

/** Whether the object's keys are listed in sight, only looked up, or go where they cannot be followed. */
function fateOf(checker: Checker, { result, node }: EntryWrite): 'listed' | 'looked-up' | 'unseen' {
  const mentions = mentionsOf(checker, result);
  const uses = mentions.length > 0 ? mentions.map(wrapped) : usesOf(checker, result);
  const isListing = (use: ts.Expression): boolean => {
    const call = argumentUseOf(use)?.call;
    const name = (call && globalNameOf(checker, call.expression)) ?? '';
    const isSortedAgain =
      call !== undefined && /^\s*\.(sort|toSorted)\b/.test(call.getSourceFile().text.slice(call.end, call.end + 40));
    return (
      ts.isForInStatement(use.parent) ||
      (/^(Object\.(keys|values|entries)|JSON\.stringify)$/.test(name) && !isSortedAgain)
    );
  };
  // A listing that is over before the entries are stored does not see them.
  const isEarlier = (use: ts.Expression): boolean =>
    use.end <= node.pos && flowOwnerOf(use) === flowOwnerOf(node) && !canReach(node, use);
  if (uses.some((use) => isListing(use) && !isEarlier(use))) return 'listed';
  const staysInSight = ({ parent }: ts.Expression): boolean =>
    ts.isElementAccessExpression(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isBinaryExpression(parent) ||
    (ts.isCallExpression(parent) && parent.expression.getText().startsWith('Object.'));
  return uses.every(staysInSight) ? 'looked-up' : 'unseen';
}
