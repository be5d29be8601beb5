import type ts from 'typescript';
import { Entity } from './entity.js';
import { Type } from './type.js';

/** Gives each of TypeScript's types and symbols one counterpart, so that `===` compares ours. */
export class Translator {
  readonly #types = new Map<ts.Type, Type>();
  readonly #entities = new Map<ts.Symbol, Entity>();

  constructor(readonly native: ts.TypeChecker) {}

  type(native: ts.Type): Type;
  type(native: ts.Type | undefined): Type | undefined;
  type(native: ts.Type | undefined): Type | undefined {
    let type = native && this.#types.get(native);
    if (native && !type) this.#types.set(native, (type = new Type(this, native)));
    return type;
  }

  entity(native: ts.Symbol): Entity;
  entity(native: ts.Symbol | undefined): Entity | undefined;
  entity(native: ts.Symbol | undefined): Entity | undefined {
    let entity = native && this.#entities.get(native);
    if (native && !entity) this.#entities.set(native, (entity = new Entity(this, native)));
    return entity;
  }
}
