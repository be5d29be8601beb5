import ts from 'typescript';
import { variableOf, writesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { parameterAt } from '../compiler/functions.js';
import { branchesOf } from '../compiler/syntax/branches.js';
import { argumentUseOf, calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import {
  asMemberAccess,
  contains,
  excerpt,
  isPlainAssignment,
  isValueUnused,
  lineOf,
  nameOf,
  numberLiteralOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { headWordOf, hints } from '../facts/hints.js';
import { startsOf } from '../flow/counters.js';
import { flowOwnerOf } from '../flow/graph.js';
import { kindOf } from '../flow/kinds.js';
import { enclosingLoops, type Loop } from '../flow/loops.js';
import { storesTo } from '../flow/mentions.js';
import { asPositionUse } from '../flow/position-uses.js';
import { isSameValue } from '../flow/same-value.js';
import { comparisonOf, isTestedForTruth } from '../flow/tests.js';
import { usesOf } from '../flow/values.js';
import { asWalk, listVisitedBy, type Walk, walkRound } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import { accessAt, isColumn, isDereferenced, isObjectRead } from './analysis/element-reads.js';
import { isResizedIn } from './analysis/lengths.js';
import { decision } from './rewrites/choices.js';

export default createRule({
  name: 'no-missing-index',
  meta: {
    family: 'index',
    description: 'Disallow using the list or a position in a loop where the current element is meant',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { element: 'Use the current element' },
    messages: {
      member:
        '`{{name}}` is read from the list `{{list}}`, whose elements the loop on line {{line}} walks. Use `{{element}}.{{name}}`.',
      counter: '`{{own}}` is a {{role}} `{{list}}`, and has no member `{{name}}`. Use `{{element}}.{{name}}`.',
      element: '`{{own}}` is an element of `{{list}}` already, not a position in it. Use `{{own}}` alone.',
      unread:
        'The loop on line {{line}} walks `{{list}}` but never takes an element, and uses `{{own}}` in its place. Use `{{element}}`.',
      whole:
        'The loop on line {{line}} walks `{{list}}` but never takes an element, and passes on the whole list in each round. Use `{{element}}`.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(loop: ts.Node): void {
      const walk = asWalk(checker, loop);
      const isByKey = ts.isForInStatement(loop);
      if (!walk || (walk.view && !isByKey)) return;
      const { list, body } = walk;
      const counter = isByKey ? walk.item : walk.counter?.name;
      const uses = spellingsIn(body, list).map(wrapped);
      const own = counter ?? walk.element;
      if (!own || !ts.isIdentifier(own)) return;
      const element = counter ? `${list.getText()}[${own.text}]` : own.text;
      const report = (use: ts.Expression, messageId: 'member' | 'whole' | 'counter' | 'element', name = ''): void =>
        context.report({
          node: use,
          messageId,
          data: {
            list: excerpt(list),
            own: own.text,
            role: isByKey ? 'key of' : 'position in',
            element,
            name,
            line: lineOf(loop),
          },
          evidence: [{ node: list, note: 'the loop walks the list' }],
          rewrites: [decision('element', `Use \`${element}\``, replace(use, element))],
        });
      const ownUses = identifiersNamed(body, own.text);
      for (const name of ownUses) {
        const { parent } = name;
        const isOwn = (): boolean => variableOf(checker, name) === variableOf(checker, own);
        if (
          counter &&
          ts.isPropertyAccessExpression(parent) &&
          parent.expression === name &&
          isObjectRead(name) &&
          isOwn() &&
          (isByKey ? !ownUses.some(writerOf) : checker.typeOf(name).is('number'))
        )
          report(name, 'counter', parent.name.text);
        const access = counter ? undefined : accessAt(name);
        if (
          access &&
          (isObjectRead(access) || ownUses.some(isObjectRead)) &&
          isSameValue(checker, access.expression, list) &&
          isOwn()
        )
          report(access, 'element');
      }
      if (!counter && ownUses.length === 0) checkIgnored(walk, own);
      if (uses.length === 0) return counter && !isByKey ? checkUnread(walk, own, element) : undefined;
      const elements = counter ? ownUses.flatMap((name) => accessAt(name) ?? []) : ownUses;
      for (const use of uses) {
        const { parent } = use;
        if (
          ts.isPropertyAccessExpression(parent) &&
          !(
            counter &&
            isColumn(parent, own.text) &&
            !uses.some((other) => ts.isElementAccessExpression(other.parent))
          ) &&
          isOfElement(parent, list, ownUses.length === 0 && counter ? undefined : elements, isByKey)
        )
          report(use, 'member', parent.name.text);
      }
      if (isByKey) return;
      // A counter may be kept as the result, but one that goes into a call or a subscript picks the element there.
      const picks = ownUses.some(
        (name) => !counter || !(isPlainAssignment(name.parent) || ts.isReturnStatement(name.parent)),
      );
      if (picks || own.text.startsWith('_')) return;
      if (
        uses.every(standsForElement) &&
        isSameValue(checker, uses[0], list) &&
        (counter ?? walk.method?.name === 'forEach')
      )
        return context.report({
          node: uses[0],
          messageId: 'unread',
          data: { list: excerpt(list), own: excerpt(list), element, line: lineOf(loop) },
          rewrites: [decision('element', `Use \`${element}\``, replace(uses[0], element))],
        });
      if (!uses.every((use) => argumentUseOf(use) ?? isTestedForTruth(use)) || !uses.some(argumentUseOf)) return;
      // A loop that only counts may hand the list to a function that works it off, but not one that binds an element.
      const isForElement = (use: ts.Expression): boolean => {
        const call = argumentUseOf(use)?.call;
        return call !== undefined && (!counter || !isValueUnused(call) || calleeNameOf(call) === 'push');
      };
      if (isSameValue(checker, uses[0], list) && uses.some(isForElement)) {
        if (!isResizedIn(checker, loop, list)) report(uses[0], 'whole');
      }
    }

    /** `list === sought`, or a call of a method that neither its type nor any collection has. */
    function standsForElement(list: ts.Expression): boolean {
      const comparison = comparisonOf(checker, list);
      if (comparison)
        return (
          comparison.relation.endsWith('==') && nameOf(comparison.other) !== undefined && !isNullish(comparison.other)
        );
      const name = methodCalledOn(list)?.name;
      if (name === undefined || [Array, String, Map, Set].some(({ prototype }) => name in prototype)) return false;
      return (
        kindOf(checker, list) === 'array' &&
        !checker.typeOf(list).member(name) &&
        !isGivenMember(list.parent as ts.PropertyAccessExpression)
      );
    }

    function reportUnread(stand: ts.Identifier, list: ts.Expression, loop: ts.Node, element: string): void {
      context.report({
        node: stand,
        messageId: 'unread',
        data: { list: excerpt(list), own: stand.text, element, line: lineOf(loop) },
        evidence: [{ node: list, note: 'the loop walks the list' }],
        rewrites: [decision('element', `Use \`${element}\``, replace(stand, element))],
      });
    }

    /** A counted loop that never mentions its list, and takes something else for the element. */
    function checkUnread({ list, body, loop }: Walk, counter: ts.Identifier, element: string): void {
      const stand =
        identifiersNamed(body, counter.text).find((name) => actsAsElement(checker, name, list, loop)) ??
        unsetReadIn(checker, body);
      if (!stand || identifiersNamed(body, nameOf(list) ?? '').length > 0) return;
      reportUnread(stand, list, loop, element);
    }

    /** `for (const child of node.children) visit(node)`. */
    function checkIgnored({ list, body, loop, index, method }: Walk, element: ts.Identifier): void {
      if (element.text.startsWith('_') || index || (method && !/^(forEach|map|flatMap)$/.test(method.name))) return;
      const outer = walkRound(checker, loop)?.element;
      const candidates = [asMemberAccess(branchesOf(list)[0])?.object, outer].filter(
        (one) => one && ts.isIdentifier(one),
      );
      const stand = candidates.flatMap((one) => identifiersNamed(body, one?.getText() ?? '')).find(argumentUseOf);
      if (!stand) return;
      reportUnread(stand, list, loop, element.text);
    }

    /** A callback over a list of positions that addresses with its index, and never reads the position. */
    function checkCallback(fn: ts.ArrowFunction | ts.FunctionExpression): void {
      check(fn);
      const [element, index] = [0, 1].map((position) => parameterAt(fn, position)?.name);
      if (!element || !index || element.text.startsWith('_') || identifiersNamed(fn, element.text).length > 1) return;
      const walk = asWalk(checker, fn);
      const list = walk?.index === index ? walk.list : listVisitedBy(fn, ['visitor', 'mapping']);
      const stand =
        list && identifiersNamed(fn.body, index.text).find((name) => actsAsElement(checker, name, list, fn));
      if (!list || !stand || spellingsIn(fn.body, list).length > 0) return;
      reportUnread(stand, list, fn, element.text);
    }

    /** @param elements The loop's reads of its element; `undefined` if it ignores its own counter. */
    function isOfElement(
      member: ts.PropertyAccessExpression,
      list: ts.Expression,
      elements: readonly ts.Expression[] | undefined,
      isByKey: boolean,
    ): boolean {
      const name = member.name.text;
      if (name in Array.prototype || name in String.prototype || name === 'size' || writerOf(member)) return false;
      if (methodCalledOn(member.expression) || !isSameValue(checker, member.expression, list)) return false;
      const type = checker.typeOf(member.expression);
      if (type.member(name) || isGivenMember(member)) return false;
      if (type.element?.member(name)) return true;
      // An object that is walked by key, or only counted to its `length`, has members of its own.
      if (elements ? isByKey : !storesTo(checker, list)?.calls.some((method) => method.name === 'push')) return false;
      // Without a type, the same loop must read members of the elements, and nothing else may read one of the list.
      const readsMembers =
        !elements ||
        elements.some((element) =>
          usesOf(checker, element).some(({ parent }) => ts.isPropertyAccessExpression(parent)),
        );
      const isReadOutside = spellingsIn(member.getSourceFile(), member).some(
        (other) => !enclosingLoops(other).some((loop) => contains(loop, member)),
      );
      // `for…of` and `forEach` also walk trees, cursors and streams, which have members of their own.
      const isAnyCollection =
        ts.isForOfStatement(wrapped(list).parent) ||
        (methodCalledOn(list)?.name === 'forEach' && ts.isPropertyAccessExpression(member.parent));
      const kinds = isAnyCollection ? ['array'] : ['array', 'untyped'];
      return readsMembers && !isReadOutside && kinds.includes(kindOf(checker, list));
    }

    return {
      ForStatement: check,
      ForOfStatement: check,
      ForInStatement: check,
      ArrowFunction: checkCallback,
      FunctionExpression: checkCallback,
    };
  },
});

/** Whether an index is used as only an element could be: it is tested for a sign, or picks in place of a listed position. */
function actsAsElement(checker: Checker, index: ts.Identifier, list: ts.Expression, loop: Loop): boolean {
  const comparison = comparisonOf(checker, index);
  if (comparison) {
    const isFromZero =
      !ts.isForStatement(loop) ||
      (startsOf(loop).some(({ value }) => numberLiteralOf(value) === 0) &&
        !identifiersNamed(loop.statement, index.text).some(writerOf));
    return comparison.relation === '<' && comparison.bound === 0 && isFromZero;
  }
  if (!hints.positionsWord.test(headWordOf(nameOf(list) ?? ''))) return false;
  const use = asPositionUse(index, undefined);
  const call = argumentUseOf(index)?.call;
  return use ? use.access !== 'write' : call !== undefined && headWordOf(calleeNameOf(call)) === 'at';
}

/** The `x` of `var x = x.trim()`, where nothing else gives it a value. */
function unsetReadIn(checker: Checker, body: ts.Node): ts.Identifier | undefined {
  return nodesOfKind<ts.VariableDeclaration>(body, ts.SyntaxKind.VariableDeclaration)
    .flatMap(({ name, initializer }) =>
      initializer && ts.isIdentifier(name) ? identifiersNamed(initializer, name.text) : [],
    )
    .find((read) => {
      const variable = isDereferenced(read) ? variableOf(checker, read) : undefined;
      return (
        variable &&
        contains(variable, read) &&
        flowOwnerOf(variable) === flowOwnerOf(read) &&
        writesTo(checker, variable).length === 0
      );
    });
}

/** Untyped code hangs members of its own on arrays. */
function isGivenMember(member: ts.PropertyAccessExpression): boolean {
  return identifiersNamed(member.getSourceFile(), member.name.text).some(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) &&
      writerOf(parent) &&
      nameOf(parent.expression) === nameOf(member.expression),
  );
}
