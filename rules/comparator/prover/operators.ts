import ts from 'typescript';
import { namesAnIdentity } from '../../facts/hints.js';
import { placeholder } from '../../facts/key-order.js';
import { rejected, unsupported } from './interruptions.js';
import { booleanTraits, lateText, untypedTraits } from './keys.js';
import type { Comparison, Run } from './model.js';
import {
  areOpposite,
  computed,
  constant,
  identityOf,
  isMissing,
  isTwoSided,
  opaque,
  type Primitive,
  type Value,
} from './values.js';

const { SyntaxKind } = ts;

type Operation = (left: number, right: number) => Primitive;

// The operands may be any primitives: these convert them as the comparator's own operators would.
const relations = new Map<ts.SyntaxKind, Operation>([
  [SyntaxKind.LessThanToken, (left, right): boolean => left < right],
  [SyntaxKind.GreaterThanToken, (left, right): boolean => left > right],
  [SyntaxKind.LessThanEqualsToken, (left, right): boolean => left <= right],
  [SyntaxKind.GreaterThanEqualsToken, (left, right): boolean => left >= right],
]);

const arithmetic = new Map<ts.SyntaxKind, Operation>([
  [SyntaxKind.PlusToken, (left, right): number => left + right],
  [SyntaxKind.MinusToken, (left, right): number => left - right],
  [SyntaxKind.AsteriskToken, (left, right): number => left * right],
  [SyntaxKind.SlashToken, (left, right): number => left / right],
  [SyntaxKind.AsteriskAsteriskToken, (left, right): number => left ** right],
]);

export function isTruthy(value: Value): boolean {
  value.key?.noteUse('truth');
  return Boolean(value.content);
}

export function isAbsent(value: Value): boolean {
  value.key?.noteUse('absence');
  return isMissing(value.content);
}

/** The value as `<` and `-` see it. */
export function toPrimitive(run: Run, value: Value): Value & { readonly content: Primitive } {
  let primitive = value.time ?? value;
  if (primitive.key?.traits.kind === 'object' && !isMissing(primitive.content)) {
    const read = run.model.read(`+${value.shape}`, [value], () => ({ kind: 'number', missing: [], absence: 'tested' }));
    primitive = { ...read, source: value.source };
  }
  primitive.key?.noteUse('order');
  if (primitive.content === opaque) throw unsupported;
  return primitive as Value & { content: Primitive };
}

/** `Number(value)` or `String(value)`: still the same key. */
export function convert(run: Run, value: Value, to: (content: Primitive) => Primitive): Value {
  const primitive = toPrimitive(run, value);
  const content = to(primitive.content);
  return { ...primitive, content, identity: identityOf(content) };
}

export function applyUnary(run: Run, operator: ts.PrefixUnaryOperator, operand: Value): Value {
  if (operator === SyntaxKind.ExclamationToken) return computed(!isTruthy(operand), '!', [operand]);
  if (operator === SyntaxKind.PlusToken) return convert(run, operand, Number);
  if (operator === SyntaxKind.MinusToken) return computed(-Number(toPrimitive(run, operand).content), '-', [operand]);
  throw unsupported;
}

/** Any binary operator that evaluates both operands. */
export function applyBinary(run: Run, operator: ts.SyntaxKind, left: Value, right: Value): Value {
  const text = ts.tokenToString(operator) ?? '';
  if (/^[=!]==?$/.test(text)) {
    return computed(areEqual(run, left, right, text.length === 3) === text.startsWith('='), text, [left, right]);
  }
  const relation = relations.get(operator);
  const operation = relation ?? arithmetic.get(operator);
  // Remainders, bit masks and `in` tests of one element are keys in their own right.
  if (!operation) {
    const traits = operator === SyntaxKind.InKeyword ? booleanTraits : untypedTraits;
    return run.model.read(`(${left.shape} ${text} ${right.shape})`, [left, right], () => traits);
  }

  const [first, second] = [toPrimitive(run, left), toPrimitive(run, right)];
  // Data that is divided by, such as a width, is seldom zero.
  if (operator === SyntaxKind.SlashToken && second.content === 0) throw rejected;
  if (relation) {
    const isBelow = operator === SyntaxKind.LessThanToken || operator === SyntaxKind.GreaterThanEqualsToken;
    noteBound(first, second, isBelow ? -1 : 1);
    noteBound(second, first, isBelow ? 1 : -1);
    noteComparison(run, text.endsWith('=') ? 'non-strict' : 'strict', first, second);
  } else if (operator === SyntaxKind.MinusToken && areOpposite(first, second)) {
    if (first.key === second.key) first.key?.noteUse(typeof first.content === 'string' ? 'subtraction' : 'converted');
    noteComparison(run, 'difference', first, second);
  }
  return computed(operation(first.content as number, second.content as number), text, [first, second]);
}

