import ts from 'typescript';
import type { Entity } from '../../compiler/entity.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';
import { placeholder } from '../../facts/key-order.js';
import { crashed, rejected, unsupported } from './interruptions.js';
import { type KeyTraits, traitsOfType } from './keys.js';
import type { Knowledge, Run } from './model.js';
import { constant, isMissing, opaque, type Value } from './values.js';

/** `holder[name]`, where `node` is the syntax that reads it. */
export function readMember(run: Run, holder: Value, name: Value, node: ts.Node): Value {
  assertPresent(holder);
  const { knowledge } = run.model;
  const fixedName = name.key || name.sides !== 0 || name.content === opaque ? undefined : String(name.content);
  if (holder.items && fixedName !== undefined) {
    return fixedName === 'length' ? constant(holder.items.length) : (holder.items[Number(fixedName)] ?? fail());
  }
  if (fixedName === 'length' && !holder.key && typeof holder.content === 'string')
    return constant(holder.content.length);
  if (fixedName === undefined) {
    return run.model.read(`${holder.shape}[${name.shape}]`, [holder, name], () => lookupTraits(knowledge, node));
  }
  const shape = /^[#A-Za-z_$][\w$]*$/.test(fixedName)
    ? `${holder.shape}.${fixedName}`
    : `${holder.shape}[${/^\d+$/.test(fixedName) ? fixedName : name.shape}]`;
  return run.model.read(shape, [holder], () => memberTraits(run, holder, fixedName, node));
}

export function assertPresent({ content, key }: Value): void {
  key?.noteUse('holder');
  if (isMissing(content))
    throw key && !key.isSetting && (key.uses.has('truth') || key.uses.has('absence')) ? crashed : rejected;
}

/** The traits of a table's entry or a call's result. Such a value is missing only if the comparator asks. */
export function lookupTraits({ checker }: Knowledge, node: ts.Node): KeyTraits {
  const traits = traitsOfType(checker.typeOf(node));
  return traits.missing.length > 0 || ts.isCallExpression(node) ? traits : { ...traits, missing: [undefined] };
}

function memberTraits(run: Run, holder: Value, name: string, node: ts.Node): KeyTraits {
  const { knowledge } = run.model;
  const { checker } = knowledge;
  const { hasStrictNulls } = checker;
  const member = holder.key?.traits.type?.member(name);
  const declared = member && traitsOfType(member.type);
  // The type as written needs the whole call to be checked, so it is asked for last.
  const traits = declared?.type ? declared : traitsOfType(checker.typeOf(node));
  if (holder.sides === 0) return traits;
  if (knowledge.isEnsured(name)) return { ...traits, kind: filledKindOf(traits), absence: 'never' };

  const isNarrowed = (): boolean => {
    const { kinds } = checker.typeOf(node);
    return hasStrictNulls && !kinds.has('undefined') && !kinds.has('unknown');
  };
  const isUnchecked = !hasStrictNulls || isInJavaScript(node);
  const hidden = isUnchecked ? [undefined, null] : /^\d+$/.test(name) ? [undefined] : [];
  const missing = traits.missing.length === 0 ? hidden : traits.missing;
  const isOptional =
    member && traits.kind !== 'untyped' && isDeclaredOptional(member, traits) && !isPartial(holder) && !isNarrowed();
  const isAskedFor = knowledge.keys.has(`(${JSON.stringify(name)} in ${holder.shape})`);
  // A detail that only breaks a tie, such as the column after the line, tends to be present on both sides or on neither.
  const isDetail = holder.shape !== placeholder && run.comparisons.length > 0;
  return {
    ...traits,
    declaration: member?.declaration,
    missing,
    absence: isOptional && !isDetail && !isAskedFor ? 'declared' : 'tested',
  };
}

/** In `number | 'auto'` the word stands for a missing number, so a member that was seen to is a number. */
function filledKindOf({ kind, type }: KeyTraits): KeyTraits['kind'] {
  const others = type?.isUnion ? type.parts.filter(({ literal }) => typeof literal !== 'string') : [];
  return others.length === 1 && others[0].isAnyNumber ? 'number' : kind;
}

/** A class field that starts out undefined is mostly filled in later, which types do not show. */
function isDeclaredOptional(member: Entity, { missing }: KeyTraits): boolean {
  if (member.isBuiltIn) return false;
  if (member.isOptional) return true;
  return missing.includes(undefined) && member.declarations.some((declaration) => !isField(declaration));
}

/** A type whose every member is optional, such as a row of any selection of columns, says nothing about one of them. */
function isPartial(holder: Value): boolean {
  const members = holder.key?.traits.type?.nonNull.members ?? [];
  return members.length > 3 && members.every(({ isOptional }) => isOptional);
}

function isField(declaration: ts.Declaration): boolean {
  return (
    ts.isClassElement(declaration) || ts.isBinaryExpression(declaration) || ts.isPropertyAccessExpression(declaration)
  );
}

function fail(): never {
  throw unsupported;
}
