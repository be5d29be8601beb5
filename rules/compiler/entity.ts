import ts from 'typescript';
import { isPlatformFile, packageOf } from './packages.js';
import { hasModifier } from './syntax/declarations.js';
import type { Translator } from './translator.js';
import type { Type } from './type.js';

/** What a name stands for: a variable, a member, a function, a class or an interface. */
export class Entity {
  readonly #translator: Translator;
  readonly #native: ts.Symbol;

  constructor(translator: Translator, native: ts.Symbol) {
    this.#translator = translator;
    this.#native = native;
  }

  get name(): string {
    return this.#native.name;
  }

  /** The first declaration that gives it a value. */
  get declaration(): ts.Declaration | undefined {
    return this.#native.valueDeclaration;
  }

  get declarations(): readonly ts.Declaration[] {
    return this.#native.declarations ?? [];
  }

  /** Its type wherever it is read, before any narrowing. */
  get type(): Type {
    return this.#translator.type(this.#translator.native.getTypeOfSymbol(this.#native));
  }

  /** Whether the language, the DOM or Node declares it. */
  get isBuiltIn(): boolean {
    return this.declarations.some((declaration) => isPlatformFile(declaration.getSourceFile()));
  }

  /** The npm package that declares it. */
  get packageName(): string | undefined {
    const file = this.declarations.at(0)?.getSourceFile();
    return file && packageOf(file);
  }

  get isReadonly(): boolean {
    return this.declarations.some((declaration) => hasModifier(declaration, ts.ModifierFlags.Readonly));
  }

  get isImported(): boolean {
    return this.#has(ts.SymbolFlags.Alias);
  }

  get isOptional(): boolean {
    return this.#has(ts.SymbolFlags.Optional);
  }

  get isProperty(): boolean {
    return this.#has(ts.SymbolFlags.Property);
  }

  get isMethod(): boolean {
    return this.#has(ts.SymbolFlags.Method);
  }

  get isAccessor(): boolean {
    return this.#has(ts.SymbolFlags.Accessor);
  }

  get isEnum(): boolean {
    return this.#has(ts.SymbolFlags.Enum);
  }

  #has(flags: ts.SymbolFlags): boolean {
    return (this.#native.flags & flags) !== 0;
  }
}
