import ts from 'typescript';
import { referencesTo, variableAssignedFrom, variableOf, writesTo } from '../compiler/bindings.js';
import { isArrayLike } from '../compiler/collection-kind.js';
import { enclosingFunction, resolveFunction } from '../compiler/functions.js';
import { asMethodCall, calleeNameOf, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import {
  asBinary,
  excerpt,
  isPlainAssignment,
  isPureRead,
  lineOf,
  numberLiteralOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { mayHoldResult, searchResultOf } from '../facts/extrema/results.js';
import { indexSearchAt } from '../facts/index-searches.js';
import { guardsAt } from '../flow/guards.js';
import { kindOf } from '../flow/kinds.js';
import { asPositionUse } from '../flow/position-uses.js';
import { isSameValue } from '../flow/same-value.js';
import { isTypeTest } from '../flow/shape-signs.js';
import { comparisonOf, isComparison } from '../flow/tests.js';
import { heldValueOf, isHandedOn, originalValueOf, usesOf } from '../flow/values.js';
import { walkRound } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods } from '../models/built-ins.js';
import { asKnownCall, type KnownCall } from '../models/known-calls.js';
import { namesWhere } from '../models/model.js';
import { insertAfter, insertBefore, replace } from '../rewrites/edits.js';
import { accessAt, isObjectRead } from './analysis/element-reads.js';
import { findsObject } from './analysis/position-evidence.js';
import { sureUsesOf } from './analysis/sure-uses.js';
import { decision, renameMethod } from './rewrites/choices.js';

const nouns = { index: 'a position', element: 'an element', boolean: 'a boolean', filter: 'a list' } as const;
type Result = keyof typeof nouns;

/** The search that gives another result for the same argument. */
const siblings: Readonly<Record<string, Partial<Record<Result, string>> | undefined>> = {
  findIndex: { element: 'find' },
  findLastIndex: { element: 'findLast' },
  find: { index: 'findIndex' },
  findLast: { index: 'findLastIndex' },
  filter: { element: 'find', index: 'findIndex' },
  some: { element: 'find', index: 'findIndex' },
  includes: { index: 'indexOf' },
};

const searchNames = namesWhere(arrayMethods, ({ seeks, returns }) => seeks ?? returns === 'filter');

export default createRule({
  name: 'no-mistaken-search-result',
  meta: {
    family: 'index',
    description: "Disallow taking one search's result for another's: a position, an element, a boolean or a list",
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: {
      found: 'Use the position that was found',
      search: 'Use the search that gives this result',
      parentheses: 'Assign the position, then compare it',
    },
    messages: {
      mistaken: '`{{search}}` gives {{given}}, but `{{use}}` on line {{line}} takes it for {{wanted}}.{{advice}}',
      assignedTest:
        '`{{name}}` gets the outcome of the comparison, not the position, but line {{line}} uses it as a number. Put the assignment in parentheses.',
      unusedPosition:
        'Line {{line}} finds the position `{{found}}` in this list and only tests it, while `splice` removes at `{{index}}`.',
      notPosition: '`splice` takes a position, but `{{index}}` is {{given}}. Look the position up with `indexOf`.',
    },
  },
  create(context) {
    const { checker } = context;

    /** What a use takes the value for, where it shows that. */
    function wantedBy(use: ts.Expression, { model, collection }: KnownCall, given: Result): Result | undefined {
      const { parent } = use;
      const comparison = comparisonOf(checker, use);
      if (comparison) {
        const isForNone =
          comparison.bound === -1 || (comparison.bound === 0 && ['>=', '<'].includes(comparison.relation));
        if (!isForNone || given === 'index') return undefined;
        return given !== 'element' || holdsNoNumbers(use) ? 'index' : undefined;
      }
      if (ts.isPropertyAccessExpression(parent) && given !== 'element') {
        const name = parent.name.text;
        const prototype =
          given === 'filter' ? Array.prototype : given === 'index' ? Number.prototype : Boolean.prototype;
        // Assertion libraries give every value a `should`.
        if (name in prototype || name === 'should' || checker.typeOf(use).member(name)) return undefined;
        // A chain of a library without types keeps its result wrapped until `value()`.
        if (name === 'value' && methodCalledOn(use)) return undefined;
        // The `includes` of an assertion or a query without types gives the next link of its chain.
        if (
          given === 'boolean' &&
          !isPureRead(collection) &&
          kindOf(checker, collection) === 'untyped' &&
          !model.callback
        )
          return undefined;
        // Other collections have a `filter` too, and members of their own.
        const isOfElement =
          given !== 'filter' ||
          (isArrayLike(kindOf(checker, collection)) && !methodCalledOn(use) && !writerOf(parent) && name !== 'size');
        return isOfElement ? 'element' : undefined;
      }
      const position = given === 'boolean' && model.seeks ? asPositionUse(use, undefined) : undefined;
      return position && (position.method ?? isSameValue(checker, position.list, collection)) ? 'index' : undefined;
    }

    function holdsNoNumbers(found: ts.Expression): boolean {
      const call = originalValueOf(checker, found);
      const type = checker.typeOf(found).nonNull;
      return type.isUntyped ? findsObject(checker, { node: call, search: 'find' }) : type.is('object', 'string');
    }

    function checkSearch(call: ts.CallExpression): void {
      const uses = usesOf(checker, call).filter(
        ({ parent }) => !ts.isVariableDeclaration(parent) && !ts.isIfStatement(parent),
      );
      const isTelling = (use: ts.Expression): boolean =>
        ts.isPropertyAccessExpression(use.parent)
          ? !(use.parent.name.text in Array.prototype)
          : isComparison(use.parent) || asPositionUse(use, undefined) !== undefined;
      const known = uses.some(isTelling)
        ? asKnownCall(checker, call, ({ returns = '' }) => returns in nouns)
        : undefined;
      if (
        !known ||
        (known.owner === 'untyped' && known.model.callback && !resolveFunction(checker, known.callback ?? call))
      )
        return;
      const given = known.model.returns as Result;
      for (const use of uses.filter(isTelling)) {
        if (given === 'index') checkAssignedTest(use);
        const wanted = sureUsesOf(checker, call).includes(use) ? wantedBy(use, known, given) : undefined;
        if (!wanted) continue;
        const name = siblings[known.name]?.[wanted];
        context.report({
          node: call,
          messageId: 'mistaken',
          data: {
            search: known.name,
            given: nouns[given],
            wanted: nouns[wanted],
            use: excerpt(use.parent),
            line: lineOf(use),
            advice: name ? ` Use \`${name}\`.` : '',
          },
          evidence: [{ node: use.parent, note: `it is taken for ${nouns[wanted]} here` }],
          rewrites: [name ? renameMethod(call, name, 'search') : undefined],
        });
        return;
      }
    }

    /** `(at = list.indexOf(x) >= 0)`. */
    function checkAssignedTest(search: ts.Expression): void {
      const test = search.parent;
      const variable = isComparison(test) ? variableAssignedFrom(checker, test) : undefined;
      if (!variable || !isComparison(test)) return;
      const isNumeric = (use: ts.Expression): boolean =>
        asBinary(use.parent, '<', '<=', '>', '>=', '-') !== undefined ||
        asPositionUse(use, undefined)?.method !== undefined ||
        (accessAt(use) !== undefined &&
          accessAt(use)?.expression.getText() === asMethodCall(search)?.receiver.getText());
      const use = usesOf(checker, test).find((one) => ts.isIdentifier(one) && isNumeric(one));
      if (!use) return;
      const assignment = isPlainAssignment(test.parent) && test.left === search ? test.parent : undefined;
      context.report({
        node: test,
        messageId: 'assignedTest',
        data: { name: variable.name.text, line: lineOf(use) },
        evidence: [{ node: use, note: 'it is used as a number here' }],
        rewrites: [
          assignment &&
            decision('parentheses', 'Assign the position', insertBefore(assignment, '('), insertAfter(search, ')')),
        ],
      });
    }

    function isUsedAsObject(name: ts.Identifier): boolean {
      const variable = variableOf(checker, name);
      const uses = variable && writesTo(checker, variable).length === 0 ? referencesTo(checker, variable) : [];
      return uses.some(isObjectRead) && !uses.some(isTypeTest);
    }

    /** `list.splice(item, 1)`, with an element or a boolean that no search in sight gave. Says whether it reported. */
    function checkRemoval({ args, receiver, call }: MethodCall): boolean {
      const [index] = args;
      if (numberLiteralOf(index) !== undefined || ts.isSpreadElement(index)) return false;
      const value = originalValueOf(checker, index);
      if (isComparison(value)) return false;
      if (ts.isCallExpression(value) && searchNames.has(calleeNameOf(value))) return false;
      const type = checker.uncastTypeOf(index);
      const isListed = (list: ts.Expression): boolean => {
        const method = methodCalledOn(list);
        return (
          /^(push|indexOf|includes)$/.test(method?.name ?? '') &&
          method?.args.length === 1 &&
          isSameValue(checker, method.args[0], index)
        );
      };
      const isElement = type.isUntyped
        ? spellingsIn(enclosingFunction(call) ?? call, receiver).some(isListed) ||
          (ts.isIdentifier(index) && isUsedAsObject(index))
        : type.is('object');
      const given = type.is('boolean') ? 'a boolean' : isElement ? 'an element' : undefined;
      if (
        !given ||
        !asKnownCall(checker, call)?.method ||
        (mayHoldResult(checker, index) && searchResultOf(checker, index))
      )
        return false;
      const edits = [insertBefore(index, `${receiver.getText()}.indexOf(`), insertAfter(index, ')')];
      const rewrite =
        isElement && isPureRead(receiver) ? decision('search', 'Look the position up', ...edits) : undefined;
      context.report({
        node: index,
        messageId: 'notPosition',
        data: { index: excerpt(index), given },
        rewrites: [rewrite],
      });
      return true;
    }

    /** `if (at !== -1) list.splice(i, 1)`, where nothing else uses `at`. */
    function checkUnusedPosition({ call, args, receiver }: MethodCall): void {
      const [index] = args;
      if (args.length !== 2 || numberLiteralOf(args[1]) !== 1 || !ts.isIdentifier(index)) return;
      const test = guardsAt(checker, call).at(0)?.test;
      const found =
        test && isComparison(test) && ts.isIdentifier(test.left) && test.left.text !== index.text
          ? test.left
          : undefined;
      const search = found && heldValueOf(checker, found);
      if (
        !search ||
        !ts.isCallExpression(search) ||
        !indexSearchAt(checker, search) ||
        spellingsIn(search, receiver).length === 0
      )
        return;
      if (!usesOf(checker, search).every((use) => isHandedOn(use) || isComparison(use.parent))) return;
      const own = originalValueOf(checker, index);
      if (
        ts.isCallExpression(own) ||
        walkRound(checker, call)?.list.getText() === receiver.getText() ||
        checker.typeOf(index).is('object')
      )
        return;
      context.report({
        node: index,
        messageId: 'unusedPosition',
        data: { found: found.text, index: index.text, line: lineOf(search) },
        evidence: [{ node: search, note: 'the position is found here' }],
        rewrites: [decision('found', `Remove at \`${found.text}\``, replace(index, found.text))],
      });
    }

    return {
      CallExpression(call) {
        const name = calleeNameOf(call);
        if (searchNames.has(name)) checkSearch(call);
        const method = name === 'splice' ? asMethodCall(call) : undefined;
        if (method?.args.length && !checkRemoval(method)) checkUnusedPosition(method);
      },
    };
  },
});
