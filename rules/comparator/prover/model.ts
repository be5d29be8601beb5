import type ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import type { FunctionWithBody } from '../../compiler/functions.js';
import { unsupported } from './interruptions.js';
import { Key, type KeyTraits } from './keys.js';
import { type Content, identityOf, isMissing, isTwoSided, opaque, sidesOf, type Value } from './values.js';

/** What one proof has learnt of its comparator so far. */
export interface Knowledge {
  readonly checker: Checker;

  readonly keys: Map<string, Key>;
  modelsTried: number;
  /** Helpers and initializers that the prover cannot follow, and takes as unknown but consistent. */
  readonly closed: Set<ts.Node>;
  /** Whether code before the sort sees to it that the member of this name is present. */
  isEnsured(name: string): boolean;
}

/** One case: a value for each key of each element, chosen when the comparator first reads it. */
export class Model {
  /** For each choice made, how many outcomes there were. */
  readonly widths: number[] = [];
  /** The value of each key, by the position of the element. A setting has one. */
  readonly readings = new Map<Key, Map<number, Content>>();
  readonly #chosen = new Map<string, Content>();

  /** @param choices The outcome to take at each choice; past its end, the first. */
  constructor(
    readonly knowledge: Knowledge,
    readonly choices: readonly number[],
  ) {}

  /** The value of an unknown function of `inputs`: the same for the same inputs. */
  read(shape: string, inputs: readonly Value[], traits: () => KeyTraits): Value {
    const sides = sidesOf(inputs);
    if (isTwoSided(sides)) throw unsupported;
    const { keys } = this.knowledge;
    let key = keys.get(shape);
    if (!key) keys.set(shape, (key = new Key(shape, sides === 0, traits())));

    const slot = `${shape}(${inputs.map(({ identity }) => identity).join()})`;
    if (!this.#chosen.has(slot)) this.#chosen.set(slot, this.#choose(key.outcomes));
    const content = this.#chosen.get(slot);
    let reading = this.readings.get(key);
    if (!reading) this.readings.set(key, (reading = new Map<number, Content>()));
    reading.set(sides === 0 ? 0 : Math.log2(sides), content);
    return { content, sides, shape, key, source: shape, identity: content === opaque ? slot : identityOf(content) };
  }

  #choose(outcomes: readonly Content[]): Content {
    if (outcomes.length === 1) return outcomes[0];
    return outcomes[this.choices[this.widths.push(outcomes.length) - 1] ?? 0];
  }
}

/** A place where a value of one element met a value of the other. */
export interface Comparison {
  readonly operator: 'equality' | 'strict' | 'non-strict' | 'difference';
  readonly isTie: boolean;
  /** The keys of the first and of the second argument; absent where a difference is compared with a constant. */
  readonly sources?: readonly [string, string];
}

/** One call of the comparator in a model, and what happened on the way. */
export interface Run {
  readonly model: Model;
  /** The side of the first argument. */
  readonly firstSide: number;
  readonly comparisons: Comparison[];
  /** Different keys of the first and of the second argument that were compared, or tested together. */
  readonly crossings: (readonly [string, string])[];
  /** The functions that received both elements, innermost first, with the `return` that each took. */
  readonly exits: { readonly fn: FunctionWithBody; readonly returned: ts.Expression | undefined }[];
  /** The values of an element that were found equal to a setting, such as `a.id` to `selected`. */
  readonly matches: { readonly value: Value; readonly setting: Key }[];
  /** Whether a key matched one particular id or name, which no other element is likely to have. */
  singlesOut: boolean;
  depth: number;
  steps: number;
}

/** The keys that some element of the model lacks, or fails a test of presence for. */
export function absentKeysIn({ readings }: Model): Key[] {
  return [...readings].flatMap(([key, reading]) => {
    const { uses, shape, traits } = key;
    const isTested =
      uses.has('truth') && (uses.has('order') || uses.has('holder') || uses.has('argument') || asksForKind(shape));
    const isFlag = traits.kind === 'boolean' && !shape.endsWith(')');
    const isAbsent = (content: Content): boolean => !isFlag && (isMissing(content) || (isTested && !content));
    return !key.isSetting && [...reading.values()].some(isAbsent) ? [key] : [];
  });
}

/** Whether a test of this key asks what an element is or can do, as `isDated(a)` and `a.compareTo` do. */
export function asksForKind(shape: string): boolean {
  return shape.endsWith(')') || /\.compare\w*$/.test(shape);
}
