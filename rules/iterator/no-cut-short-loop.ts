import ts from 'typescript';
import { referencesTo, variableOf, variablesIn } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import {
  calleeOf,
  enclosingFunction,
  type FunctionWithBody,
  isFunctionWithBody,
  parameterAt,
  returnedExpressions,
  soleResultOf,
} from '../compiler/functions.js';
import { statementsOf } from '../compiler/syntax/branches.js';
import { asMethodCall, calleeNameOf } from '../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  excerpt,
  isAssignment,
  isPlainAssignment,
  isValueUnused,
  lineOf,
  operatorOf,
} from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { hints } from '../facts/hints.js';
import { flowOwnerOf } from '../flow/graph.js';
import { alwaysExits } from '../flow/guards.js';
import { breaksOf, hasExit } from '../flow/loop-exits.js';
import { conditionOf, enclosingLoops, iterationCallOf } from '../flow/loops.js';
import { shapeMadeBy } from '../flow/shape-signs.js';
import { isComparison } from '../flow/tests.js';
import { asWalk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { asKnownCall } from '../models/known-calls.js';
import { mayHoldComment } from '../rewrites/dropped-text.js';
import { asOperand, insertAfter, replace } from '../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../rewrites/rewrite.js';

export default createRule({
  name: 'no-cut-short-loop',
  meta: {
    family: 'iterator',
    description: 'Disallow a loop that is written for every element, but stops short of some',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { 'every-element': 'Make the call for every element, and combine the results afterwards' },
    messages: {
      oneRound:
        'Every path through this loop leaves it, the last on line {{line}}, so it never sees a second element. Move that exit behind the loop, or under a test.',
      skipsCall:
        'Once `{{name}}` is {{state}}, `{{operator}}` skips `{{call}}` for the remaining elements, though the loop goes on. Make the call first.',
      lastDecides:
        'Each round overwrites `{{name}}` and nothing stops the loop, so only the last element decides. Use `some` or `every`.',
      stopsEarly:
        '`{{method}}` stops at the first element that settles its answer, so the others never get `{{call}}`. Make the calls with `map` first.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkRounds(loop: ts.IterationStatement): void {
      const last = statementsOf(loop.statement).at(-1);
      if (!last || ts.isExpressionStatement(last) || !alwaysExits(checker, last)) return;
      const leaving = new Set<ts.Node>(breaksOf(loop));
      const repeats = nodesOfKind(loop.statement, ts.SyntaxKind.ContinueStatement).some((jump) => !leaving.has(jump));
      if (repeats || !isMeantToRepeat(checker, loop)) return;
      context.report({
        node: loop.getFirstToken() ?? loop,
        messageId: 'oneRound',
        data: { line: lineOf(last) },
        evidence: [{ node: last, note: 'this always leaves the loop' }],
      });
    }

    return {
      ForStatement: checkRounds,
      ForInStatement: checkRounds,
      ForOfStatement: checkRounds,
      WhileStatement: checkRounds,
      BinaryExpression(node): void {
        if (isOverwrittenFlag(checker, node))
          return context.report({ node, messageId: 'lastDecides', data: { name: excerpt(node.left) } });
        const fold = asFold(checker, node);
        const call = fold && unwrap(ts.isAwaitExpression(fold.right) ? fold.right.expression : fold.right);
        if (!call || !ts.isCallExpression(call) || !changesState(checker, call)) return;
        const operator = operatorOf(fold) ?? '';
        const [left, right] = [fold.left.getText(), asOperand(fold.right)];
        const swapped = operator.endsWith('=')
          ? `${left} = ${right} ${operator.slice(0, 2)} ${left}`
          : `${right} ${operator} ${left}`;
        context.report({
          node: fold,
          messageId: 'skipsCall',
          data: { name: excerpt(fold.left), state: String(operator.startsWith('||')), operator, call: excerpt(call) },
          rewrites: [mayHoldComment(fold) ? undefined : forEveryElement([replace(fold, swapped)])],
        });
      },
      CallExpression(node): void {
        const method = asMethodCall(node);
        if (!method || !/^(every|some|find|findIndex)$/.test(method.name) || method.args.length !== 1) return;
        const callback = unwrap(method.args[0]);
        const mark = isFunctionWithBody(callback) ? markingIn(checker, callback) : undefined;
        if (mark)
          return context.report({ node, messageId: 'stopsEarly', data: { method: method.name, call: excerpt(mark) } });
        if (method.name.startsWith('find')) return;
        const call = isFunctionWithBody(callback) ? soleCallOf(callback) : undefined;
        if (!call || isValueUnused(node) || !asKnownCall(checker, node) || !validatesElement(checker, call)) return;
        const callee = node.expression;
        context.report({
          node,
          messageId: 'stopsEarly',
          data: { method: method.name, call: excerpt(call) },
          rewrites: [
            ts.isPropertyAccessExpression(callee) && !method.isBorrowed
              ? forEveryElement([replace(callee.name, 'map'), insertAfter(node, `.${method.name}(Boolean)`)])
              : undefined,
          ],
        });
      },
    };
  },
});

/** `for (const first of xs) return first` takes one element on purpose. A step, or a search with two exits, does not. */
function isMeantToRepeat(checker: Checker, loop: ts.IterationStatement): boolean {
  if (ts.isForStatement(loop)) return loop.incrementor !== undefined;
  const item = asWalk(checker, loop)?.item;
  const testsItem = (statement: ts.Statement): boolean =>
    ts.isIfStatement(statement) &&
    alwaysExits(checker, statement.thenStatement) &&
    variablesIn(checker, statement.expression).some((variable) => contains(loop, variable));
  return item !== undefined && statementsOf(loop.statement).some(testsItem);
}

/** `done = done && step()` or `done &&= step()` in a loop without an exit, or the same as a reducer's result. */
function asFold(checker: Checker, node: ts.BinaryExpression): ts.BinaryExpression | undefined {
  if (!ts.isIdentifier(node.left) || !asBinary(node, '&&', '||', '&&=', '||=')) return undefined;
  const { parent } = wrapped(node);
  const isStored = isAssignment(node) || (isPlainAssignment(parent) && parent.left.getText() === node.left.text);
  if (!isStored && !ts.isArrowFunction(parent) && !ts.isReturnStatement(parent)) return undefined;
  const loop = enclosingLoops(node).at(0);
  const variable = loop && variableOf(checker, node.left);
  if (!loop || !variable) return undefined;
  const isFlag = (start: ts.Expression | undefined): boolean =>
    start !== undefined && checker.typeOf(start).is('boolean');
  if (!isStored) {
    const reduce = variable.parent === loop ? iterationCallOf(loop) : undefined;
    return reduce?.name === 'reduce' && isFlag(reduce.args.at(1)) ? node : undefined;
  }
  const mayStop =
    ts.isIterationStatement(loop, false) &&
    (hasExit(loop) || identifiersNamed(conditionOf(loop) ?? node.right, node.left.text).length > 0);
  return !mayStop && !contains(loop, variable) && isFlag(variable.initializer) ? node : undefined;
}

/** `let ok = true; for (const x of xs) ok = test(x);`, where the loop neither reads the flag nor ends early. */
function isOverwrittenFlag(checker: Checker, node: ts.BinaryExpression): boolean {
  if (!isPlainAssignment(node) || !ts.isIdentifier(node.left)) return false;
  const loop = enclosingLoops(node).at(0);
  const body = loop && (ts.isFunctionLike(loop) ? loop.body : loop.statement);
  if (!loop || !body || !(body === node || body === node.parent || (ts.isBlock(body) && body === node.parent.parent)))
    return false;
  if (identifiersNamed(loop, node.left.text).length > 1 || hints.earlierValue.test(node.left.text)) return false;
  const flag = variableOf(checker, node.left);
  const start = flag?.initializer && shapeMadeBy(checker, flag.initializer);
  const walk = start === 'boolean' ? asWalk(checker, loop) : undefined;
  if (!flag || !walk || contains(loop, flag) || flowOwnerOf(flag) !== flowOwnerOf(node)) return false;
  const mayStop = ts.isFunctionLike(loop) ? walk.method?.name !== 'forEach' : hasExit(loop);
  const isOfRound = variablesIn(checker, node.right).some((one) => contains(loop, one) || one === walk.counter);
  return !mayStop && isOfRound && referencesTo(checker, flag).some(({ pos }) => pos >= loop.end);
}

/** The `x.active = x.id === id` of a search that returns `x.active`: it is to clear the mark of the others too. */
function markingIn(checker: Checker, callback: FunctionWithBody): ts.Node | undefined {
  const [result, ...others] = returnedExpressions(callback).map(unwrap);
  if (!ts.isBlock(callback.body) || !result || others.length > 0) return undefined;
  return callback.body.statements
    .flatMap((statement) => (ts.isExpressionStatement(statement) ? [statement.expression] : []))
    .find(
      (mark) =>
        isPlainAssignment(mark) &&
        ts.isPropertyAccessExpression(mark.left) &&
        isComparison(unwrap(mark.right)) &&
        mark.left.getText() === result.getText() &&
        variableOf(checker, mark.left.expression) === parameterAt(callback, 0),
    );
}

function changesState(checker: Checker, call: ts.CallExpression): boolean {
  const callee = calleeOf(checker, call);
  if (!callee) return hints.changesState.test(calleeNameOf(call));
  return nodesOfKind(callee.body, ts.SyntaxKind.BinaryExpression).some(
    (node) =>
      isAssignment(node) &&
      ts.isPropertyAccessExpression(node.left) &&
      variablesIn(checker, node.left).every((variable) => !contains(callee.body, variable)),
  );
}

/** Most uses of `every` and `some` with effects stop on purpose; showing a form's errors must not. */
function validatesElement(checker: Checker, call: ts.CallExpression): boolean {
  const method = asMethodCall(call);
  if (!method || !hints.showsErrors.test(method.name)) return false;
  const isOfElement = variablesIn(checker, method.receiver).some(
    (variable) => variable.parent === enclosingFunction(call),
  );
  // A validator that is given a value only judges it.
  const takesValue = method.args.some((argument) => !checker.typeOf(argument).is('boolean'));
  return isOfElement && !takesValue && changesState(checker, call);
}

function soleCallOf(callback: FunctionWithBody): ts.CallExpression | undefined {
  const result = soleResultOf(callback);
  const call = result && ts.isPrefixUnaryExpression(result) ? unwrap(result.operand) : result;
  return call && ts.isCallExpression(call) ? call : undefined;
}

function forEveryElement(edits: readonly TextEdit[]): Rewrite {
  return {
    kind: 'decision',
    choice: 'every-element',
    description: 'Make the call for every element',
    edits: () => edits,
  };
}
