import ts from 'typescript';
import { type CollectionKind, commonKindOf } from './collection-kind.js';
import type { Entity } from './entity.js';
import type { Translator } from './translator.js';
import { compositeKindOf, primitiveKindOf, type ValueKind } from './value-kinds.js';

export interface Signature {
  readonly parameters: readonly Entity[];
  readonly declaration: ts.SignatureDeclaration | ts.JSDocSignature | undefined;
  readonly result: Type;
}

/** A static type, in the terms that the rules ask in. Questions about members ignore `null` and `undefined`. */
export class Type {
  readonly #translator: Translator;
  readonly #native: ts.Type;
  #alternatives: readonly Type[] | undefined;
  #kinds: ReadonlySet<ValueKind> | undefined;
  #collectionKind: CollectionKind | undefined;
  #ancestry: readonly Entity[] | undefined;

  constructor(translator: Translator, native: ts.Type) {
    this.#translator = translator;
    this.#native = native;
  }

  /** What a value can be at run time. Enums and branded primitives count as their primitive. */
  get kinds(): ReadonlySet<ValueKind> {
    return (this.#kinds ??= new Set(
      this.alternatives
        .filter(({ isNever }) => !isNever)
        .map((type) => primitiveKindOf(type.#native) ?? compositeKindOf(type)),
    ));
  }

  /** Whether the type has values, and each is of one of these kinds. */
  is(...kinds: ValueKind[]): boolean {
    return this.kinds.size > 0 && [...this.kinds].every((kind) => kinds.includes(kind));
  }

  get mayBeMissing(): boolean {
    return this.kinds.has('undefined') || this.kinds.has('null');
  }

  /** Looks through unions of one kind, intersections, constraints, tuples and subclasses. */
  get collectionKind(): CollectionKind {
    return (this.#collectionKind ??= commonKindOf(this.present));
  }

  /** The members of a union, with type parameters replaced by their constraints. */
  get alternatives(): readonly Type[] {
    if (this.#alternatives) return this.#alternatives;
    if (this.isUnion) return (this.#alternatives = this.parts.flatMap((part) => part.alternatives));
    const constraint = this.isGeneric ? this.#checker.getBaseConstraintOfType(this.#native) : undefined;
    return (this.#alternatives =
      constraint && constraint !== this.#native ? this.#translator.type(constraint).alternatives : [this]);
  }

  /** The alternatives other than `null` and `undefined`. */
  get present(): readonly Type[] {
    return this.alternatives.filter((type) => !type.#has(ts.TypeFlags.Null | ts.TypeFlags.VoidLike));
  }

  get nonNull(): Type {
    return this.#translator.type(this.#checker.getNonNullableType(this.#native));
  }

  /** The members of a union or an intersection as written; otherwise the type alone. */
  get parts(): readonly Type[] {
    return this.#native.isUnionOrIntersection() ? this.#all(this.#native.types) : [this];
  }

  /** The one value of a literal type. */
  get literal(): string | number | boolean | undefined {
    if (this.#native.isStringLiteral() || this.#native.isNumberLiteral()) return this.#native.value;
    return this.#has(ts.TypeFlags.BooleanLiteral) ? this.text === 'true' : undefined;
  }

  /** The type of `xs[i]`. */
  get element(): Type | undefined {
    return this.#indexed(ts.IndexKind.Number);
  }

  /** The type of `table[name]`, for a record. */
  get entryByName(): Type | undefined {
    return this.#indexed(ts.IndexKind.String);
  }

  get isIndexed(): boolean {
    return this.#checker.getIndexInfosOfType(this.#apparent).length > 0;
  }

  /** The key type and the value type of a Map, also of a subclass. */
  get entry(): readonly Type[] {
    const parametersOf = (fn: Entity | undefined): readonly Entity[] => fn?.type.signatures.at(0)?.parameters ?? [];
    const valueAndKey = parametersOf(parametersOf(this.present.at(0)?.member('forEach')).at(0)).slice(0, 2);
    return valueAndKey.map(({ type }) => type).reverse();
  }

  get typeArguments(): readonly Type[] {
    const isReference = this.isObject && (this.#native as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    return isReference ? this.#all(this.#checker.getTypeArguments(this.#native as ts.TypeReference)) : [];
  }

  member(name: string): Entity | undefined {
    return this.#translator.entity(this.#apparent.getProperty(name));
  }

  get members(): readonly Entity[] {
    return this.#apparent.getProperties().map((symbol) => this.#translator.entity(symbol));
  }

  get iteratorMember(): Entity | undefined {
    return this.members.find(({ name }) => name.startsWith('__@iterator@'));
  }

  get signatures(): readonly Signature[] {
    return this.#native.getCallSignatures().map((signature) => this.#signature(signature));
  }

  get constructSignatures(): readonly Signature[] {
    return this.#native.getConstructSignatures().map((signature) => this.#signature(signature));
  }

  /** The class or interface that it is. */
  get entity(): Entity | undefined {
    return this.#translator.entity(this.#native.getSymbol());
  }

  /** The classes and interfaces that it is or extends, nearest first. */
  get ancestry(): readonly Entity[] {
    if (this.#ancestry) return this.#ancestry;
    const seen = new Set([this.#native]);
    for (const current of seen) {
      if (current.isIntersection()) for (const part of current.types) seen.add(this.#checker.getApparentType(part));
      const target = (current as Partial<ts.TypeReference>).target ?? current;
      if (target.isClassOrInterface()) for (const base of this.#checker.getBaseTypes(target)) seen.add(base);
    }
    return (this.#ancestry = [...seen].flatMap((type) => this.#translator.entity(type.getSymbol()) ?? []));
  }

  get aliasName(): string | undefined {
    return this.#native.aliasSymbol?.name;
  }

  /** As TypeScript prints it. */
  get text(): string {
    return this.#checker.typeToString(this.#native);
  }

  get isTuple(): boolean {
    return this.#checker.isTupleType(this.#native);
  }

  get isFixedTuple(): boolean {
    return this.isTuple && !((this.#native as ts.TupleTypeReference).target.combinedFlags & ts.ElementFlags.Variable);
  }

  get isAny(): boolean {
    return this.#has(ts.TypeFlags.Any);
  }

  get isUntyped(): boolean {
    return this.#has(ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  }

  get isNever(): boolean {
    return this.#has(ts.TypeFlags.Never);
  }

  get isUnion(): boolean {
    return this.#has(ts.TypeFlags.Union);
  }

  get isIntersection(): boolean {
    return this.#has(ts.TypeFlags.Intersection);
  }

  get isGeneric(): boolean {
    return this.#has(ts.TypeFlags.Instantiable);
  }

  get isTypeParameter(): boolean {
    return this.#has(ts.TypeFlags.TypeParameter);
  }

  /** An object type with a shape: not the keyword `object`. */
  get isObject(): boolean {
    return this.#has(ts.TypeFlags.Object);
  }

  /** `number` itself: no literal and no enum. */
  get isAnyNumber(): boolean {
    return this.#has(ts.TypeFlags.Number);
  }

  /** A template such as `${number}px`. */
  get isPattern(): boolean {
    return this.#has(ts.TypeFlags.TemplateLiteral);
  }

  get #checker(): ts.TypeChecker {
    return this.#translator.native;
  }

  get #apparent(): ts.Type {
    return this.#checker.getApparentType(this.isUnion ? this.nonNull.#native : this.#native);
  }

  #has(flags: ts.TypeFlags): boolean {
    return (this.#native.flags & flags) !== 0;
  }

  #all(types: readonly ts.Type[]): Type[] {
    return types.map((type) => this.#translator.type(type));
  }

  #indexed(kind: ts.IndexKind): Type | undefined {
    return this.#translator.type(this.#checker.getIndexTypeOfType(this.#apparent, kind));
  }

  #signature(signature: ts.Signature): Signature {
    const translator = this.#translator;
    return {
      parameters: signature.parameters.map((parameter) => translator.entity(parameter)),
      declaration: signature.declaration,
      get result(): Type {
        return translator.type(signature.getReturnType());
      },
    };
  }
}
