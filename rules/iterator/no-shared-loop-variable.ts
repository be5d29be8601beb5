import ts from 'typescript';
import { isVariable, referencesTo, scopeOf, type Variable, variableOf, variablesIn } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction, type FunctionWithBody, isFunctionWithBody } from '../compiler/functions.js';
import { statementsOf } from '../compiler/syntax/branches.js';
import { argumentUseOf, calleeNameOf } from '../compiler/syntax/calls.js';
import {
  contains,
  isIncrementOrDecrement,
  isPlainAssignment,
  isValueUnused,
  lineOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { identifiersIn, identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { hints } from '../facts/hints.js';
import { stepOf } from '../flow/graph.js';
import { suspends } from '../flow/loop-exits.js';
import { conditionOf, enclosingLoops } from '../flow/loops.js';
import { canReach } from '../flow/paths.js';
import { usesOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { iterationMethods } from '../models/built-ins.js';
import { asKnownCall } from '../models/known-calls.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { firstAwaitIn } from './analysis/async-rounds.js';

export default createRule({
  name: 'no-shared-loop-variable',
  meta: {
    family: 'iterator',
    description: 'Disallow a function that outlives its round from reading a variable that all rounds share',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { let: 'Declare the variable with `let`, which gives each round its own' },
    messages: {
      shared:
        'All rounds of the loop on line {{loop}} share one `{{name}}`, so the function that line {{line}} keeps for later reads its last value, not that of its own round. Declare it in the loop with `let` or `const`.',
    },
  },
  create(context) {
    const { checker } = context;
    const reported = new Set<ts.Node>();

    function check(loop: ts.IterationStatement): void {
      const { ArrowFunction, FunctionExpression } = ts.SyntaxKind;
      if (![ArrowFunction, FunctionExpression].some((kind) => nodesOfKind(loop.statement, kind).length > 0)) return;
      const varying = roundVariablesOf(checker, loop);
      for (const variable of varying) {
        if (contains(loop, scopeOf(variable))) continue;
        const reads = identifiersNamed(loop.statement, variable.name.text).filter(
          (name) => enclosingFunction(name) !== enclosingFunction(loop) && variableOf(checker, name) === variable,
        );
        // A function that writes to it shares it on purpose.
        if (reads.some(writerOf)) continue;
        for (const read of reads) {
          const keeper = keeperOf(checker, read, loop, varying);
          if (!keeper || reported.has(keeper)) continue;
          reported.add(keeper);
          context.report({
            node: read,
            messageId: 'shared',
            data: { name: read.text, loop: lineOf(loop), line: lineOf(keeper) },
            evidence: [{ node: keeper, note: 'the function is kept for later' }],
            rewrites: [toLet(checker, variable, loop)],
          });
          break;
        }
      }
    }

    return { ForStatement: check, ForInStatement: check, ForOfStatement: check, WhileStatement: check };
  },
});

/** The variables that the head of the loop steps, and those that its body gives a new value in each round. */
function roundVariablesOf(checker: Checker, loop: ts.IterationStatement): Set<Variable> {
  const head = ts.isForStatement(loop) ? loop.incrementor : ts.isWhileStatement(loop) ? loop.expression : undefined;
  const bound = ts.isForInStatement(loop) || ts.isForOfStatement(loop) ? identifiersIn(loop.initializer) : [];
  const assigned = statementsOf(loop.statement).flatMap((statement) => {
    const change = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (change && isIncrementOrDecrement(change)) return isInTest(loop, change.operand) ? [change.operand] : [];
    return change && isPlainAssignment(change) ? [change.left] : [];
  });
  const declared = nodesOfKind<ts.VariableDeclaration>(loop.statement, ts.SyntaxKind.VariableDeclaration).filter(
    (declaration) => enclosingLoops(declaration).at(0) === loop,
  );
  const names = [...(head ? identifiersIn(head).filter(writerOf) : []), ...bound, ...assigned];
  const variables = new Set(names.flatMap((name) => variableOf(checker, name) ?? []));
  for (const { name, initializer } of declared) {
    const variable = ts.isIdentifier(name) ? variableOf(checker, name) : undefined;
    const varies = initializer && variablesIn(checker, initializer).some((read) => variables.has(read));
    if (variable && varies && !ts.isFunctionLike(initializer)) variables.add(variable);
  }
  return variables;
}

function isInTest(loop: ts.IterationStatement, counter: ts.Expression): boolean {
  const test = conditionOf(loop);
  return test !== undefined && identifiersNamed(test, counter.getText()).length > 0;
}

/** The call or assignment that keeps a function round the read, while the loop goes on. */
function keeperOf(
  checker: Checker,
  read: ts.Node,
  loop: ts.IterationStatement,
  varying: ReadonlySet<Variable>,
): ts.Node | undefined {
  let keeper: ts.Node | undefined;
  let outermost = read;
  for (let fn = enclosingFunction(read); fn && contains(loop, fn); fn = enclosingFunction(fn)) {
    outermost = fn;
    const wait = firstAwaitIn(fn);
    if (wait && wait.end <= read.pos && isStartedAndLeft(fn)) keeper ??= wait;
    if (ts.isExpression(fn))
      keeper ??= usesOf(checker, fn)
        .map((use) => keptBy(checker, use, loop, varying))
        .find(Boolean);
  }
  if (!keeper) return undefined;
  const holder = ts.findAncestor(outermost.parent, (node) => stepOf(node) !== undefined);
  const goesOn = holder && canReach(holder, loop, (node) => !contains(loop, node));
  return goesOn ? keeper : undefined;
}

function keptBy(
  checker: Checker,
  use: ts.Expression,
  loop: ts.IterationStatement,
  varying: ReadonlySet<Variable>,
): ts.Node | undefined {
  const { parent } = use;
  if (ts.isPropertyAssignment(parent)) return keptBy(checker, wrapped(parent.parent), loop, varying);
  if (isPlainAssignment(parent)) {
    const target = parent.right === use && !ts.isIdentifier(parent.left) ? parent.left : undefined;
    // One fixed place holds only the last function, which may well be called within its round.
    const isOwn = (variable: Variable): boolean => varying.has(variable) || contains(loop, variable);
    return target && !suspends(loop) && variablesIn(checker, target).some(isOwn) ? parent : undefined;
  }
  const call = argumentUseOf(use)?.call;
  if (!call || !ts.isCallExpression(call)) return undefined;
  const store = asKnownCall(checker, call, ({ mutates }) => mutates === 'appends' || mutates === 'inserts');
  if (store) return variablesIn(checker, store.collection).some((list) => contains(loop, list)) ? undefined : call;
  const isDeferred =
    hints.defers.test(calleeNameOf(call)) || calleeNameOf(call) === 'defineProperty' || takesErrorFirst(use, call);
  return isDeferred && !suspends(loop) ? call : undefined;
}

/** `(async () => { … })();` */
function isStartedAndLeft(fn: FunctionWithBody): boolean {
  const call = ts.isExpression(fn) ? wrapped(fn).parent : undefined;
  return call !== undefined && ts.isCallExpression(call) && unwrap(call.expression) === fn && isValueUnused(call);
}

/** Node's convention for a callback that runs later. */
function takesErrorFirst(callback: ts.Expression, call: ts.CallExpression): boolean {
  const first = isFunctionWithBody(callback) ? callback.parameters.at(0)?.name.getText() : undefined;
  return (
    first === 'err' &&
    call.arguments.at(-1) === callback &&
    !iterationMethods.has(calleeNameOf(call)) &&
    calleeNameOf(call) !== 'each'
  );
}

function toLet(checker: Checker, variable: Variable, loop: ts.IterationStatement): Rewrite | undefined {
  const list = variable.parent;
  if (!ts.isVariableDeclarationList(list) || list.flags & ts.NodeFlags.BlockScoped) return undefined;
  const scope = list.parent === loop ? loop : list.parent.parent;
  const isConfined = (declaration: ts.VariableDeclaration): boolean =>
    isVariable(declaration) &&
    variableOf(checker, declaration.name) === declaration &&
    (scope === loop || declaration.initializer !== undefined) &&
    referencesTo(checker, declaration).every(
      (name) =>
        contains(scope, name) && name.pos >= declaration.end && (name.parent as Partial<Variable>).name !== name,
    );
  if ((scope !== loop && !ts.isBlock(scope)) || !contains(loop, scope) || !list.declarations.every(isConfined))
    return undefined;
  const start = list.getStart();
  return {
    kind: 'decision',
    choice: 'let',
    description: `Declare \`${variable.name.text}\` with \`let\``,
    edits: () => [{ start, end: start + 'var'.length, text: 'let' }],
  };
}
