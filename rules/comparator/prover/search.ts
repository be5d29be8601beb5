import type ts from 'typescript';
import { budget } from '../../compiler/budget.js';
import { type FunctionWithBody, isFunctionWithBody } from '../../compiler/functions.js';
import { placeholder } from '../../facts/key-order.js';
import { evaluate } from './expressions.js';
import { crashed, rejected, unsupported } from './interruptions.js';
import type { KeyTraits } from './keys.js';
import { type Knowledge, Model, type Run } from './model.js';
import { isTruthy, toPrimitive } from './operators.js';
import { outerScope } from './scopes.js';
import { invoke } from './statements.js';
import { opaque, type Primitive, type Value } from './values.js';

/** What is to be proved. */
export interface Subject {
  /** The function, or an expression that makes it. */
  readonly comparator: ts.Expression | FunctionWithBody;
  /** Whether it answers "does the first come before the second?" instead of giving a sign. */
  readonly isPredicate: boolean;
  /** Whether the first element is `this`, as in `a.compareTo(b)`. */
  readonly isMethod: boolean;
  readonly element: KeyTraits;
}

/** What one call of the comparator gave. */
export interface Outcome {
  readonly run: Run;
  readonly result: Primitive;
  /** Whether the result is a number that depends on the size of the keys. */
  readonly isDifference: boolean;
  /** As `sort` reads the result: NaN and `undefined` are ties. For a predicate, -1 if it holds and else 0. */
  readonly sign: number;
  readonly hasCrashed: boolean;
}

/**
 * Models in the order of how many keys depart from "all equal", so that the simplest counterexample comes first.
 * The next models follow from the choices that the caller's evaluation of the last one has made.
 */
export function* modelsOf(knowledge: Knowledge, limit: number): Generator<Model> {
  const queue: number[][] = [[]];
  for (const choices of queue) {
    if (++knowledge.modelsTried > budget.proofModels) return;
    const model = new Model(knowledge, choices);
    yield model;
    for (let position = choices.length; position < model.widths.length; position++) {
      for (let choice = 1; choice < model.widths[position] && queue.length < limit; choice++) {
        queue.push([...choices, ...new Array<number>(position - choices.length).fill(0), choice]);
      }
    }
  }
}

/** Calls the comparator on two of a model's elements. Gives nothing for a case that proves nothing. */
export function outcomeOf(model: Model, subject: Subject, first: number, second: number): Outcome | undefined {
  const run: Run = {
    model,
    firstSide: 1 << first,
    comparisons: [],
    crossings: [],
    exits: [],
    matches: [],
    singlesOut: false,
    depth: 0,
    steps: 0,
  };
  try {
    const closure = closureOf(run, subject.comparator);
    if (!closure) return undefined;
    const [a, b] = [elementOf(model, subject, first), elementOf(model, subject, second)];
    const value = subject.isMethod ? invoke(run, closure, [b], a) : invoke(run, closure, [a, b]);
    const result = subject.isPredicate ? isTruthy(value) : toPrimitive(run, value).content;
    const sign = (subject.isPredicate ? -Number(result) : Math.sign(Number(result))) || 0;
    return { run, result, sign, isDifference: value.sides !== 0 && typeof result === 'number', hasCrashed: false };
  } catch (interruption) {
    if (interruption === crashed) return { run, result: undefined, sign: 0, isDifference: false, hasCrashed: true };
    if (interruption === unsupported || interruption === rejected) return undefined;
    throw interruption;
  }
}

function closureOf(run: Run, comparator: Subject['comparator']): Value['closure'] {
  return isFunctionWithBody(comparator)
    ? { fn: comparator, scope: outerScope }
    : evaluate(run, outerScope, comparator).closure;
}

function elementOf(model: Model, { element }: Subject, position: number): Value {
  const seed: Value = { content: opaque, sides: 1 << position, shape: placeholder, identity: String(position) };
  return model.read(placeholder, [seed], () => element);
}
