import ts from 'typescript';
import { resolveValue } from '../compiler/bindings.js';
import { enclosingFunction, isFunctionWithBody, parameterAt, soleResultOf } from '../compiler/functions.js';
import { asFallback, branchesOf, leavesOf, operandsOf } from '../compiler/syntax/branches.js';
import { asMethodCall, calleeNameOf, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import {
  excerpt,
  isPlainAssignment,
  isPureRead,
  isValueUnused,
  lineOf,
  numberLiteralOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { identifiersIn, identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { isSentinelTest } from '../facts/index-searches.js';
import { flowOwnerOf } from '../flow/graph.js';
import { storesTo } from '../flow/mentions.js';
import { isSameValue } from '../flow/same-value.js';
import { comparisonOf, isComparison, isTestedForTruth } from '../flow/tests.js';
import { listHolding, listParameterOf, walkRound } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods } from '../models/built-ins.js';
import { asKnownCall } from '../models/known-calls.js';
import { insertAfter, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { decision } from './rewrites/choices.js';

export default createRule({
  name: 'valid-search-argument',
  meta: {
    family: 'index',
    description: 'Require a search to be given what it can look for',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { argument: 'Correct the argument' },
    messages: {
      nothing: '`{{name}}` is given nothing to look for.',
      comparison: 'The parenthesis closes too late: `{{name}}` looks for the outcome of `{{sought}}`.',
      several: '`{{name}}` looks for one value, here {{first}}, and not for the others. Search for each of them.',
      itself: '`{{sought}}` compares the element with itself, so the outcome is the same for all elements.',
      own: '`{{sought}}` is an element of `{{list}}`, so this search always finds it.',
      hidden: 'Both sides read the element `{{name}}`, which hides another `{{name}}`. Rename the element.',
      ignored: 'This predicate never looks at its element `{{name}}`, so the outcome is the same for all elements.',
      element:
        '`{{name}}` calls `{{sought}}` as a test, but line {{line}} takes it for an element. Compare each element with it.',
      assigns: '`{{sought}}` overwrites each element that it is meant to test. Use `===`.',
      quoted:
        '`{{name}}` looks for the text {{sought}}, which the list does not hold, and not for the variable of that name.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkSought({ call, name, args, receiver }: MethodCall): void {
      const sought = args.length > 0 ? unwrap(args[0]) : undefined;
      const report = (
        messageId: 'nothing' | 'comparison' | 'several' | 'quoted',
        data = {},
        rewrite?: Rewrite,
      ): void => {
        if (!asKnownCall(checker, call, ({ seeks }) => seeks === 'equal')?.method) return;
        context.report({
          node: call,
          messageId,
          data: { name, sought: sought ? excerpt(sought) : '', ...data },
          rewrites: [rewrite],
        });
      };
      if (!sought) return report('nothing');
      const first = branchesOf(sought)[0];
      if (isComparison(sought) && name !== 'includes' && [0, -1].includes(numberLiteralOf(sought.right) ?? 1)) {
        const edits = [insertAfter(sought.left, ')'), { start: sought.end, end: call.end, text: '' }];
        const isMovable =
          args.length === 1 && args[0] === sought && isTestedForTruth(call) && !ts.isPrefixUnaryExpression(call.parent);
        report('comparison', {}, isMovable ? decision('argument', 'Move the parenthesis', ...edits) : undefined);
      } else if (!ts.isStringLiteralLike(first)) {
        return;
      } else if (asFallback(sought) || (args.length > 1 && ts.isStringLiteralLike(args[1]))) {
        report('several', { first: excerpt(first) });
      } else if (first === sought && isQuotedVariable(first, receiver)) {
        report('quoted', {}, decision('argument', `Use \`${first.text}\``, replace(first, first.text)));
      }
    }

    /** `xs.filter((x) => xs.indexOf(x) === -1)`. */
    function checkOwnElement({ call, name, args, receiver }: MethodCall): void {
      const walk = args.length === 1 && ts.isIdentifier(args[0]) ? walkRound(checker, call) : undefined;
      if (!walk?.element || walk.view || walk.element.getText() !== args[0].getText()) return;
      const lists = [walk.list, listParameterOf(walk)?.name];
      if (!lists.some((list) => list?.getText() === receiver.getText())) return;
      const test = comparisonOf(checker, wrapped(call));
      if (name !== 'includes' && !(test && isSentinelTest(test))) return;
      // A walk may ask whether its element is still there after other code has run.
      const isFirstStep = nodesOfKind(walk.body, ts.SyntaxKind.CallExpression).every((other) => other === call);
      if (
        isFirstStep &&
        !identifiersNamed(walk.body, args[0].getText()).some(writerOf) &&
        listHolding(checker, args[0]) === walk.list
      )
        context.report({ node: call, messageId: 'own', data: { sought: excerpt(args[0]), list: excerpt(receiver) } });
    }

    /** `parseInt(id, 10) !== id`, where the element's name hides the `id` that was meant. */
    function comparesWithConverted({ left, right }: ts.BinaryExpression, fn: ts.Node, element: string): boolean {
      const converts = (call: ts.Expression, plain: ts.Expression): boolean =>
        ts.isCallExpression(call) &&
        /^(parseInt|parseFloat|Number|String)$/.test(calleeNameOf(call)) &&
        call.arguments.at(0)?.getText() === plain.getText() &&
        identifiersNamed(plain, element).length > 0;
      return (
        (converts(left, right) || converts(right, left)) && checker.declarationInScope(fn.parent, element) !== undefined
      );
    }

    /** A constant search of a constant table, for a word that it lacks and that names a parameter. */
    function isQuotedVariable({ text, parent }: ts.StringLiteralLike, list: ts.Expression): boolean {
      if (!enclosingFunction(parent)?.parameters.some(({ name }) => ts.isIdentifier(name) && name.text === text))
        return false;
      const table = resolveValue(checker, list);
      if (!ts.isArrayLiteralExpression(table) || storesTo(checker, list)?.elements.length) return false;
      return (
        table.elements.length > 0 && table.elements.every((one) => ts.isStringLiteralLike(one) && one.text !== text)
      );
    }

    /** `if (!list.find(item)) list.push(item)`. */
    function checkElementAsTest({ call, name, args: [sought], receiver }: MethodCall): void {
      if (!ts.isIdentifier(sought)) return;
      const use = spellingsIn(flowOwnerOf(call), receiver)
        .map(methodCalledOn)
        .find(
          (method) =>
            /^(push|unshift|includes|indexOf)$/.test(method?.name ?? '') &&
            method?.args.some((argument) => isSameValue(checker, argument, sought)),
        );
      if (!use || !asKnownCall(checker, call)?.method) return;
      context.report({
        node: call,
        messageId: 'element',
        data: { name, sought: sought.text, line: lineOf(use.call) },
        evidence: [{ node: use.call, note: 'it is an element here' }],
      });
    }

    function checkPredicate({ call, args, receiver }: MethodCall): void {
      const fn = unwrap(args[0]);
      if (!isFunctionWithBody(fn)) return;
      const element = parameterAt(fn, 0)?.name.text;
      const result = soleResultOf(fn);
      if (element === undefined || !result) return;
      const isRead = ({ name }: ts.ParameterDeclaration): boolean =>
        identifiersIn(result).some(({ text }) => text === name.getText());
      const isFixed = (node: ts.Expression): boolean =>
        isPureRead(node) || (isComparison(node) && isPureRead(node.left) && isPureRead(node.right));
      if (
        fn.parameters.length === 1 &&
        !element.startsWith('_') &&
        !fn.parameters.some(isRead) &&
        leavesOf(result, (node) => operandsOf(node, '&&', '||')).every(isFixed)
      ) {
        context.report({ node: result, messageId: 'ignored', data: { name: element } });
      }
      const ownSlot = `${receiver.getText()}[${parameterAt(fn, 1)?.name.text ?? ''}]`;
      const isOfElement = (node: ts.Expression): boolean =>
        isPureRead(node) && identifiersIn(node).some(({ text }) => text === element);
      for (const test of leavesOf(result, (node) => operandsOf(node, '&&', '||'))) {
        if (isComparison(test) && comparesWithConverted(test, fn, element))
          context.report({ node: test, messageId: 'hidden', data: { name: element } });
        if (!ts.isBinaryExpression(test) || !isOfElement(test.left)) continue;
        const data = { sought: excerpt(test) };
        if (isPlainAssignment(test) && test === result && !isValueUnused(call)) {
          const rewrites = [decision('argument', 'Use `===`', replace(test.operatorToken, '==='))];
          context.report({ node: test, messageId: 'assigns', data, rewrites });
        } else if (
          isComparison(test) &&
          (test.left.getText() === test.right.getText()
            ? !mayTestForNaN(test, fn, element)
            : test.left.getText() === element && test.right.getText() === ownSlot)
        ) {
          context.report({ node: test, messageId: 'itself', data });
        }
      }
    }

    /** `x === x` fails for NaN alone. That is no likely intent where the parameter hides another variable. */
    function mayTestForNaN({ left }: ts.BinaryExpression, fn: ts.Node, element: string): boolean {
      const type = checker.typeOf(left);
      if (!type.isUntyped && !type.kinds.has('number') && !type.kinds.has('unknown')) return false;
      return ts.isIdentifier(left) && checker.declarationInScope(fn.parent, element) === undefined;
    }

    return {
      CallExpression(call) {
        const model = arrayMethods.get(calleeNameOf(call));
        const method = model?.seeks === 'equal' || model?.callback === 'predicate' ? asMethodCall(call) : undefined;
        if (!method || method.args.some(ts.isSpreadElement)) return;
        if (model?.seeks === 'equal') {
          checkSought(method);
          checkOwnElement(method);
        } else if (method.args.length > 0) {
          checkElementAsTest(method);
          checkPredicate(method);
        }
      },
    };
  },
});
