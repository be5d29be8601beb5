import ts from 'typescript';
import type { Entity } from './entity.js';
import { unwrap } from './syntax/wrappers.js';
import { Translator } from './translator.js';
import type { Type } from './type.js';

/** All that the rules know of a program. Nothing outside this folder sees TypeScript's own checker, types or symbols. */
export class Checker {
  static readonly #known = new WeakMap<ts.TypeChecker, Checker>();

  /** Any edit brings a new checker, so an answer that is kept with one cannot go stale. */
  static of(program: ts.Program): Checker {
    const native = program.getTypeChecker();
    let checker = Checker.#known.get(native);
    if (!checker) Checker.#known.set(native, (checker = new Checker(native, program.getCompilerOptions())));
    return checker;
  }

  /** Without it, a type does not show that a value may be `null` or `undefined`. */
  readonly hasStrictNulls: boolean;
  /** The caches of `memoByChecker`. */
  readonly memos: (Map<object, unknown> | undefined)[] = [];
  readonly #native: ts.TypeChecker;
  readonly #translator: Translator;
  readonly #types = new Map<ts.Node, Type>();
  readonly #entities = new Map<ts.Node, ts.Symbol | null>();

  private constructor(native: ts.TypeChecker, { strict, strictNullChecks }: ts.CompilerOptions) {
    this.#native = native;
    this.#translator = new Translator(native);
    this.hasStrictNulls = strictNullChecks ?? strict ?? Number.parseInt(ts.versionMajorMinor) >= 6;
  }

  /** The type of the expression as written, casts included. Ask only after the syntax fits: this is the costly call. */
  typeOf(node: ts.Node): Type {
    let type = this.#types.get(node);
    if (!type) this.#types.set(node, (type = this.#translator.type(this.#infer(node))));
    return type;
  }

  /** The type of the value under any casts and `!`; the cast's own type where nothing better is known. */
  uncastTypeOf(expression: ts.Expression): Type {
    const type = this.typeOf(unwrap(expression));
    return type.isUntyped ? this.typeOf(expression) : type;
  }

  /** The type that the place of the expression asks for. */
  expectedTypeOf(expression: ts.Expression): Type | undefined {
    return this.#translator.type(this.#native.getContextualType(expression));
  }

  /** What a name stands for in its own file; an import is not followed. */
  localEntityOf(name: ts.Node): Entity | undefined {
    return this.#translator.entity(this.#symbolOf(name));
  }

  /** What a name or a member access stands for, through imports. */
  entityOf(node: ts.Node): Entity | undefined {
    const symbol = this.#symbolOf(ts.isPropertyAccessExpression(node) ? node.name : node);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return this.#translator.entity(isAlias ? this.#native.getAliasedSymbol(symbol) : symbol);
  }

  declarationOf(node: ts.Node): ts.Declaration | undefined {
    return this.entityOf(node)?.declaration;
  }

  /** The declaration that a name would stand for if it were written at the node. */
  declarationInScope(node: ts.Node, name: string): ts.Declaration | undefined {
    return this.#native.getSymbolsInScope(node, ts.SymbolFlags.Value).find((symbol) => symbol.name === name)
      ?.valueDeclaration;
  }

  /** The declared parameter that takes an argument. It resolves overloads, which is costly. */
  declaredParameterAt(
    call: ts.CallExpression | ts.NewExpression,
    position: number,
  ): ts.ParameterDeclaration | undefined {
    const parameter = this.#native.getResolvedSignature(call)?.declaration?.parameters.at(position);
    return parameter && ts.isParameter(parameter) ? parameter : undefined;
  }

  enumValueOf(member: ts.EnumMember): string | number | undefined {
    return this.#native.getConstantValue(member);
  }

  /** Whether the file's top-level names are its own, not global. */
  isModule(file: ts.SourceFile): boolean {
    return this.#native.getSymbolAtLocation(file) !== undefined;
  }

  #infer(node: ts.Node): ts.Type {
    try {
      return this.#native.getTypeAtLocation(node);
    } catch (error) {
      // TypeScript fails its own assertions on some untyped code. That costs one type, not the file.
      if (error instanceof Error && error.message.startsWith('Debug Failure')) return this.#native.getAnyType();
      throw error;
    }
  }

  #symbolOf(name: ts.Node): ts.Symbol | undefined {
    let symbol = this.#entities.get(name);
    if (symbol === undefined) this.#entities.set(name, (symbol = this.#lookUp(name) ?? null));
    return symbol ?? undefined;
  }

  #lookUp(name: ts.Node): ts.Symbol | undefined {
    const { parent } = name;
    if (ts.isShorthandPropertyAssignment(parent) && parent.name === name) {
      return this.#native.getShorthandAssignmentValueSymbol(parent);
    }
    const symbol = ts.isExportSpecifier(parent)
      ? this.#native.getExportSpecifierLocalTargetSymbol(parent)
      : this.#native.getSymbolAtLocation(name);
    return symbol && this.#native.getExportSymbolOfSymbol(symbol);
  }
}
