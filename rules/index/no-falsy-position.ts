import ts from 'typescript';
import { variableOf, writesTo } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import { isArrayLike } from '../compiler/collection-kind.js';
import { enclosingFunction } from '../compiler/functions.js';
import { memoBySyntax } from '../compiler/memo.js';
import { branchesOf, fallbackFor } from '../compiler/syntax/branches.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import {
  asBinary,
  excerpt,
  isPlainAssignment,
  lineOf,
  nameOf,
  numberLiteralOf,
  operatorOf,
} from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { absenceOf } from '../compiler/trust.js';
import { headWordOf, hints } from '../facts/hints.js';
import { indexSearchAt } from '../facts/index-searches.js';
import { guardsAt } from '../flow/guards.js';
import { kindOf } from '../flow/kinds.js';
import { iterationCallOf } from '../flow/loops.js';
import { storesTo } from '../flow/mentions.js';
import { addressesOne, asPositionUse, type PositionUse } from '../flow/position-uses.js';
import { comparisonOf, isTestedForTruth } from '../flow/tests.js';
import { originalValueOf, usesOf } from '../flow/values.js';
import { walkRound } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { isShownList } from './analysis/element-reads.js';
import { asWrittenLength } from './analysis/lengths.js';
import { compareWith, replaceOperator } from './rewrites/search-checks.js';

