import ts from 'typescript';
import { memoBySyntax } from '../memo.js';
import type { Compiler } from './compiler.js';
import { isSourceFile } from './paths.js';
import type { ProgramPlan } from './planner.js';

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

/** Not declared, but every supported version exports it. */
const { bindSourceFile } = ts as unknown as {
  bindSourceFile: (file: ts.SourceFile, options: ts.CompilerOptions) => void;
};

/** The files that a compiler has made ready for a checker. It parses an edited file anew, so that is not among them. */
const preparedBy = memoBySyntax((_compiler: Compiler) => new WeakSet<ts.SourceFile>());

/** Gives the program in which to analyse a file. It is the same for all files that the plan judged rightly. */
export type Programs = (file: string) => ts.Program;

export function lazyPrograms(compiler: Compiler, plan: ProgramPlan): Programs {
  const program = lazyProgramOf(compiler, plan);
  const globals = new Set(plan.globals);
  return (file) => {
    // The plan goes by text, and may take a script for a module. Its own names would then mean nothing.
    const sourceFile = program.getSourceFile(file);
    const isMisjudged = sourceFile && !globals.has(file) && declaresGlobals(sourceFile);
    return isMisjudged ? lazyProgramOf(compiler, { ...plan, globals: [...globals, file] }) : program;
  };
}

/** The binder gives a module its symbol, and notes what a JavaScript module assigns to a name that it lacks. */
function declaresGlobals(bound: ts.SourceFile): boolean {
  const { symbol, jsGlobalAugmentations } = bound as { symbol?: ts.Symbol; jsGlobalAugmentations?: ts.SymbolTable };
  return !symbol || jsGlobalAugmentations !== undefined;
}

/**
 * A program that starts with the plan's global files alone. Any other is parsed when it is first asked for, or when the
 * checker follows an import into it. Most declarations of packages never are.
 *
 * The checker follows an import through two methods of its program, and this replaces both. It serves for asking
 * about types, not for diagnostics or output.
 */
function lazyProgramOf(compiler: Compiler, plan: ProgramPlan): ts.Program {
  const { resolver } = compiler;
  const options = { ...compiler.options, noResolve: true, types: [], allowNonTsExtensions: true };
  const reader = compiler.host();
  // A program without a root would not load the platform's declarations.
  const emptyRoot = '/<empty>.d.ts';
  const host: ts.CompilerHost = {
    ...reader,
    getSourceFile: (name, settings) =>
      name === emptyRoot ? ts.createSourceFile(name, '', settings) : reader.getSourceFile(name, settings),
    resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
  };
  const program = ts.createProgram({ rootNames: [...plan.globals, emptyRoot], options, host });
  const loaded = new Map<string, ts.SourceFile | undefined>();
  const loadable = new Set<string>();

  const getResolvedModule = (file: ts.SourceFile, specifier: string, mode: ts.ResolutionMode): Resolution => {
    const found = resolver.resolve(specifier, file.fileName, mode);
    const target = resolver.fileToLoad(found);
    if (target) loadable.add(target);
    return found;
  };

  const admit = (file: ts.SourceFile): void => {
    loaded.set(file.fileName, file);
    if ('getResolvedModule' in program) return;
    // Before 5.3, the checker asks the file itself.
    const get = (specifier: string, mode: ts.ResolutionMode): Resolution => getResolvedModule(file, specifier, mode);
    Object.assign(file, { resolvedModules: { get, has: () => true, forEach: () => undefined } });
  };

  const prepare = (name: string): ts.SourceFile | undefined => {
    const known = compiler.parsedFile(name);
    if (known && preparedBy(compiler).has(known)) return known;
    // A program of this one file gives it what the checker expects: its path, its format and its list of imports.
    const file = ts
      .createProgram({ rootNames: [name], options: { ...options, noLib: true }, host })
      .getSourceFile(name);
    if (file) {
      bindSourceFile(file, options);
      preparedBy(compiler).add(file);
    }
    return file;
  };

  const load = (name: string): ts.SourceFile | undefined => {
    if (!loaded.has(name)) {
      const file = prepare(name);
      loaded.set(name, undefined);
      if (file) admit(file);
    }
    return loaded.get(name);
  };

  program.getSourceFiles().forEach(admit);
  const own = { ...program };
  Object.assign(program, {
    ...('getResolvedModule' in program && { getResolvedModule }),
    getSourceFile: (name: string) => (loadable.has(name) ? load(name) : loaded.get(name)),
  });
  program.getTypeChecker();

  const isInstalled = (name: string): boolean =>
    name.includes('/node_modules/') && !plan.project.folder.includes('/node_modules/');
  return {
    ...own,
    getSourceFile: load,
    // Only the project's own code. Asking parses all of it that the plan reaches.
    getSourceFiles: () =>
      plan.reached.flatMap((name) => (isSourceFile(name) && !isInstalled(name) ? (load(name) ?? []) : [])),
    isSourceFileFromExternalLibrary: ({ fileName }) => isInstalled(fileName),
  };
}