export function areEqual(run: Run, left: Value, right: Value, isStrict: boolean): boolean {
  if (left.key && left.key === right.key && left.sides === right.sides) left.key.noteUse('nan');
  for (const [value, other] of [
    [left, right],
    [right, left],
  ]) {
    const isFixed = other.sides === 0 && (value.sides !== 0 || !other.key);
    if (!isFixed || !isMissing(other.content)) value.key?.noteUse('equality');
    if (!isFixed || other.content === opaque) continue;
    if (isMissing(other.content)) value.key?.noteUse('null-test');
    if (isMissing(other.content) && !isStrict) value.key?.noteUse('absence');
    else value.key?.noteConstant(other.content);
  }
  const [x, y] = [left.content, right.content] as const;
  if (isMissing(x) || isMissing(y)) {
    noteComparison(run, 'equality', left, right);
    return isStrict ? x === y : isMissing(x) && isMissing(y);
  }
  if (x === opaque || y === opaque) throw unsupported;
  noteComparison(run, 'equality', left, right);
  const isEqual = x === y || (!isStrict && typeof x !== typeof y && Number(x) === Number(y));
  if (isEqual && (singlesOut(left, right) || singlesOut(right, left))) run.singlesOut = true;
  const [value, { key: setting }] = left.sides === 0 ? [right, left] : [left, right];
  if (isEqual && value.key && !value.key.isSetting && setting?.isSetting) run.matches.push({ value, setting });
  return isEqual;
}

function singlesOut({ key, sides }: Value, wanted: Value): boolean {
  if (!key || sides === 0 || wanted.sides !== 0 || key.traits.literals) return false;
  // A key that also orders the rest is what tells the elements apart.
  return wanted.key !== undefined || key.shape === placeholder || key.uses.has('order') || namesAnIdentity(key.shape);
}

/** The sign that `localeCompare` gives. */
export function collate(run: Run, left: Value, right: Value): Value {
  for (const { key } of [left, right]) key?.noteUse('text');
  const [first, second] = [toPrimitive(run, left), toPrimitive(run, right)];

  if (isMissing(second.content)) first.key?.noteConstant(lateText);
  noteComparison(run, 'difference', first, second);
  const sign = String(first.content).localeCompare(String(second.content), 'en');
  return computed(sign, 'localeCompare', [first, second]);
}

export function typeOfValue(run: Run, value: Value): Value {
  const { content, key } = value;
  if (content === undefined || (content !== opaque && !key)) return computed(typeof content, 'typeof', [value]);
  if (content === null || key?.traits.kind === 'object') return computed('object', 'typeof', [value]);
  if (!key) throw unsupported;
  if (key.traits.kind !== 'untyped') {
    return computed(content === opaque ? key.traits.kind : typeof content, 'typeof', [value]);
  }
  const kind = sharedTrait(run, `typeof ${value.shape}`);
  // Only a number can be NaN.
  if (Number.isNaN(content) && kind.content !== 'number') throw rejected;
  return kind;
}

/** A fact about the kind of a key, which all elements are taken to share. */
export function sharedTrait(run: Run, shape: string): Value {
  return run.model.read(shape, [constant(0)], () => ({ ...untypedTraits, missing: [] }));
}

/** Notes that different keys of the two elements take part in one test. */
export function noteCrossing(run: Run, left: Value, right: Value): readonly [string, string] | undefined {
  if (!areOpposite(left, right)) return undefined;
  const [first, second] = left.sides === run.firstSide ? [left, right] : [right, left];
  const sourceOf = ({ source, shape }: Value): string => source ?? shape;
  // `a.meta?.rank` that stops at `meta` is still that key.
  const present = isMissing(first.content) ? second : isMissing(second.content) ? first : undefined;
  const sources = [sourceOf(present ?? first), sourceOf(present ?? second)] as const;
  if (sources[0] !== sources[1]) run.crossings.push(sources);
  return sources;
}

export function noteComparison(run: Run, operator: Comparison['operator'], left: Value, right: Value): void {
  const sources = noteCrossing(run, left, right);
  if (sources) {
    const isTie = Object.is(left.content, right.content) || (!left.content && !right.content);
    run.comparisons.push({ operator, sources, isTie });
    return;
  }
  const difference = [left, right].find(({ sides, content }) => isTwoSided(sides) && typeof content === 'number');
  if (difference) run.comparisons.push({ operator, isTie: difference.content === 0 });
}

/** Gives a key a value on each side of a bound that it is compared with. */
function noteBound({ key }: Value, bound: Value & { readonly content: Primitive }, beyond: -1 | 1): void {
  const { content } = bound;
  if (typeof content === 'string') key?.noteUse('text');
  if (!key || key.isSetting || bound.sides !== 0) return;
  if (typeof content === 'string') key.noteConstant(content);
  if (typeof content !== 'number' || !Number.isFinite(content)) return;
  key.noteConstant(content);
  key.noteConstant(content + beyond);
  // Two values on each side of the bound show an intransitive tie. Lengths and counts have none below zero.
  const lower = Math.min(content, content + beyond) - 1;
  if (lower >= 0) key.noteConstant(lower);
}
