import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { argumentUseOf, methodCalledOn } from '../compiler/syntax/calls.js';
import {
  contains,
  excerpt,
  isPlainAssignment,
  isValueUnused,
  lineOf,
  nameOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { kindOf } from '../flow/kinds.js';
import { enclosingLoops } from '../flow/loops.js';
import { isSameValue } from '../flow/same-value.js';
import { usesOf } from '../flow/values.js';
import { asWalk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import { accessAt, isObjectRead } from './analysis/element-reads.js';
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
      counter: '`{{own}}` is a position in `{{list}}`, and has no member `{{name}}`. Use `{{element}}.{{name}}`.',
      element: '`{{own}}` is an element of `{{list}}` already, not a position in it. Use `{{own}}` alone.',
      whole:
        'The loop on line {{line}} walks `{{list}}` but never takes an element, and passes on the whole list in each round. Use `{{element}}`.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(loop: ts.Node): void {
      const walk = asWalk(checker, loop);
      if (!walk || walk.view) return;
      const { list, body, counter } = walk;
      const uses = spellingsIn(body, list).map(wrapped);
      const own = counter?.name ?? walk.element;
      if (!own || !ts.isIdentifier(own)) return;
      const element = counter ? `${list.getText()}[${own.text}]` : own.text;
      const report = (use: ts.Expression, messageId: 'member' | 'whole' | 'counter' | 'element', name = ''): void =>
        context.report({
          node: use,
          messageId,
          data: { list: excerpt(list), own: own.text, element, name, line: lineOf(loop) },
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
          checker.typeOf(name).is('number')
        )
          report(name, 'counter', parent.name.text);
        const access = counter ? undefined : accessAt(name);
        if (access && isObjectRead(access) && isSameValue(checker, access.expression, list) && isOwn())
          report(access, 'element');
      }
      if (uses.length === 0) return;
      const elements = counter ? ownUses.flatMap((name) => accessAt(name) ?? []) : ownUses;
      for (const use of uses) {
        const { parent } = use;
        if (ts.isPropertyAccessExpression(parent) && isOfElement(parent, list, elements))
          report(use, 'member', parent.name.text);
      }
      // A counter may be kept as the result, but one that goes into a call or a subscript picks the element there.
      const picks = ownUses.some(
        (name) => !counter || !(isPlainAssignment(name.parent) || ts.isReturnStatement(name.parent)),
      );
      if (picks || own.text.startsWith('_') || !uses.every(argumentUseOf)) return;
      if (isSameValue(checker, uses[0], list) && !isValueUnused(argumentUseOf(uses[0])?.call ?? list)) {
        if (!isResizedIn(checker, loop, list)) report(uses[0], 'whole');
      }
    }

    function isOfElement(
      member: ts.PropertyAccessExpression,
      list: ts.Expression,
      elements: readonly ts.Expression[],
    ): boolean {
      const name = member.name.text;
      if (name in Array.prototype || name in String.prototype || name === 'size' || writerOf(member)) return false;
      if (methodCalledOn(member.expression) || !isSameValue(checker, member.expression, list)) return false;
      const type = checker.typeOf(member.expression);
      if (type.member(name) || isGivenMember(member)) return false;
      if (type.element?.member(name)) return true;
      // Without a type, the same loop must read members of the elements, and nothing else may read one of the list.
      const readsMembers = elements.some((element) =>
        usesOf(checker, element).some(({ parent }) => ts.isPropertyAccessExpression(parent)),
      );
      const isReadOutside = spellingsIn(member.getSourceFile(), member).some(
        (other) => !enclosingLoops(other).some((loop) => contains(loop, member)),
      );
      // `for…of` also walks directories, cursors and streams, which have members of their own.
      const kinds = ts.isForOfStatement(wrapped(list).parent) ? ['array'] : ['array', 'untyped'];
      return readsMembers && !isReadOutside && kinds.includes(kindOf(checker, list));
    }

    return { ForStatement: check, ForOfStatement: check, ArrowFunction: check, FunctionExpression: check };
  },
});

/** Untyped code hangs members of its own on arrays. */
function isGivenMember(member: ts.PropertyAccessExpression): boolean {
  return identifiersNamed(member.getSourceFile(), member.name.text).some(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) &&
      writerOf(parent) &&
      nameOf(parent.expression) === nameOf(member.expression),
  );
}
