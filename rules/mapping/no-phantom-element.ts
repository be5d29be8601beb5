import ts from 'typescript';
import { resolveValue, variableOf } from '../compiler/bindings.js';
import { cheapTypeOf } from '../compiler/cheap-types.js';
import { mayBeArray } from '../compiler/collection-kind.js';
import { enclosingFunction, parametersOf } from '../compiler/functions.js';
import { memoBySyntax } from '../compiler/memo.js';
import { lengthReadOf } from '../compiler/syntax/array-ends.js';
import { branchesOf, fallbackFor } from '../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import {
  asBinary,
  contains,
  excerpt,
  isPlainAssignment,
  isPureRead,
  lineOf,
  nameOf,
} from '../compiler/syntax/expressions.js';
import { isEmptyArray } from '../compiler/syntax/literals.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { callsOf } from '../flow/callers.js';
import { alwaysExits, guardsAt } from '../flow/guards.js';
import { kindOf } from '../flow/kinds.js';
import { enclosingLoops } from '../flow/loops.js';
import { storesTo } from '../flow/mentions.js';
import { placeOf } from '../flow/places.js';
import { mentions } from '../flow/same-value.js';
import { comparisonOf, holds, isTestedForTruth } from '../flow/tests.js';
import { isHandedOn, originalValueOf, usesOf } from '../flow/values.js';
import { walkRound } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { iterationMethods } from '../models/built-ins.js';
import { isMutator } from '../models/known-calls.js';
import { insertAfter } from '../rewrites/edits.js';
import { keeping } from '../rewrites/kept-text.js';
import type { Rewrite, TextEdit } from '../rewrites/rewrite.js';
import { surveyOf } from './analysis/members.js';

