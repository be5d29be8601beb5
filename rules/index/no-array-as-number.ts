import ts from 'typescript';
import { variableOf, writesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { isArrayLike } from '../compiler/collection-kind.js';
import { memoBySyntax } from '../compiler/memo.js';
import { lengthReadOf } from '../compiler/syntax/array-ends.js';
import { branchesOf, fallbackFor, leavesOf, operandsOf } from '../compiler/syntax/branches.js';
import { argumentUseOf, calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import {
  contains,
  excerpt,
  lineOf,
  nameOf,
  numberLiteralOf,
  operatorOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { trustIn } from '../compiler/trust.js';
import { startsOf } from '../flow/counters.js';
import { flowOwnerOf } from '../flow/graph.js';
import { guardsAt } from '../flow/guards.js';
import { kindOf, shownKindOf } from '../flow/kinds.js';
import { storesTo } from '../flow/mentions.js';
import { isTypeTest } from '../flow/shape-signs.js';
import { isComparison } from '../flow/tests.js';
import { originalValueOf } from '../flow/values.js';
import { asWalk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods, iterationMethods } from '../models/built-ins.js';
import { returnsList } from '../models/model.js';
import { accessAt, accessesIn, accessOn } from './analysis/element-reads.js';
import { asWrittenLength } from './analysis/lengths.js';
import { listMakers } from './analysis/list-tests.js';
import { append, decision } from './rewrites/choices.js';

export default createRule({
  name: 'no-array-as-number',
  meta: {
    family: 'index',
    description: 'Disallow using an array where its length is meant',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { length: 'Use the length' },
    messages: {
      missingLength: '`{{list}}` {{is}}{{shown}}, but `{{operator}}` takes it for a number. Use `{{list}}.length`.',
    },
  },
  create(context) {
    const { checker } = context;

    /** The subscript that shows a list where there is no type: `xs[i]` under `i < xs`, or `xs[xs - 1]`. */
    function subscriptOf(operand: ts.Expression, operation: ts.BinaryExpression): ts.Node | undefined {
      const around = accessAt(
        argumentUseOf(operation)?.call.expression.getText() === 'Math.floor'
          ? (operation.parent as ts.Expression)
          : operation,
      );
      if (around) return around.expression.getText() === operand.getText() ? around : undefined;
      const head = ts.findAncestor(operation, ts.isForStatement);
      const start = head && startsOf(head).find(({ value }) => value === operation);
      if (start)
        return accessesIn(head.statement, operand).find(
          (access) => access.argumentExpression.getText() === start.name.text,
        );
      const test = isComparison(operation) ? operation : operation.parent;
      const loop = test.parent;
      if (!isComparison(test) || !ts.isIterationStatement(loop, false) || !contains(test.right, operand))
        return undefined;
      const saved = ts.isForStatement(loop) && startsOf(loop).find(({ name }) => name.text === operand.getText());
      const counter = test.left.getText();
      return accessesIn(loop.statement, saved ? saved.value : operand).find(
        (access) => access.argumentExpression.getText() === counter,
      );
    }

    function check(operand: ts.Expression, other: ts.Expression, operation: ts.BinaryExpression): void {
      const node = unwrap(operand);
      if (!mayBeList(node)) return;
      const subscript = subscriptOf(node, operation);
      if (!subscript && !isNumber(checker, other)) return;
      const shown = subscript ? undefined : listShownFor(checker, node);
      if (!subscript && !shown) return;
      report(operand, operatorOf(operation) ?? '', subscript ?? shown);
    }

    /** `let i = list; while (i--) use(list[i])`. */
    function checkCountdown({ operand, operator }: ts.PostfixUnaryExpression | ts.PrefixUnaryExpression): void {
      if (operator !== ts.SyntaxKind.MinusMinusToken || !ts.isIdentifier(operand)) return;
      const loop = ts.findAncestor(operand, ts.isStatement);
      const start =
        loop && ts.isIterationStatement(loop, false) ? variableOf(checker, operand)?.initializer : undefined;
      if (!loop || !start || !mayBeList(start)) return;
      const read = accessesIn(loop, start).find((access) => access.argumentExpression.getText() === operand.text);
      if (read) report(start, '--', read);
    }

    function report(operand: ts.Expression, operator: string, witness: ts.Node | undefined): void {
      const node = unwrap(operand);
      const is = isArrayLike(kindOf(checker, node)) ? 'is a list' : 'has elements';
      const isElsewhere = witness && witness !== node && witness.getSourceFile() === node.getSourceFile();
      context.report({
        node: operand,
        messageId: 'missingLength',
        data: {
          list: excerpt(node),
          is,
          operator,
          shown: isElsewhere ? `, as line ${lineOf(witness)} shows` : '',
        },
        evidence: isElsewhere ? [{ node: witness, note: `it ${is} here` }] : [],
        rewrites: [decision('length', 'Use the length', ...append(operand, '.length'))],
      });
    }

    return {
      PostfixUnaryExpression: checkCountdown,
      PrefixUnaryExpression: checkCountdown,
      BinaryExpression(node) {
        const operator = operatorOf(node) ?? '';
        const { left, right } = node;
        const isCounting = /^([<>]=?|%)$/.test(operator) || (operator === '-' && numberLiteralOf(right) !== undefined);
        if (isCounting || (operator === '*' && ts.isCallExpression(left))) check(right, left, node);
        if (isCounting || (isComparison(node) && (numberLiteralOf(right) ?? -1) >= 0)) check(left, right, node);
        if (isCounting || !isComparison(node)) return;
        if (mayBeList(unwrap(right)) && isCount(checker, left)) check(right, left, node);
        if (mayBeList(unwrap(left)) && isCount(checker, right)) check(left, right, node);
      },
    };
  },
});

/** Syntax and names first, since few operands are lists. */
function mayBeList(node: ts.Expression): boolean {
  if (ts.isCallExpression(node)) return makesList(calleeNameOf(node));
  const name = nameOf(node);
  return name !== undefined && name !== 'length' && listNamesIn(node.getSourceFile()).has(name);
}

/** The names that a file subscripts, measures, calls an array's method on, or gives a list. */
const listNamesIn = memoBySyntax((file: ts.SourceFile): ReadonlySet<string | undefined> => {
  const { ElementAccessExpression, PropertyAccessExpression, VariableDeclaration } = ts.SyntaxKind;
  const names = new Set<string | undefined>();
  for (const { expression } of nodesOfKind<ts.ElementAccessExpression>(file, ElementAccessExpression))
    names.add(nameOf(expression));
  for (const { expression, name } of nodesOfKind<ts.PropertyAccessExpression>(file, PropertyAccessExpression)) {
    if (name.text === 'length' || arrayMethods.has(name.text)) names.add(nameOf(expression));
  }
  for (const { expression } of nodesOfKind<ts.ForOfStatement>(file, ts.SyntaxKind.ForOfStatement))
    names.add(nameOf(expression));
  for (const { name, initializer: value } of nodesOfKind<ts.VariableDeclaration>(file, VariableDeclaration)) {
    if (value && ts.isArrayBindingPattern(name)) names.add(nameOf(branchesOf(value)[0]));
    if (!value || !ts.isIdentifier(name)) continue;
    const callee = ts.isCallExpression(value) ? calleeNameOf(value) : '';
    const isMade = ts.isArrayLiteralExpression(value) || makesList(callee);
    if (isMade || (nameOf(value) !== undefined && names.has(nameOf(value)))) names.add(name.text);
  }
  names.delete(undefined);
  return names;
});

function isNumber(checker: Checker, expression: ts.Expression): boolean {
  return (
    numberLiteralOf(expression) !== undefined || isCount(checker, expression) || checker.typeOf(expression).is('number')
  );
}

/** A length, or a sum of lengths. It asks for no type. */
function isCount(checker: Checker, expression: ts.Expression): boolean {
  const terms = leavesOf(originalValueOf(checker, expression), (node) => operandsOf(node, '+', '-'));
  return terms.every((term) => asWrittenLength(term));
}

/** The place that shows the operand to be an array where it is read. */
function listShownFor(checker: Checker, node: ts.Expression): ts.Node | undefined {
  const value = originalValueOf(checker, node);
  if (ts.isCallExpression(value) && calleeNameOf(value) === 'querySelectorAll') return value;
  const { kind, shownBy } = shownKindOf(checker, node);
  if (kind === 'untyped') return walkedBehind(checker, node) ?? usedAsListIn(checker, node) ?? listUseBeside(node);
  if (!isArrayLike(kind) || isRebound(checker, node)) return undefined;
  return shownBy ?? node;
}

/** Untyped code turns a number into a list of it, and a list into a number, under one name. */
function isRebound(checker: Checker, node: ts.Expression): boolean {
  const stores = trustIn(checker, node) === 'declared' ? undefined : storesTo(checker, node);
  if (!stores) return false;
  const variable = variableOf(checker, node);
  if (stores.updates.length > 0 || stores.mentions.map(wrapped).some(isTypeTest)) return true;
  if (variable && ts.isParameter(variable) && stores.values.length > 0) return true;
  return stores.values.some(
    (value) =>
      !isNullish(value) &&
      !['array', 'typed-array', ...(stores.values.length === 1 ? ['untyped'] : [])].includes(kindOf(checker, value)),
  );
}

/** In `if (box.items > 0) box.items.forEach(…)`, the call. */
function walkedBehind(checker: Checker, node: ts.Expression): ts.Node | undefined {
  const statement = ts.findAncestor(node, ts.isStatement);
  const uses = statement ? spellingsIn(statement, node) : [];
  if (uses.some((use) => writerOf(use) ?? isTypeTest(wrapped(use)))) return undefined;
  return uses.find(
    (use) =>
      iterationMethods.has(methodCalledOn(use)?.name ?? '') &&
      guardsAt(checker, use).some(({ test, holds }) => holds && test === wrapped(node).parent),
  );
}

/** A variable that is never assigned again, and whose length bounds a loop. */
function usedAsListIn(checker: Checker, node: ts.Expression): ts.Node | undefined {
  const stores = storesTo(checker, node);
  const variable = variableOf(checker, node);
  if (!stores || !variable || writesTo(checker, variable).length > 0 || stores.mentions.map(wrapped).some(isTypeTest))
    return undefined;
  const isWalked = (mention: ts.Expression): boolean => {
    const loop = ts.findAncestor(mention, ts.isForStatement);
    return lengthReadOf(mention) !== undefined && loop !== undefined && asWalk(checker, loop)?.list === mention;
  };
  return stores.mentions.find(isWalked);
}

/** Where the same function measures, walks or unpacks the value, if it neither sets it nor asks what kind it is. */
function listUseBeside(node: ts.Expression): ts.Node | undefined {
  const uses = spellingsIn(flowOwnerOf(node), node).map(wrapped);
  if (uses.some((use) => writerOf(use) ?? isTypeTest(use))) return undefined;
  return uses.find((use) => {
    const { parent } = wrapped(fallbackFor(use) ?? use);
    const isUnpacked = ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name);
    const isMeasured = lengthReadOf(use) !== undefined && uses.some(accessOn);
    return (
      isUnpacked || isMeasured || ts.isForOfStatement(parent) || iterationMethods.has(methodCalledOn(use)?.name ?? '')
    );
  });
}

function makesList(callee: string): boolean {
  return callee === 'split' || listMakers.has(callee) || returnsList(arrayMethods.get(callee) ?? {});
}
