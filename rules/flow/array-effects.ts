import ts from 'typescript';
import { asMemberAccess, numberLiteralOf } from '../compiler/syntax/expressions.js';
import type { ArrayEffect } from '../models/model.js';
import type { Mutation } from './mutations.js';

/** `undefined` for a method that only reads, and when the place gets another array. */
export function arrayEffectOf({ operation, args, model }: Mutation): ArrayEffect | undefined {
  if (operation === '[]=') return 'overwrites';
  if (operation === 'length=') return 'truncates';
  if (model?.mutates !== 'resizes') return model?.mutates === 'entries' ? undefined : model?.mutates;
  if (args.some(ts.isSpreadElement)) return numberLiteralOf(args[1] ?? args[0]) === 0 ? 'inserts' : 'resizes';
  if (args.length < 2) return 'truncates';
  if (args.length === 2 && numberLiteralOf(args[0]) === 0 && asMemberAccess(args[1])?.name === 'length')
    return 'truncates';
  const removed = numberLiteralOf(args[1]);
  const added = args.length - 2;
  if (removed === added) return 'overwrites';
  if (added === 0) return 'removes';
  return removed === 0 ? 'inserts' : 'resizes';
}

/** The position from which a removal or insertion moves elements, where an argument gives it. */
export function positionOf({ model, args }: Mutation): ts.Expression | undefined {
  return model?.mutates !== 'overwrites' && model?.mutates && model.positions ? args.at(model.positions[0]) : undefined;
}
