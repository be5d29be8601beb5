import ts from 'typescript';
import { isVariable, referencesTo, variableOf, variablesIn } from '../compiler/bindings.js';
import { isArrayLike, mayBeArray } from '../compiler/collection-kind.js';
import {
  enclosingFunction,
  type FunctionWithBody,
  parameterAt,
  parametersOf,
  returnedExpressions,
} from '../compiler/functions.js';
import { branchesOf, leavesOf, operandsOf, statementsOf } from '../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, calleeNameOf, type MethodCall } from '../compiler/syntax/calls.js';
import { isAsync } from '../compiler/syntax/declarations.js';
import { asBinary, isAssignment, isPureRead, isValueUnused, lineOf, nameOf } from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { alwaysExits } from '../flow/guards.js';
import { isKeyed, kindOf, shapeOf } from '../flow/kinds.js';
import { iterationCallOf } from '../flow/loops.js';
import { mentionsOf } from '../flow/mentions.js';
import { isComparison } from '../flow/tests.js';
import { usesOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods } from '../models/built-ins.js';
import type { Model } from '../models/model.js';
import { insertAfter, insertBefore, replace } from '../rewrites/edits.js';
import { hasBuiltInMember, membersReadFrom, surveyOf } from './analysis/members.js';

export default createRule({
  name: 'valid-callback-result',
  meta: {
    family: 'mapping',
    description: 'Require a callback to return what its method works with',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: {
      return: 'Return the value of the last statement',
      seed: 'Pass an initial value',
      some: 'Stop at the first match, with `some`',
    },
    messages: {
      nothing: 'This callback returns nothing, so `{{method}}` {{outcome}}. Return a value.',
      sometimes: 'This callback can end without a result, so `{{method}}` {{outcome}}. Return a value on each path.',
      length: '`{{adder}}` returns the new length, so the next call gets a number as `{{name}}`. Return the array.',
      forgets: 'This reducer never reads `{{name}}`, so only the last element counts. Build each result on `{{name}}`.',
      unseeded:
        'Without an initial value, `{{name}}` starts as the first element, which line {{line}} treats as another kind of thing. Pass an initial value.',
      ignored:
        '`forEach` ignores this result: the walk goes on, and the outer function does not return. Use `for…of`, `some` or `find`.',
      undefined: '`forEach` returns `undefined`. Use `map` for a list of the results.',
    },
  },
  create(context) {
    const { checker } = context;

    /** Databases have a `find` and streams a `map`, which take callbacks of other kinds. */
    function isBuiltIn({ name, receiver }: MethodCall): boolean {
      const kind = kindOf(checker, receiver);
      if (kind === 'untyped') return name !== 'find';
      return isArrayLike(kind) || kind === 'iterator' || (name === 'forEach' && isKeyed(kind));
    }

    /** The `map` of a stream gives a handle, which is kept to end it and is never read as a list. */
    function maySubscribe({ call, receiver }: MethodCall): boolean {
      const { shape, shownBy } = shapeOf(checker, receiver);
      if (shape !== 'untyped' && !(shownBy && asMethodCall(shownBy)?.name === 'map')) return false;
      const { parent } = wrapped(call);
      const taker = argumentUseOf(call)?.call;
      if (taker) return calleeNameOf(taker) === 'push';
      const holder = isVariable(parent) ? parent.name : isAssignment(parent) ? parent.left : undefined;
      if (!holder) return false;
      const mentions = mentionsOf(checker, holder);
      const { called, read, subscripts } = surveyOf(mentions);
      const members = [...called, ...read];
      if (subscripts.length > 0 || members.some((member) => hasBuiltInMember('array', member))) return false;
      return called.size > 0 || !ts.isIdentifier(holder);
    }

    function canEndSilently(statement: ts.Statement | undefined): boolean {
      if (!statement || ts.isForOfStatement(statement) || ts.isVariableStatement(statement)) return true;
      if (ts.isBlock(statement)) return canEndSilently(statement.statements.at(-1));
      if (ts.isIfStatement(statement))
        return canEndSilently(statement.thenStatement) || canEndSilently(statement.elseStatement);
      return ts.isExpressionStatement(statement) && !alwaysExits(checker, statement);
    }

    function checkResult(method: MethodCall, fn: FunctionWithBody, body: ts.Block, role: Model['callback']): void {
      const { call, name, args } = method;
      const isNever = returnedExpressions(fn).length === 0;
      const accumulator = role === 'reducer' ? parameterAt(fn, 0) : undefined;
      const isFed = accumulator && referencesTo(checker, accumulator).length > 0;
      // A `map` that stands in for `forEach` does no harm.
      const last = body.statements.at(-1);
      const isIdle = last !== undefined && isIdleStatement(last);
      const isRead = isResultRead(call) || (isNever && (name === 'every' || (isIdle && !isValueUnused(call))));
      const isNeverTrue =
        name === 'every' && returnedExpressions(fn).every(({ kind }) => kind === ts.SyntaxKind.FalseKeyword);
      if (!(isFed || isRead || (context.atLeast('strict') && !isValueUnused(call)))) return;
      const isSeeded = args.length > 1 && !isNullish(args[1]) && args[1].kind !== ts.SyntaxKind.FalseKeyword;
      const needsAll = (isFed && isSeeded) || isNeverTrue || (name === 'map' && context.atLeast('strict'));
      const mayGiveNothing = (): boolean => canEndSilently(body) || (isFed === true && hasBareReturn(fn));
      if (isNever ? body.statements.length === 0 || alwaysExits(checker, body) : !needsAll || !mayGiveNothing()) return;
      if (!isBuiltIn(method) && !(isIdle && kindOf(checker, method.receiver) === 'untyped')) return;
      if (name === 'map' && !isIdle && !context.atLeast('strict') && maySubscribe(method)) return;
      const isValue =
        isNever && !accumulator && last && ts.isExpressionStatement(last) && !isAssignment(last.expression);
      context.report({
        node: args[0],
        messageId: isNever ? 'nothing' : 'sometimes',
        data: { method: name, outcome: outcomes[role ?? ''] },
        rewrites: isValue
          ? [
              {
                kind: 'decision',
                choice: 'return',
                description: 'Return the last value',
                edits: () => [insertBefore(last, 'return ')],
              },
            ]
          : [],
      });
    }

    function checkReducer(method: MethodCall, fn: FunctionWithBody): void {
      const [total, element] = [parameterAt(fn, 0), parameterAt(fn, 1)];
      if (!total) return;
      const name = total.name.text;
      const isTotal = (node: ts.Expression): boolean => nameOf(node) === name && variableOf(checker, node) === total;
      for (const result of returnedExpressions(fn).flatMap(branchesOf)) {
        const added = asMethodCall(result);
        if (!added || arrayMethods.get(added.name)?.returns !== 'length' || !isTotal(added.receiver)) continue;
        if (method.args.length > 1 && shapeOf(checker, method.args[1]).shape === 'array')
          context.report({ node: result, messageId: 'length', data: { adder: added.name, name } });
      }
      const isForgotten = element && !name.startsWith('_') && referencesTo(checker, total).length === 0;
      // Giving the bare element is a way to take the last one.
      const givesElement = (result: ts.Expression): boolean =>
        !ts.isIdentifier(result) && variablesIn(checker, result).some((one) => one === element);
      if (isForgotten && returnedExpressions(fn).some(givesElement) && isResultRead(method.call) && isBuiltIn(method))
        context.report({ node: total, messageId: 'forgets', data: { name } });
      if (method.args.length > 1) return;
      const isSummed = returnedExpressions(fn).some((result) => {
        const terms = branchesOf(result).flatMap((branch) =>
          leavesOf(branch, (node) => operandsOf(node, '+', '+=', '-')),
        );
        const isAdded = terms.some((term) => isTotal(term) && asBinary(wrapped(term).parent, '+', '+=', '-'));
        return isAdded && !terms.some(ts.isStringLiteralLike);
      });
      const own = membersReadFrom(checker, total);
      const pattern = parametersOf(fn).at(1)?.name;
      const field =
        pattern && ts.isObjectBindingPattern(pattern)
          ? pattern
          : (element ? membersReadFrom(checker, element) : []).find(
              ({ name: { text } }) =>
                text === 'length' || !(hasBuiltInMember('string', text) || hasBuiltInMember('number', text)),
            );
      const pushed = own.find(({ name: { text } }) => text === 'push');
      const isCollected = pushed && field && !hasBuiltInMember('array', field.getLastToken()?.getText() ?? '');
      if (!field || !((isSummed && own.length === 0) || isCollected) || !isBuiltIn(method)) return;
      const seed = isCollected ? '[]' : '0';
      context.report({
        node: method.call,
        messageId: 'unseeded',
        data: { name, line: lineOf(field) },
        evidence: [{ node: field, note: 'an element is read here' }],
        rewrites: [
          {
            kind: 'decision',
            choice: 'seed',
            description: `Start from \`${seed}\``,
            edits: () => [insertAfter(method.args[0], `, ${seed}`)],
          },
        ],
      });
    }

    function checkForEach(method: MethodCall, fn: FunctionWithBody): void {
      const { call } = method;
      const { parent } = wrapped(call);
      const isKept = ts.isVariableDeclaration(parent) ? usesOf(checker, call).length > 1 : isResultRead(call);
      // The `forEach` of a library's collection may chain.
      const list = isKept && !argumentUseOf(call) ? shapeOf(checker, method.receiver) : undefined;
      if (list?.shape === 'array' && (list.certainty === 'sure' || !list.shownBy))
        return context.report({ node: call, messageId: 'undefined' });
      if (!ts.isBlock(fn.body) || !ts.isExpressionStatement(parent)) return;
      const siblings = ts.isBlock(parent.parent) ? parent.parent.statements : undefined;
      const next = siblings?.at(-1) === parent ? undefined : siblings?.[siblings.indexOf(parent) + 1];
      const fallback = next && ts.isReturnStatement(next) ? next.expression : undefined;
      const results = returnedExpressions(fn).filter((result) => isPureRead(result) || isBooleanLiteral(result));
      const lost = results.find((result) => {
        if (isNullish(result) || result.parent.parent === fn.body) return false;
        // A `return false` with more to do after it may only be meant to skip this element.
        const isAnswer =
          fallback && isBooleanLiteral(fallback) && isBooleanLiteral(result) && fallback.kind !== result.kind;
        return isAnswer || (results.length === 1 && isLastStep(result.parent, fn));
      });
      if (!lost || !isBuiltIn(method)) return;
      const callee = unwrap(call.expression);
      const stops =
        !fallback &&
        isBooleanLiteral(lost) &&
        returnedExpressions(fn).length === 1 &&
        ts.isPropertyAccessExpression(callee);
      const edits = stops &&
        mayBeArray(kindOf(checker, method.receiver)) && [replace(callee.name, 'some'), replace(lost, 'true')];
      context.report({
        node: lost.parent,
        messageId: 'ignored',
        rewrites: edits
          ? [{ kind: 'decision', choice: 'some', description: 'Stop here, with `some`', edits: () => edits }]
          : [],
      });
    }

    function checkCallback(fn: ts.ArrowFunction | ts.FunctionExpression): void {
      const method = iterationCallOf(fn);
      if (!method || isAsync(fn) || fn.asteriskToken) return;
      const role = arrayMethods.get(method.name)?.callback;
      if (role === 'visitor') return checkForEach(method, fn);
      if (role === 'reducer') checkReducer(method, fn);
      if (ts.isBlock(fn.body)) checkResult(method, fn, fn.body, role);
    }

    return { ArrowFunction: checkCallback, FunctionExpression: checkCallback };
  },
});

