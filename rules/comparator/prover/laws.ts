import { budget } from '../../compiler/budget.js';
import { placeholder } from '../../facts/key-order.js';
import { learnt } from './interruptions.js';
import type { Key } from './keys.js';
import { absentKeysIn, type Knowledge, type Model } from './model.js';
import { modelsOf, type Outcome, outcomeOf, type Subject } from './search.js';

/** A case in which a law fails. */
export interface Counterexample {
  /**
   * - `antisymmetry`: swapping the arguments does not flip the sign.
   * - `ties`: the same, for two elements that the comparator cannot tell apart.
   * - `transitivity`: the answers for three elements contradict each other.
   */
  readonly law: 'antisymmetry' | 'ties' | 'transitivity';
  readonly model: Model;
  /** For (a, b) and (b, a); or for (a, b), (b, c) and (a, c), where the same sign both ways counts as a tie. */
  readonly outcomes: readonly Outcome[];
}

export interface Proof {
  /** The simplest case that no reading of ties excuses. */
  readonly broken?: Counterexample;
  readonly ties: readonly Counterexample[];
  /** The signs that the comparator was seen to give. */
  readonly signs: ReadonlySet<number>;
  readonly keys: readonly Key[];
  /** Whether every pair that was tried could be evaluated. */
  readonly isComplete: boolean;
}

/** Checks the laws of a strict weak order on every case within the budget. */
export function prove(knowledge: Knowledge, subject: Subject): Proof {
  while (knowledge.modelsTried < budget.proofModels) {
    try {
      return attemptProof(knowledge, subject);
    } catch (interruption) {
      if (interruption !== learnt) throw interruption;
    }
  }
  return { ties: [], signs: new Set(), keys: [], isComplete: false };
}

function attemptProof(knowledge: Knowledge, subject: Subject): Proof {
  const pairs: { model: Model; outcomes: Outcome[] }[] = [];
  let isComplete = true;
  for (const model of modelsOf(knowledge, budget.pairModels)) {
    const outcomes = [outcomeOf(model, subject, 0, 1), outcomeOf(model, subject, 1, 0)];
    if (outcomes.every((outcome) => outcome !== undefined)) pairs.push({ model, outcomes });
    else isComplete = false;
  }
  // A search that was cut short may have missed the case that explains another.
  if (knowledge.modelsTried > budget.proofModels) throw learnt;
  const all = pairs.flatMap(({ outcomes }) => outcomes);
  const isCredible = credibilityTest(all);
  const failures = pairs.flatMap(({ model, outcomes }): Counterexample[] => {
    const law = lawBrokenBy(subject, outcomes);
    return law && isCredible(model, outcomes) ? [{ law, model, outcomes }] : [];
  });
  const ties = failures.filter(({ law }) => law === 'ties');
  const needsBothWays = subject.isPredicate || ties.length > 0 || all.some(assumesIndependence);
  const signs = new Set(all.map(({ sign }) => sign));
  // A sum or a quotient has the same sign for every pair; that is no fault on ties alone.
  const isBlind =
    signs.size === 1 && all.every(({ isDifference, run }) => isDifference && run.comparisons.length === 0);
  const contradictions = failures.filter(({ law }) => law === 'antisymmetry');
  const broken =
    contradictions.find(({ model }) => absentKeysIn(model).length === 0) ??
    contradictions.at(0) ??
    (isBlind && ties.length > 0 ? { ...ties[0], law: 'antisymmetry' as const } : undefined) ??
    (pairs.length > 0 ? findIntransitive(knowledge, subject, needsBothWays, isCredible) : undefined);
  return { broken, ties, signs, isComplete, keys: [...knowledge.keys.values()] };
}