export default createRule({
  name: 'no-falsy-position',
  meta: {
    family: 'index',
    description: 'Disallow testing an optional position for truth, which takes position 0 for none',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { missing: 'Test for a missing value' },
    messages: {
      tested:
        '`{{position}}` is a position{{shown}}, and this test takes 0 for none. Compare it with `undefined` or `null`.',
      replaced: '`{{position}}` is a position{{shown}}, and `||` replaces 0 as well as a missing one. Use `??`.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(expression: ts.Expression): void {
      const node = unwrap(expression);
      const name = nameOf(node);
      if (name === undefined) return;
      const use = wrapped(node);
      const fallback = isTestedForTruth(use) ? undefined : fallbackFor(use);
      if (fallback && (numberLiteralOf(fallback.right) === 0 || operatorOf(fallback) === '??')) return;
      const isNamed = hints.zeroBasedWord.test(headWordOf(name)) && !hints.layerOrder.test(name);
      if (
        !isNamed &&
        !positionNamesIn(node.getSourceFile()).has(name) &&
        !(fallback && asWrittenLength(fallback.right))
      )
        return;
      const scope = enclosingFunction(node) ?? node.getSourceFile();
      if (identifiersNamed(scope, name).length > budget.storeMentions) return;
      const others = spellingsIn(scope, node).map(wrapped);
      if (!isNamed && !fallback && !others.some((other) => asPositionUse(other, undefined))) return;
      if (others.some(allowsForZero)) return;
      const candidates = fallback
        ? usesOf(checker, fallback)
        : others.filter((other) => other !== use && isBehind(other, node));
      if ((!isNamed && candidates.length === 0) || isSearchResult(node) || !isOptionalNumber(node)) return;
      if (fallback && checker.typeOf(fallback.right).literal === 0) return;
      const address = candidates
        .map((one) => asPositionUse(one, undefined))
        .find(
          (one) =>
            one && addresses(one, isNamed || (fallback !== undefined && asWrittenLength(fallback.right) !== undefined)),
        );
      const meansNone = fallback !== undefined && numberLiteralOf(fallback.right) === -1;
      if (!address && !(isNamed && (meansNone || context.atLeast('strict') || isSetToPosition(node)))) return;
      if (!fallback && others.some(({ parent }) => asBinary(parent, '-'))) return;
      const missing = checker.typeOf(node).kinds;
      const test =
        missing.has('null') === missing.has('undefined') ? undefined : missing.has('null') ? 'null' : 'undefined';
      context.report({
        node,
        messageId: fallback ? 'replaced' : 'tested',
        data: { position: excerpt(node), shown: address ? ` on line ${lineOf(address.node)}` : '' },
        evidence: [address && { node: address.node, note: 'it addresses a list here' }],
        rewrites: [
          fallback ? replaceOperator(fallback, '??', 'missing') : compareWith(test ?? 'undefined', use, 'missing'),
        ],
      });
    }

    function allowsForZero(use: ts.Expression): boolean {
      const comparison = comparisonOf(checker, use);
      return (
        comparison !== undefined &&
        (comparison.bound === 0 || (comparison.relation.endsWith('==') && isNullish(comparison.other)))
      );
    }

    /** `valid-search-check` reports those. */
    function isSearchResult(node: ts.Expression): boolean {
      const value = originalValueOf(checker, node);
      return ts.isCallExpression(value) && indexSearchAt(checker, value) !== undefined;
    }

    function isOptionalNumber(node: ts.Expression): boolean {
      const type = checker.typeOf(node);
      if (!type.isUntyped && !type.nonNull.is('number')) return false;
      if (type.mayBeMissing) return true;
      const variable = variableOf(checker, node);
      if (variable && ts.isParameter(variable) && (variable.initializer ?? iterationCallOf(variable.parent)))
        return false;
      if (variable && writesTo(checker, variable).some((write) => !isPlainAssignment(write))) return false;
      return absenceOf(checker, node) === 'unchecked' && (type.isUntyped || !variable || ts.isParameter(variable));
    }

    function isBehind(use: ts.Expression, test: ts.Expression): boolean {
      return (
        asPositionUse(use, undefined) !== undefined &&
        guardsAt(checker, use).some((guard) => guard.test === test && guard.holds)
      );
    }

    function addresses({ method, list, index }: PositionUse, isLikely: boolean): boolean {
      // A cut from 0 is no cut, and an end of 0 may stand for none.
      if (method && (!addressesOne(method.name) || method.args[0] !== index)) return false;
      // Without a type, the subscript may be a text such as '0', which is truthy.
      const isNumber = checker.typeOf(index).nonNull.is('number');
      // A limit of 0 on what is kept may stand for none.
      if (method) return isLikely || method.name === 'at' || numberLiteralOf(method.args.at(1) ?? index) !== undefined;
      return isLikely ? isNumber || isShownList(checker, list) : isNumber && isArrayLike(kindOf(checker, list));
    }

    /** Whether the file stores 0, a search's result or a loop's counter in it. */
    function isSetToPosition(node: ts.Expression): boolean {
      const values = storesTo(checker, node)?.values.flatMap(branchesOf) ?? [];
      const isPosition = (value: ts.Expression): boolean =>
        numberLiteralOf(value) === 0 ||
        isSearchResult(value) ||
        (ts.isIdentifier(value) && walkRound(checker, value)?.index?.getText() === value.text);
      return values.some(isNullish) && values.some(isPosition);
    }

    return {
      IfStatement: ({ expression }) => check(expression),
      ConditionalExpression: ({ condition }) => check(condition),
      PrefixUnaryExpression({ operator, operand }) {
        if (operator === ts.SyntaxKind.ExclamationToken) check(operand);
      },
      BinaryExpression(node) {
        if (!asBinary(node, '&&', '||')) return;
        check(node.left);
        if (nameOf(node.right) !== undefined && isTestedForTruth(node.right)) check(node.right);
      },
    };
  },
});

/** The names that a file uses as a subscript or as a position for `splice`. */
const positionNamesIn = memoBySyntax((file: ts.SourceFile): ReadonlySet<string | undefined> => {
  const subscripts = nodesOfKind<ts.ElementAccessExpression>(file, ts.SyntaxKind.ElementAccessExpression).map(
    (access) => access.argumentExpression,
  );
  const starts = identifiersNamed(file, 'splice').flatMap(
    ({ parent }) => asMethodCall(parent.parent)?.args.slice(0, 1) ?? [],
  );
  return new Set([...subscripts, ...starts].map(nameOf));
});
