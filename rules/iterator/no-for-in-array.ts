import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { isArrayLike } from '../compiler/collection-kind.js';
import { globalNameOf } from '../compiler/imports.js';
import { memoBySyntax } from '../compiler/memo.js';
import { argumentUseOf, calleeNameOf, isArguments, methodCalledOn } from '../compiler/syntax/calls.js';
import { excerpt, lineOf, nameOf, operatorOf, writerOf } from '../compiler/syntax/expressions.js';
import { isEmptyArray } from '../compiler/syntax/literals.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { kindOf, shapeOf } from '../flow/kinds.js';
import { isSameValue } from '../flow/same-value.js';
import { isTestedForTruth } from '../flow/tests.js';
import { isHandedOn, usesOf } from '../flow/values.js';
import { asWalk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { asOperand, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import {
  accessBy,
  foreignMemberOf,
  isConverted,
  isScreen,
  keyReadsOf,
  numberUseOf,
  readsIn,
} from './analysis/for-in-keys.js';
import { asWalkedList, isUsedAsTable } from './analysis/walked-lists.js';

export default createRule({
  name: 'no-for-in-array',
  meta: {
    family: 'iterator',
    description: 'Disallow `for…in` over an array, which gives its keys as text',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { elements: 'Walk the elements with `for…of`', indices: 'Walk the indices as numbers' },
    messages: {
      keyAsElement:
        '`for…in` gives the keys "0", "1", … of the array `{{list}}`, and the loop reads no element with them. To get the elements, write `for…of`.',
      listedKeys:
        '`Object.keys` gives the keys "0", "1", … of the array `{{list}}`, and the loop reads no element with them. Walk the array itself.',
      keyAsObject:
        '`for…in` gives the keys of `{{list}}` as text, and no string has the `{{member}}` that line {{line}} reads. To get the values, write `for…of`, over `Object.values` for an object.',
      keyAsNumber:
        '`for…in` gives the keys of the array `{{list}}` as text, so `{{use}}` on line {{line}} {{harm}}. Count with a number, or walk `.keys()` with `for…of`.',
      members:
        '`for…in` over the DOM list `{{list}}` also gives "length" and the names of its methods. Write `for…of`.',
      inherited:
        '`for…in` over the array `{{list}}` also gives any enumerable member that the array or `Array.prototype` gains, and the loop takes it for an element. Write `for…of`.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call): void {
        if (calleeNameOf(call) !== 'keys' || call.arguments.length !== 1) return;
        const { parent } = wrapped(call);
        const loop = ts.isForOfStatement(parent) ? parent : methodCalledOn(call)?.args.at(0);
        const walk = loop && asWalk(checker, loop);
        const reads = walk ? readsIn(checker, walk.body, walk.item) : [];
        if (reads.length === 0 || reads.some(isScreen) || globalNameOf(checker, call.expression) !== 'Object.keys')
          return;
        const [list] = call.arguments;
        const readsElement = (read: ts.Identifier): boolean => {
          const access = accessBy(read);
          return access !== undefined && isSameValue(checker, access.expression, list);
        };
        const shown = reads.some(readsElement) ? undefined : shapeOf(checker, list);
        if (shown?.shape !== 'array' || shown.certainty !== 'sure' || isUsedAsTable(checker, list)) return;
        // The keys of a list of other things than text are rather meant as positions.
        if (checker.typeOf(list).nonNull.element?.is('string') && isTakenForElement(checker, list, reads))
          context.report({ node: call, messageId: 'listedKeys', data: { list: excerpt(list) } });
      },
      ForInStatement(loop): void {
        const { expression } = loop;
        const reads = keyReadsOf(checker, loop);
        if (reads.length === 0 || reads.some(writerOf) || isEmptyArray(expression)) return;
        const list = asWalkedList(checker, expression);
        const data = { list: excerpt(expression) };
        if (!list || list.isByName) {
          // A key whose value the loop also uses is known to be one, and its method may be a library's.
          const member = reads.some((read) => usesValue(checker, read))
            ? undefined
            : reads.map(foreignMemberOf).find(Boolean);
          if (member && !checker.entityOf(member))
            return context.report({
              node: expression,
              messageId: 'keyAsObject',
              data: { ...data, member: member.name.text, line: lineOf(member) },
              evidence: [{ node: member, note: 'the key is taken for an object' }],
            });
          if (!list || !namesElementOf(reads[0].text, expression) || reads.some(isScreen)) return;
        }
        const shown = list.shownBy && { node: list.shownBy, note: 'this shows that it is an array' };
        const isTable = isUsedAsTable(checker, expression);
        const indices =
          isTable || list.hasEnumerableMembers || isArguments(expression) ? undefined : toForOf(loop, 'indices');

        const use = reads.map((read) => numberUseOf(checker, read)).find(Boolean);
        if (use) {
          const harm = operatorOf(use) === '+' ? 'joins two texts' : `is always ${String(operatorOf(use) === '!==')}`;
          return context.report({
            node: expression,
            messageId: 'keyAsNumber',
            data: { ...data, use: excerpt(use), line: lineOf(use), harm },
            evidence: [{ node: use, note: 'the key is taken for a number' }, shown],
            rewrites: [indices],
          });
        }
        if (isTable || reads.some(isScreen)) return;
        const elements = reads
          .flatMap((read) => accessBy(read) ?? [])
          .filter((access) => isSameValue(checker, access.expression, expression));
        if (elements.length === 0 && isTakenForElement(checker, expression, reads)) {
          context.report({
            node: expression,
            messageId: 'keyAsElement',
            data,
            evidence: [{ node: reads[0], note: 'the key is used here' }, shown],
            rewrites: [toForOf(loop, 'elements')],
          });
          return;
        }
        if (list.isByName) return;
        const dereferenced =
          elements.find(failsOnFunction) ?? (elements.length > 0 ? extensionOfArraysIn(context.sourceFile) : undefined);
        if (!dereferenced && !list.hasEnumerableMembers && !context.atLeast('strict')) return;
        context.report({
          node: expression,
          messageId: list.hasEnumerableMembers ? 'members' : 'inherited',
          data,
          evidence: [dereferenced && { node: dereferenced, note: 'an inherited member matters here' }, shown],
          rewrites: [indices],
        });
      },
    };
  },
});

/** Whether the key looks up a value that is more than tested or deleted. */
function usesValue(checker: Checker, key: ts.Expression): boolean {
  const access = accessBy(key);
  const isIdle = (use: ts.Expression): boolean =>
    isHandedOn(use) || isTestedForTruth(use) || accessBy(use) !== undefined;
  return access !== undefined && !usesOf(checker, access).every(isIdle);
}

/** `id` in `userIds`, or `user` in `userList`. */
function namesElementOf(key: string, list: ts.Expression): boolean {
  const name = (nameOf(list) ?? '').toLowerCase();
  return ['s', 'list', 'array', 'arr'].some((ending) => name.endsWith(key.toLowerCase() + ending)) && key.length > 1;
}

/** A key that is converted, or that looks into another list, is meant as a position. */
function isTakenForElement(checker: Checker, list: ts.Expression, reads: readonly ts.Identifier[]): boolean {
  const holdsNames = checker.typeOf(list).element?.is('string') ?? namesElementOf(reads[0].text, list);
  const holdsIds = checker.typeOf(list).element?.is('number') === true;
  const isPosition = (read: ts.Identifier): boolean => {
    const access = accessBy(read);
    if (access && holdsIds) return shapeOf(checker, access.expression).shape !== 'object';
    if (access) return !holdsNames || isArrayLike(kindOf(checker, access.expression));
    const { call } = argumentUseOf(read) ?? {};
    const takesList = call?.arguments?.some((argument) => argument !== read && isSameValue(checker, argument, list));
    return takesList === true || isConverted(checker, read);
  };
  return !reads.some(isPosition);
}

/** Whether a method in the place of the element would run, or make the code throw: `xs[i]()`, `xs[i].trim()`, `xs[i].a.b`. */
function failsOnFunction(element: ts.Expression): boolean {
  const isUsedAsHolder = (node: ts.Node): boolean => {
    const { parent } = node;
    return (
      (ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) &&
      parent.expression === node &&
      !parent.questionDotToken
    );
  };
  return isUsedAsHolder(element) && (ts.isCallExpression(element.parent) || isUsedAsHolder(element.parent));
}

/** `Array.prototype.name = …`, which every `for…in` over an array then meets. */
const extensionOfArraysIn = memoBySyntax((file: ts.SourceFile): ts.Node | undefined =>
  identifiersNamed(file, 'Array')
    .map(({ parent }) => parent.parent)
    .find(
      (member) =>
        ts.isPropertyAccessExpression(member) && nameOf(member.expression) === 'prototype' && writerOf(member),
    ),
);

/** Always a decision: `for…in` skips holes and accepts a missing list, and `for…of` does neither. */
function toForOf(loop: ts.ForInStatement, choice: 'elements' | 'indices'): Rewrite | undefined {
  const { expression } = loop;
  const keyword = loop.getChildren().find(({ kind }) => kind === ts.SyntaxKind.InKeyword);
  const view = choice === 'indices' ? [replace(expression, `${asOperand(expression)}.keys()`)] : [];
  return (
    keyword && {
      kind: 'decision',
      choice,
      description: `Walk the ${choice} with \`for…of\``,
      edits: () => [replace(keyword, 'of'), ...view],
    }
  );
}
