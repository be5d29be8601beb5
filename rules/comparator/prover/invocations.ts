import ts from 'typescript';
import { budget } from '../../compiler/budget.js';
import { calleeOf, soleResultOf } from '../../compiler/functions.js';
import { globalNameOf, libraryExportOf } from '../../compiler/imports.js';
import { memoByChecker } from '../../compiler/memo.js';
import { asMemberAccess, nameOf } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { namesAnOrder } from '../../facts/hints.js';
import { callGlobal, callMethod, isTextMethod } from './built-ins.js';
import { evaluate, listOf, skipsChain } from './expressions.js';
import { learnt, unsupported } from './interruptions.js';
import type { KeyTraits } from './keys.js';
import { assertPresent, lookupTraits } from './members.js';
import type { Run } from './model.js';
import { convert, noteComparison } from './operators.js';
import { capturedValues, outerScope } from './scopes.js';
import { invoke } from './statements.js';
import { areOpposite, computed, fixedObject, isTwoSided, opaque, type Scope, sidesOf, type Value } from './values.js';

const globalCalleeOf = memoByChecker((checker, call: ts.CallExpression | ts.NewExpression) =>
  globalNameOf(checker, call.expression),
);

export function evaluateCall(run: Run, scope: Scope, call: ts.CallExpression): Value {
  const { checker } = run.model.knowledge;
  const global = globalCalleeOf(checker, call);
  const member = global === undefined ? asMemberAccess(call.expression) : undefined;
  const receiver = member && evaluate(run, scope, member.object);
  if (member && receiver) {
    if (skipsChain(member.node, receiver)) return computed(undefined, '?.', [receiver]);
    assertPresent(receiver);
  }
  const args = call.arguments.map((argument) => evaluate(run, scope, argument));
  const mapper = args.at(0)?.closure;
  if (receiver?.items && member?.name === 'map' && mapper)
    return listOf(receiver.items.map((item) => invoke(run, mapper, [item])));
  const known =
    global === undefined
      ? member && receiver && callMethod(run, receiver, member.name, args)
      : callGlobal(run, global, args);
  if (known) return known;

  const callee = receiver ?? (global === undefined ? evaluate(run, scope, call.expression) : fixedObject(global));
  const name = member ? `${callee.shape}.${member.name}` : callee.shape;
  const inputs = [callee, ...args];
  const isOfBoth = isTwoSided(sidesOf(inputs));
  const isOrder = isOfBoth && isOrderCall(checker, call);
  const asUnknown = (): Value => {
    for (const { key, sides } of args) if (sides !== 0) key?.noteUse('argument');
    if (isOrder) return compareByUnknownOrder(run, member?.name ?? name, inputs);
    // A callback that reads an element has no shape that the other element's callback would share.
    if (inputs.some(({ closure, sides }) => closure && sides !== 0)) throw unsupported;
    // In `compare(a.on ? 1 : 0, b.on ? 1 : 0)` the arguments no longer show which element they come from.
    const isAnonymous = ({ content, key, sides }: Value, position: number): boolean =>
      typeof content !== 'string' &&
      content !== opaque &&
      !key &&
      sides === 0 &&
      capturedValues(run, scope, call.arguments[position]).length > 0;
    if (
      args.length > 1 &&
      (args.some(isAnonymous) || (!isOfBoth && (run.depth > 0 || sidesOf(inputs) !== 0) && isOrderCall(checker, call)))
    )
      throw unsupported;
    const shape = `${name}(${args.map((argument) => argument.shape).join(', ')})`;
    return run.model.read(shape, inputs, () => resultTraits(run, call, member?.name));
  };

  const method = member && calleeOf(checker, call);
  const closure = member ? method && { fn: method, scope: outerScope } : callee.closure;
  if (!closure || libraryExportOf(checker, call.expression) !== undefined) return asUnknown();
  const follow = (): Value => invoke(run, closure, args, receiver);
  if (isOfBoth && !isOrder) return follow();
  // How a long helper computes a key has no bearing on the laws.
  if (!isOfBoth && sidesOf(inputs) !== 0 && !soleResultOf(closure.fn)) return asUnknown();
  return orClosed(run, closure.fn, follow, asUnknown);
}

export function evaluateNew(run: Run, scope: Scope, node: ts.NewExpression): Value {
  const args = (node.arguments ?? []).map((argument) => evaluate(run, scope, argument));
  const shape = `new ${node.expression.getText()}(${args.map((argument) => argument.shape).join(', ')})`;
  if (globalCalleeOf(run.model.knowledge.checker, node) !== 'Date' || args.length !== 1) {
    return run.model.read(shape, args, () => ({ kind: 'object', missing: [], absence: 'never' }));
  }
  args[0].key?.noteUse('parsed');
  const time = convert(run, args[0], Number);
  return { ...fixedObject(shape), sides: time.sides, identity: time.identity, source: time.source, time };
}

/** Follows the code of `node`; once that has failed, uses `otherwise` for the rest of the proof, to stay consistent. */
export function orClosed(run: Run, node: ts.Node, follow: () => Value, otherwise: () => Value): Value {
  const { closed } = run.model.knowledge;
  if (closed.has(node) || run.depth > budget.callDepth) return otherwise();
  try {
    run.depth += ts.isFunctionLike(node) ? 0 : 1;
    const value = follow();
    run.depth -= ts.isFunctionLike(node) ? 0 : 1;
    return value;
  } catch (interruption) {
    if (interruption !== unsupported) throw interruption;
    closed.add(node);
    throw learnt;
  }
}

const isOrderCall = memoByChecker((checker, call: ts.CallExpression): boolean => {
  const callee = unwrap(call.expression);
  const name = nameOf(callee);
  if (!checker.typeOf(call).is('number', 'unknown') || name === 'compareDocumentPosition') return false;
  return (
    libraryExportOf(checker, callee) !== undefined ||
    namesAnOrder(name) ||
    namesAnOrder(checker.typeOf(callee).aliasName)
  );
});

/** A comparator that cannot be followed is taken to be lawful: it ranks each value, and compares the ranks. */
function compareByUnknownOrder(run: Run, name: string, inputs: readonly Value[]): Value {
  const operands = inputs.filter(({ sides }) => sides !== 0);
  if (operands.length !== 2 || !areOpposite(operands[0], operands[1])) throw unsupported;
  const [left, right] = operands.map((operand) => {
    const rank = run.model.read(`the rank of ${operand.shape} by ${name}`, [operand], () => rankTraits);
    rank.key?.noteUse('order');
    return { ...rank, source: operand.source };
  });
  noteComparison(run, 'difference', left, right);
  return computed(Math.sign(Number(left.content) - Number(right.content)), name, [left, right]);
}

const rankTraits: KeyTraits = { kind: 'number', missing: [], absence: 'never' };

function resultTraits(run: Run, call: ts.CallExpression, method: string | undefined): KeyTraits {
  const traits = lookupTraits(run.model.knowledge, call);
  return traits.kind === 'untyped' && isTextMethod(method)
    ? { kind: 'string', missing: [], absence: 'tested' }
    : traits;
}