export default createRule({
  name: 'no-phantom-element',
  meta: {
    family: 'mapping',
    description: 'Disallow an element in a list that stands for nothing',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { skip: 'Leave the element out' },
    messages: {
      missing:
        '`concat` adds a missing list as an element, and `{{list}}` may be missing{{where}}. Write `{{list}} ?? []`.',
      neverEmpty: "`split` gives [''] for empty text, never [], so this test always comes out the same. Test the text.",
      emptyText:
        "For the '' on line {{line}}, `split` gives [''], so the result holds one {{outcome}}. Filter empty pieces out.",
      holes:
        'Elements that fail the test on line {{line}} leave holes in `{{list}}`, as the others keep their old index. Use `push`.',
    },
  },
  create(context) {
    const { checker } = context;

    function skipping(description: string, edits: readonly TextEdit[] | undefined): Rewrite | undefined {
      return edits && { kind: 'decision', choice: 'skip', description, edits: () => edits };
    }

    /** The place that shows that a list may be missing. */
    function absenceShownFor(list: ts.Expression): ts.Node | undefined {
      const node = unwrap(list);
      if (ts.isOptionalChain(node) && ts.isPropertyAccessExpression(node)) return node;
      if (asMethodCall(resolveValue(checker, node))?.name === 'match') return resolveValue(checker, node);
      if (!isPureRead(node) || ts.isLiteralExpression(node)) return undefined;
      const stores = storesTo(checker, node);
      const variable = variableOf(checker, node);
      if (stores && stores.values.length + stores.updates.length > 0) return undefined;
      const defaulted = stores?.mentions.map(wrapped).find((use) => {
        const fallback = fallbackFor(use);
        return fallback && isEmptyArray(fallback.right);
      });
      if (defaulted) return defaulted.parent;
      if (variable && ts.isParameter(variable) && !variable.dotDotDotToken) {
        const position = parametersOf(variable.parent).indexOf(variable);
        const short = callsOf(checker, variable.parent).find(
          (call) => call.arguments.length <= position && !call.arguments.some(ts.isSpreadElement),
        );
        if (short) return short;
      }
      const isUntyped = ts.isPropertyAccessExpression(node) && isInJavaScript(node) && !placeOf(checker, node)?.isThis;
      const tested = isUntyped ? listTestAmong(identifiersNamed(context.sourceFile, node.name.text)) : undefined;
      if (tested) return tested;
      const type = cheapTypeOf(checker, node);
      return type?.mayBeMissing && type.collectionKind === 'array' && checker.typeOf(list).mayBeMissing
        ? node
        : undefined;
    }

    function isSifted(call: ts.CallExpression): boolean {
      const statement = ts.findAncestor(call, (node) => ts.isFunctionLike(node) || ts.isSourceFile(node)) ?? call;
      return ['filter', 'compact'].some((name) =>
        identifiersNamed(statement, name).some(({ end }) => end > call.pos || name === 'compact'),
      );
    }

    function checkConcat({ call, receiver, args }: MethodCall): void {
      for (const list of args) {
        const cause = absenceShownFor(list);
        if (!cause || isSifted(call) || !mayBeArray(kindOf(checker, receiver)) || !mayBeArray(kindOf(checker, list)))
          continue;
        const text = unwrap(list).getText().replaceAll('?.', '.');
        if (guardsAt(checker, call).some(({ test }) => test.getText().replaceAll('?.', '.').includes(text))) continue;
        const isElsewhere = cause !== unwrap(list);
        context.report({
          node: list,
          messageId: 'missing',
          data: { list: excerpt(list), where: isElsewhere ? `, as line ${lineOf(cause)} suggests` : '' },
          evidence: isElsewhere ? [{ node: cause, note: 'it may be missing here' }] : [],
          rewrites: [skipping('Add nothing for a missing list', [insertAfter(list, ' ?? []')])],
        });
      }
    }

    function checkSplit({ call, receiver, args }: MethodCall): void {
      const separator = args.length === 1 ? unwrap(args[0]) : undefined;
      const isSolid =
        separator &&
        (ts.isStringLiteralLike(separator)
          ? separator.text !== ''
          : ts.isRegularExpressionLiteral(separator) && !/[*?]/.test(separator.text));
      if (!isSolid) return;
      const uses = usesOf(checker, call);
      const isChanged = uses.some((use) => {
        const method = methodCalledOn(use);
        return method ? isMutator(method.name) : !isHandedOn(use) && argumentUseOf(use);
      });
      for (const use of isChanged ? [] : uses) {
        const length = lengthReadOf(use);
        const test = length && comparisonOf(checker, wrapped(length));
        const isForNone =
          test?.bound !== undefined &&
          holds(0, test.relation, test.bound) !== holds(1, test.relation, test.bound) &&
          holds(1, test.relation, test.bound) === holds(2, test.relation, test.bound);
        // Beside another test of the pieces, it only guards that one.
        const both = length && asBinary(wrapped(test?.node ?? length).parent, '&&');
        const isBeside = both && identifiersNamed(both, nameOf(use) ?? '').length > 1;
        const isGuard =
          (isBeside ||
            (test?.bound !== undefined && holds(1, test.relation, test.bound) && endsLadder(test.node, use))) &&
          !context.atLeast('strict');
        // `pieces?.length` also asks whether there was any text.
        if (
          length &&
          !isGuard &&
          !length.questionDotToken &&
          (isForNone || isTestedForTruth(length)) &&
          originalValueOf(checker, use) === call
        )
          context.report({ node: test?.node ?? length, messageId: 'neverEmpty' });
      }
      const mapping = methodCalledOn(call);
      const parser = mapping?.name === 'map' && mapping.args.length === 1 ? nameOf(mapping.args[0]) : undefined;
      if (!mapping || !/^(Number|parseFloat)$/.test(parser ?? '') || methodCalledOn(mapping.call)?.name === 'filter')
        return;
      const empty = branchesOf(originalValueOf(checker, receiver)).find(
        (text) => ts.isStringLiteralLike(text) && text.text === '',
      );
      if (
        !empty ||
        usesOf(checker, mapping.call).some(lengthReadOf) ||
        guardsAt(checker, call).some(({ test }) => mentions(checker, test, receiver))
      )
        return;
      context.report({
        node: call,
        messageId: 'emptyText',
        data: { line: lineOf(empty), outcome: parser === 'Number' ? '0' : 'NaN' },
        evidence: [{ node: empty, note: 'the text is empty here' }],
        rewrites: [skipping('Drop empty pieces', [insertAfter(call, '.filter(Boolean)')])],
      });
    }

    function checkCopy(write: ts.BinaryExpression, slot: ts.ElementAccessExpression): void {
      const statement = write.parent;
      const branch = ts.isBlock(statement.parent) ? statement.parent.parent : statement.parent;
      if (!ts.isExpressionStatement(statement) || !ts.isIfStatement(branch) || branch.elseStatement) return;
      const walk = ts.isIdentifier(slot.argumentExpression) ? walkRound(checker, write) : undefined;
      if (!walk || walk.index?.getText() !== slot.argumentExpression.getText() || !contains(walk.loop, branch)) return;
      const list = slot.expression;
      const stores = storesTo(checker, list);
      const [start] = stores?.values ?? [];
      if (stores?.values.length !== 1 || !isEmptyArray(start) || stores.elements.length !== 1) return;
      if (enclosingFunction(start) !== enclosingFunction(walk.loop) || enclosingLoops(write).length > 1) return;
      const { read, called, subscripts } = surveyOf(stores.mentions);
      // A list that is looked up by the same counter is meant to line up with its source.
      const isAligned = subscripts.some((other) => other !== slot && contains(walk.loop, other));
      const isCounted =
        read.has('length') || called.has('join') || stores.mentions.some(({ parent }) => ts.isForOfStatement(parent));
      if (isAligned || !isCounted || called.has('filter') || alwaysExits(checker, branch.thenStatement)) return;
      context.report({
        node: write,
        messageId: 'holes',
        data: { list: excerpt(list), line: lineOf(branch) },
        evidence: [{ node: branch.expression, note: 'elements are skipped here' }],
        rewrites: [skipping('Use `push`', keeping(write, [list, '.push(', write.right, ')']))],
      });
    }

    return {
      CallExpression(call): void {
        const method = asMethodCall(call);
        if (method?.name === 'concat') checkConcat(method);
        else if (method?.name === 'split') checkSplit(method);
      },
      BinaryExpression(node): void {
        if (isPlainAssignment(node) && ts.isElementAccessExpression(node.left)) checkCopy(node, node.left);
      },
    };
  },
});

/** The `if (x.tags) x.tags.forEach(…)` that treats a member of this name as an optional list. */
const listTestAmong = memoBySyntax(
  (names: readonly ts.Identifier[]): ts.Node | undefined =>
    names.find((name, at) => {
      const test = name.parent;
      const walk = names.at(at + 1)?.parent;
      if (!ts.isPropertyAccessExpression(test) || !ts.isIfStatement(test.parent) || !walk) return false;
      const isWalked = ts.isPropertyAccessExpression(walk) && iterationMethods.has(methodCalledOn(walk)?.name ?? '');
      return isWalked && contains(test.parent.thenStatement, walk);
    })?.parent,
);

/** The last rung of `if (pieces.length > 1) … else if (pieces.length > 0)`, which stands for `else`. */
function endsLadder(test: ts.Node, pieces: ts.Expression): boolean {
  const rung = test.parent;
  const above = rung.parent;
  return (
    ts.isIfStatement(rung) &&
    ts.isIfStatement(above) &&
    above.elseStatement === rung &&
    identifiersNamed(above.expression, nameOf(pieces) ?? '').some(lengthReadOf)
  );
}
