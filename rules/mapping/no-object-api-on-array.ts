import ts from 'typescript';
import { isVariable, resolveValue, variableOf, writesTo } from '../compiler/bindings.js';
import { enclosingFunction } from '../compiler/functions.js';
import { leavesOf, operandsOf } from '../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, calleeNameOf } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import {
  asBinary,
  excerpt,
  isPlainAssignment,
  isPureRead,
  lineOf,
  nameOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { isEmptyArray } from '../compiler/syntax/literals.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { headWordOf, hints } from '../facts/hints.js';
import { shapeOf } from '../flow/kinds.js';
import { enclosingLoops } from '../flow/loops.js';
import { mentionsOf, valuesStoredIn } from '../flow/mentions.js';
import { isSameValue } from '../flow/same-value.js';
import { walkDeclaring } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { asOperand, replace } from '../rewrites/edits.js';
import { elementShapeOf } from './analysis/element-shapes.js';
import { hasBuiltInMember, surveyOf } from './analysis/members.js';

export default createRule({
  name: 'no-object-api-on-array',
  meta: {
    family: 'mapping',
    description: 'Disallow treating an array as a table of names',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { includes: 'Search the elements', object: 'Make it a plain object' },
    messages: {
      membership:
        '`{{api}}` asks whether `{{key}}` is an index of the array `{{list}}`, not whether it is an element. Use `includes`.',
      named:
        '`{{list}}` is an array, and line {{line}} stores into it by name. `length`, iteration and JSON do not see such entries, and names like "length" or "filter" are taken. Use a Map or an object.',
      merged: 'This copies properties onto the array `{{list}}` and adds no element, so it stays empty. Use `push`.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkMembership(node: ts.Expression, list: ts.Expression, key: ts.Expression, api: string): void {
      // `Array.prototype` has the type of an array, but holds methods, not elements.
      if (nameOf(resolveValue(checker, list)) === 'prototype') return;
      const shown = shapeOf(checker, list);
      if (shown.shape !== 'array' || shown.certainty === 'doubtful') return;
      const { subscripts, written, called } = surveyOf(mentionsOf(checker, list));
      const maker = shown.shownBy && ts.isExpression(shown.shownBy) ? shown.shownBy : undefined;
      // What is made an array only afterwards was something else before.
      if (maker && maker.pos >= node.end && enclosingFunction(maker) === enclosingFunction(node)) return;
      const isFilled = maker && ts.isArrayLiteralExpression(maker) && maker.elements.length > 0;
      if (shown.certainty === 'likely' && !called.has('push') && !(maker && asMethodCall(maker)) && !isFilled) return;
      const value = resolveValue(checker, key);
      if (ts.isStringLiteralLike(value)) {
        const { text } = value;
        const isMember =
          hasBuiltInMember('array', text) || written.has(text) || called.has(text) || checker.typeOf(list).member(text);
        // A fixed name mostly tells an array from an object that may come in its place.
        const isElement = isFilled || elementShapeOf(checker, list).shape === 'string';
        if (isMember || /^\d+$/.test(text) || !isElement) return;
      } else {
        const isIndex =
          shapeOf(checker, key).shape === 'number' || hints.positionWord.test(headWordOf(nameOf(key) ?? ''));
        const isWritten = ts.isArrayLiteralExpression(unwrap(list));
        if (!isWritten && (isIndex || isKeyOfLoop(key) || checker.typeOf(key).kinds.has('symbol'))) return;
        if (subscripts.some((slot) => writerOf(slot) ?? isSameValue(checker, slot.argumentExpression, key))) return;
      }
      const edits = isPureRead(key) ? [replace(node, `${asOperand(list)}.includes(${key.getText()})`)] : undefined;
      context.report({
        node,
        messageId: 'membership',
        data: { api, list: excerpt(list), key: excerpt(key) },
        evidence: [maker && { node: maker, note: 'this makes it an array' }],
        rewrites: [
          edits && { kind: 'decision', choice: 'includes', description: 'Use `includes`', edits: () => edits },
        ],
      });
    }

    function isKeyOfLoop(key: ts.Expression): boolean {
      const variable = variableOf(checker, key);
      if (!variable) return false;
      const walk = walkDeclaring(checker, variable);
      const isInLoop = [variable.parent.parent, ...writesTo(checker, variable)].some(ts.isForInStatement);
      return isInLoop || (walk !== undefined && asMethodCall(walk.list)?.name === 'keys');
    }

    /** Text that is no number: by its spelling, or by its name where nothing else tells. */
    function isName(key: ts.Expression): boolean {
      const value = resolveValue(checker, key);
      if (ts.isStringLiteralLike(value)) return !/^\d*$/.test(value.text);
      if (ts.isTemplateExpression(value) || asBinary(value, '+')) {
        const terms = ts.isTemplateExpression(value)
          ? [value.head, ...value.templateSpans.map(({ literal }) => literal)]
          : leavesOf(value, (node) => operandsOf(node, '+')).filter(ts.isStringLiteralLike);
        return terms.some(({ text }) => /\D/.test(text));
      }
      const word = headWordOf(nameOf(key) ?? '');
      if (!hints.labelWord.test(word) && word !== 'field') return false;
      return /^(string|untyped)$/.test(shapeOf(checker, key).shape);
    }

    /** An array that starts empty and never gets an element in the usual way. */
    function checkEmptyArray(array: ts.ArrayLiteralExpression, list: ts.Expression): void {
      const mentions = mentionsOf(checker, list);
      const { subscripts, called, isExtended } = surveyOf(mentions);
      const hasWrites = isExtended || subscripts.some(writerOf);
      if (!hasWrites || called.has('push') || called.has('unshift') || called.has('splice')) return;
      const values = valuesStoredIn(checker, list);
      if (values[0] !== array || !values.every(isEmptyArray)) return;
      const writes = subscripts.filter(writerOf);
      if (writes.length === 0) return mentions.forEach(checkMerge);
      const named = writes.find((slot) => isName(slot.argumentExpression));
      if (!named || writes.some((slot) => shapeOf(checker, slot.argumentExpression).shape === 'number')) return;
      const isOnlyTable = isInJavaScript(array) && called.size === 0 && !surveyOf(mentions).read.has('length');
      const edits = values.map((value) => replace(value, '{}'));
      context.report({
        node: array,
        messageId: 'named',
        data: { list: excerpt(list), line: lineOf(named) },
        evidence: [{ node: named, note: 'an entry is stored by name here' }],
        rewrites: isOnlyTable
          ? [{ kind: 'decision', choice: 'object', description: 'Make it a plain object', edits: () => edits }]
          : [],
      });
    }

    function checkMerge(list: ts.Expression): void {
      const use = argumentUseOf(list);
      const source = use?.position === 0 ? use.call.arguments?.at(1) : undefined;
      if (!use || !source || !/^(assign|extend)$/.test(calleeNameOf(use.call))) return;
      const isRepeated = enclosingFunction(list) !== enclosingFunction(variableOf(checker, list) ?? list);
      if (!isRepeated && enclosingLoops(list).length === 0) return;
      const { read, written } = surveyOf(mentionsOf(checker, source));
      const hasFields = [...read, ...written].some((name) => !hasBuiltInMember('array', name));
      if (hasFields || shapeOf(checker, source).shape === 'object')
        context.report({ node: use.call, messageId: 'merged', data: { list: excerpt(list) } });
    }

    return {
      BinaryExpression(node): void {
        if (node.operatorToken.kind === ts.SyntaxKind.InKeyword && !ts.isPrivateIdentifier(node.left))
          checkMembership(node, node.right, node.left, 'in');
      },
      CallExpression(call): void {
        const { name, receiver, args = [] } = asMethodCall(call) ?? {};
        if (name === 'hasOwnProperty' && receiver && args.length === 1) checkMembership(call, receiver, args[0], name);
        const owner = receiver && args.length === 2 ? `${nameOf(receiver)}.${name}` : '';
        if (owner === 'Object.hasOwn' || owner === '_.has') checkMembership(call, args[0], args[1], owner);
      },
      ArrayLiteralExpression(array): void {
        if (array.elements.length > 0) return;
        const { parent } = wrapped(array);
        const list = isVariable(parent) ? parent.name : isPlainAssignment(parent) ? parent.left : undefined;
        if (list && !ts.isParameter(parent)) checkEmptyArray(array, list);
      },
    };
  },
});
