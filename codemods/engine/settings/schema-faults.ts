import { type ArrayNode, evaluate, type MemberNode, type ObjectNode, type ValueNode } from '@humanwhocodes/momoa';
import type { Schema } from './config-schema.js';
import { suggestionFor } from './nearest-name.js';

export interface Fault {
  readonly node: ValueNode | MemberNode;
  readonly text: string;
}

const typeNames = {
  object: 'an object',
  array: 'a list',
  string: 'a string',
  boolean: 'true or false',
  number: 'a number',
  integer: 'a whole number',
} as const;

/** Where a JSON value departs from a schema, in the words of its author. `name` is what to call the value. */
export function* faultsOf(node: ValueNode, schema: Schema, name: string): Generator<Fault, void> {
  const branches = schema.anyOf ?? [schema];
  const branch = branches.find((candidate) => fits(node, candidate));
  if (!branch) {
    const hint =
      node.type === 'String'
        ? suggestionFor(node.value, branches.flatMap((other) => other.enum ?? []).map(String))
        : '';
    const given =
      node.type === 'Object'
        ? typeNames.object
        : node.type === 'Array'
          ? typeNames.array
          : JSON.stringify(evaluate(node));
    yield { node, text: `${name} must be ${branches.map(describe).join(', or ')}, not ${given}.${hint}` };
  } else if (node.type === 'Object') yield* faultsOfMembers(node, branch, name);
  else if (node.type === 'Array') yield* faultsOfElements(node, branch, name);
}

export function keyOf({ name }: MemberNode): string {
  return name.type === 'String' ? name.value : name.name;
}

function fits(node: ValueNode, { type, enum: allowed, minimum = -Infinity }: Schema): boolean {
  if (allowed && !allowed.includes(evaluate(node))) return false;
  if (node.type === 'Number' && node.value < minimum) return false;
  if (type === 'integer') return node.type === 'Number' && Number.isInteger(node.value);
  return type === undefined || type === node.type.toLowerCase();
}

function describe({ type = 'string', enum: allowed, minimum }: Schema): string {
  if (!allowed) return typeNames[type] + (minimum === undefined ? '' : ` of at least ${minimum}`);
  return allowed.length > 8
    ? 'a name that "collection-contracts explain" shows'
    : `one of ${allowed.map((value) => JSON.stringify(value)).join(', ')}`;
}

function* faultsOfMembers(node: ObjectNode, schema: Schema, name: string): Generator<Fault, void> {
  const { properties = {}, required = [], additionalProperties } = schema;
  const known = Object.keys(properties).filter((key) => key !== '$schema');
  const seen = new Set<string>();
  for (const member of node.members) {
    const key = keyOf(member);
    if (seen.has(key)) yield { node: member, text: `"${key}" is given twice.` };
    seen.add(key);
    if (Object.hasOwn(properties, key)) yield* faultsOf(member.value, properties[key], `"${key}"`);
    else if (additionalProperties === false) {
      const [noun, all] =
        name === '"rules"'
          ? ['rule', '"collection-contracts explain" lists all rules.']
          : ['key', `The keys here are ${known.join(', ')}.`];
      yield { node: member, text: `unknown ${noun} "${key}".${suggestionFor(key, known) || ` ${all}`}` };
    }
  }
  for (const key of required) if (!seen.has(key)) yield { node, text: `${name} needs the key "${key}".` };
}

function* faultsOfElements(node: ArrayNode, schema: Schema, name: string): Generator<Fault, void> {
  const { items = {}, minItems = 0, maxItems = Infinity } = schema;
  const { length } = node.elements;
  if (length < minItems) yield { node, text: `${name} has too few entries; it needs ${minItems}.` };
  if (length > maxItems) yield { node, text: `${name} has too many entries; it takes ${maxItems}.` };
  for (const [index, { value }] of node.elements.entries()) {
    const item = Array.isArray(items) ? (items as Schema[])[index] : (items as Schema);
    if (item) yield* faultsOf(value, item, `entry ${index + 1} of ${name}`);
  }
}