const outcomes: Readonly<Record<string, string>> = {
  predicate: 'takes each element for a miss',
  mapping: 'gives `undefined` for the element',
  reducer: 'goes on with `undefined` as the accumulator',
};

/** A value that is worked out and dropped: `a === b;`, or the `id: x.id` of an object literal without parentheses. */
function isIdleStatement(statement: ts.Statement): boolean {
  if (ts.isLabeledStatement(statement)) return ts.isExpressionStatement(statement.statement);
  if (!ts.isExpressionStatement(statement)) return false;
  return isComparison(statement.expression) || asBinary(statement.expression, '+', '-', '*', '/') !== undefined;
}

function hasBareReturn(fn: FunctionWithBody): boolean {
  return nodesOfKind<ts.ReturnStatement>(fn.body, ts.SyntaxKind.ReturnStatement).some(
    (exit) => !exit.expression && enclosingFunction(exit) === fn,
  );
}

function isBooleanLiteral({ kind }: ts.Node): boolean {
  return kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
}

/** Whether the value is looked at here. A function that only returns it may be called for its effects. */
function isResultRead(call: ts.CallExpression): boolean {
  const { parent } = wrapped(call);
  if (isValueUnused(call)) return false;
  if (ts.isConditionalExpression(parent)) return parent.condition === wrapped(call);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return !/^(map|forEach)$/.test(calleeNameOf(call));
  return !ts.isAwaitExpression(parent) && !(asBinary(parent, '&&', '||', '??')?.right === wrapped(call));
}

/** Whether nothing of the function is left to run after the statement. */
function isLastStep(statement: ts.Node, fn: FunctionWithBody): boolean {
  for (let node = statement; node !== fn.body; node = node.parent) {
    const { parent } = node;
    if (ts.isBlock(parent) ? parent.statements.at(-1) !== node : !ts.isIfStatement(parent)) return false;
    // `if (test) return false; else …` only skips the other branch.
    const branch = ts.isIfStatement(parent) && parent.elseStatement ? statementsOf(parent.thenStatement) : [];
    if (branch[0] === statement && statement.getChildAt(1).kind === ts.SyntaxKind.FalseKeyword) return false;
  }
  return true;
}