function lawBrokenBy({ isPredicate }: Subject, outcomes: readonly Outcome[]): Counterexample['law'] | undefined {
  const [forth, back] = outcomes;
  if (forth.hasCrashed || back.hasCrashed) {
    // Elements that are equal in one key, such as their kind, may be alike in what they lack.
    const isUnconditional = outcomes.every(({ run }) => run.comparisons.length === 0);
    return forth.hasCrashed !== back.hasCrashed && isUnconditional ? 'antisymmetry' : undefined;
  }
  if (isPredicate) return forth.sign !== 0 && back.sign !== 0 ? 'antisymmetry' : undefined;
  if (forth.sign === -back.sign) return undefined;
  // `a.n || 0 - b.n` gives each element's own key, which no tie explains.
  const ignoresOther =
    forth.result !== back.result &&
    outcomes.every(({ isDifference, run }) => isDifference && run.comparisons.length === 0);
  if (ignoresOther || forth.sign !== back.sign || outcomes.some(({ run }) => run.comparisons.at(-1)?.isTie === false)) {
    return 'antisymmetry';
  }
  return outcomes.some(assumesIndependence) ? undefined : 'ties';
}

function findIntransitive(
  knowledge: Knowledge,
  subject: Subject,
  needsBothWays: boolean,
  isCredible: CredibilityTest,
): Counterexample | undefined {
  for (const model of modelsOf(knowledge, budget.tripleModels)) {
    const relate = (first: number, second: number): Outcome | undefined => {
      const forth = outcomeOf(model, subject, first, second);
      if (!forth || forth.hasCrashed || assumesIndependence(forth)) return undefined;
      if (!needsBothWays) return forth;
      const back = outcomeOf(model, subject, second, first);
      return back && !back.hasCrashed ? { ...forth, sign: Math.sign(forth.sign - back.sign) } : undefined;
    };
    const ab = relate(0, 1);
    const bc = ab && ab.sign <= 0 ? relate(1, 2) : undefined;
    const ac = bc && bc.sign <= 0 ? relate(0, 2) : undefined;
    if (!ab || !bc || !ac || ac.sign === Math.min(ab.sign, bc.sign)) continue;
    const outcomes = [ab, bc, ac];
    if (isCredible(model, outcomes) && !bypassesGroup(knowledge, outcomes) && !hasFastPath(model))
      return { law: 'transitivity', model, outcomes };
  }
  return undefined;
}

/**
 * Whether the call found that one key differs and then went by another, as in `a.id === b.id ? 0 : a.at - b.at`.
 * The first key then tends to determine the second, which the model does not know.
 */
function assumesIndependence({ run: { comparisons } }: Outcome): boolean {
  return comparisons.some(({ operator, isTie, sources }, index) => {
    const next = comparisons.at(index + 1)?.sources;
    return operator === 'equality' && !isTie && sources && sources[0] !== placeholder && next && next[0] !== sources[0];
  });
}

/**
 * Whether a key is both ordered directly and handed to a function that was not followed, as in a fast path with a
 * fallback. The model does not know that the two agree.
 */
function hasFastPath({ readings }: Model): boolean {
  return [...readings.keys()].some(({ uses }) => uses.has('order') && uses.has('argument'));
}

/** Whether one pair is ordered within its group, and another by other keys without regard to groups. */
function bypassesGroup({ keys }: Knowledge, outcomes: readonly Outcome[]): boolean {
  const compared = outcomes.map(({ run }) => run.comparisons.flatMap(({ sources }) => sources?.[0] ?? []));
  return compared.some(([first, ...rest]) => {
    const key = rest.length > 0 && first !== placeholder ? keys.get(first) : undefined;
    const isGroup = key && !key.uses.has('order') && !key.traits.literals;
    return isGroup && compared.some((sources) => sources.length > 0 && !sources.includes(first));
  });
}

type CredibilityTest = (model: Model, outcomes: readonly Outcome[]) => boolean;

/**
 * Rules out cases that lean on two things being unrelated where the code suggests that they are: keys that are crossed
 * both ways (`a.end <= b.start` and `b.end <= a.start`), and two numeric settings (`less` and `more`).
 */
function credibilityTest(seen: readonly Outcome[]): CredibilityTest {
  const crossings = new Set(seen.flatMap(({ run }) => run.crossings.map((sources) => sources.join('\n'))));
  return (model, outcomes) =>
    [...model.readings.keys()].filter(isSignSetting).length < 2 &&
    !outcomes.some(({ run }) => run.crossings.some(([first, second]) => crossings.has(`${second}\n${first}`)));
}

function isSignSetting({ isSetting, uses, outcomes }: Key): boolean {
  return isSetting && uses.has('order') && outcomes.includes(1) && outcomes.includes(-1);
}
