import type ts from 'typescript';
import { budget } from '../../compiler/budget.js';
import type { Type } from '../../compiler/type.js';
import { learnt } from './interruptions.js';
import { type Content, isMissing, opaque, type Primitive } from './values.js';

/** Three values show every order of three elements. They lie far apart, so that a tolerance does not merge them. */
const samples = [101, 202, 303];

/** Strings of digits order as their numbers do, so a conversion keeps the order. */
const textSamples = samples.map(String);

export function isSample(content: Content): boolean {
  return samples.includes(content as number) || textSamples.includes(content as string);
}

export type KeyKind = 'number' | 'string' | 'boolean' | 'object' | 'untyped';

/** What the comparator does with a key, which shows the outcomes that its author expects. */
export type Use =
  | 'equality'
  | 'order'
  | 'text'
  | 'subtraction'
  | 'converted'
  | 'parsed'
  | 'truth'
  | 'absence'
  | 'null-test'
  | 'nan'
  | 'holder'
  | 'argument';

export interface KeyTraits {
  readonly kind: KeyKind;
  readonly type?: Type;
  readonly declaration?: ts.Declaration;
  /** Every value of a type that has few. */
  readonly literals?: readonly Primitive[];
  /** How the key is missing, if it can be. */
  readonly missing: readonly (null | undefined)[];
  /** `declared`: missing on some elements. `tested`: only if the comparator asks. `never`: ruled out before the sort. */
  readonly absence: 'declared' | 'tested' | 'never';
}

/**
 * Something that the comparator reads and the prover chooses: a key of the elements, such as `a.rank` or `score(a)`,
 * or a setting that all elements share, such as a direction.
 */
export class Key {
  readonly uses = new Set<Use>();
  readonly #constants: Primitive[] = [];
  #outcomes: readonly Content[] | undefined;

  constructor(
    readonly shape: string,
    readonly isSetting: boolean,
    readonly traits: KeyTraits,
  ) {}

  /** The values to try, the plainest first. */
  get outcomes(): readonly Content[] {
    return (this.#outcomes ??= [...new Set([...this.#presentOutcomes(), ...this.#absentOutcomes()])]);
  }

  noteUse(use: Use): void {
    if (!this.uses.has(use)) this.#learn(() => this.uses.add(use));
  }

  /** Notes a value that the comparator singles out. */
  noteConstant(value: Primitive): void {
    if (this.#constants.includes(value) || this.#constants.length >= budget.keyOutcomes || !this.#admits(value)) return;
    this.#learn(() => this.#constants.push(value));
  }

  #learn(change: () => unknown): void {
    const before = this.outcomes;
    change();
    this.#outcomes = undefined;
    const after = this.outcomes;
    if (after.length !== before.length || after.some((value, index) => !Object.is(value, before[index]))) throw learnt;
  }

  #admits(value: Primitive): boolean {
    const { kind, literals, missing, absence } = this.traits;
    if (isMissing(value)) return absence !== 'never' && missing.includes(value);
    if (literals) return literals.includes(value);
    return kind === 'untyped' || typeof value === (kind === 'object' ? 'number' : kind);
  }

  #presentOutcomes(): Content[] {
    const { uses } = this;
    const { kind, literals } = this.traits;
    const constants = this.#constants.filter((value) => !isMissing(value));
    if (literals) {
      // A flag that is tested and optional tends to be either set or left out.
      const isFlag = kind === 'boolean' && uses.has('truth') && this.#absentOutcomes().length > 0;
      return [...literals.slice(0, budget.keyOutcomes).filter((value) => !isFlag || value), ...constants];
    }
    const isOrdered = uses.has('order');
    if (!isOrdered && !uses.has('equality') && kind !== 'number') return [opaque];
    const isText = kind === 'string' || uses.has('text') || constants.some((value) => typeof value === 'string');
    const plain = isText ? textSamples : this.isSetting && isOrdered ? [1, -1] : samples;
    if (isOrdered) return [...plain, ...constants, ...(uses.has('nan') ? [isText ? 'text' : NaN] : [])];
    // A key that is only told apart may have no values but those that the comparator names.
    if (constants.some((value) => typeof value === 'boolean')) return [false, true];
    if (constants.length > 0) return constants.length > 1 ? constants : [plain[0], ...constants];
    return plain.slice(0, uses.has('truth') ? 1 : 2);
  }

  #absentOutcomes(): Primitive[] {
    const { uses } = this;
    const { kind, literals, missing, absence } = this.traits;
    if (absence === 'never') return [];
    const named = this.#constants.filter(isMissing);
    const isAskedFor = uses.has('absence') || (uses.has('truth') && (kind !== 'untyped' || uses.has('holder')));
    const isExpected = absence === 'declared' || (isAskedFor && named.length === 0);
    const absent = [...(isExpected ? missing.slice(0, 1) : []), ...named];
    if (absent.length > 0 || !uses.has('truth') || literals || kind === 'object') return absent;
    if (kind === 'string' || uses.has('text')) return [''];
    return [kind === 'number' || uses.has('order') ? 0 : false];
  }
}

export const untypedTraits: KeyTraits = { kind: 'untyped', missing: [undefined, null], absence: 'tested' };

export const booleanTraits: KeyTraits = { kind: 'boolean', literals: [false, true], missing: [], absence: 'never' };

/** What a type says of a key. One of mixed kinds counts as untyped: the values in one sort tend to be of one kind. */
export function traitsOfType(type: Type): KeyTraits {
  const kinds = type.kinds;
  const present = new Set([...kinds].filter((kind) => kind !== 'null' && kind !== 'undefined'));
  if (present.size === 0 || present.has('unknown')) return untypedTraits;
  const missing = [...(kinds.has('undefined') ? [undefined] : []), ...(kinds.has('null') ? [null] : [])];
  const traits = { type, missing, absence: 'tested' } as const;
  if (present.size > 1) return { ...traits, kind: 'untyped' };
  const [only] = present;
  if (only !== 'number' && only !== 'string' && only !== 'boolean') {
    return { ...traits, kind: only === 'bigint' ? 'number' : 'object' };
  }
  const literals = type.present.map(({ literal }) => literal);
  return { ...traits, kind: only, literals: literals.includes(undefined) ? undefined : literals };
}

/** A text that comes after "undefined" and "null", which is what `localeCompare` makes of a missing argument. */
export const lateText = 'zz';
