import ts from 'typescript';
import { libraryName } from '../imports.js';
import type { FileView } from './file-view.js';
import { sizeLimits } from './size-limits.js';
import { ownPackage } from './own-package.js';
import { absolute, isDeclarationFile } from './paths.js';
import type { Project } from './projects.js';

/** Texts that stand in for the files' own. */
export type Texts = ReadonlyMap<string, string>;

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

/** The platform's declarations are large and the same for every project, so a thread parses them once. */
const platformFiles = new Map<string, ts.SourceFile | undefined>();

/** Builds programs for one project. They share every file whose text is the same. */
export class Compiler {
  /** Files that were left out of the program because TypeScript could overflow the stack on them. */
  readonly tooDeep = new Set<string>();
  readonly #options: ts.CompilerOptions;
  readonly #resolutions: ts.ModuleResolutionCache;
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  readonly #importers = new Map<string, Set<string>>();
  readonly #references = new Map<string, ts.ParsedCommandLine | undefined>();

  constructor(
    readonly project: Project,
    readonly view: FileView,
  ) {
    const { options, folder, isInferred } = project;
    this.#options = {
      ...options,
      ...(options.allowJs && { checkJs: true }),
      ...(isInferred && { moduleDetection: ts.ModuleDetectionKind.Force }),
      noEmit: true,
      noCheck: false,
    };
    const canonical = (name: string): string => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase());
    this.#resolutions = ts.createModuleResolutionCache(folder, canonical, this.#options);
  }

  /** Files of `previous` are reused where the text is the same. */
  programOf(rootNames: readonly string[], texts: Texts, previous?: ts.Program): ts.Program {
    const { view, project } = this;
    const imports: [importer: string, imported: string][] = [];
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.createCompilerHost(this.#options),
      getCurrentDirectory: () => project.folder,
      fileExists: (file) => texts.has(file) || view.fileExists(file),
      directoryExists: view.directoryExists,
      readFile: view.readFile,
      getSourceFile: (file, settings) => this.#sourceFile(file, settings, texts.get(file), previous),
      getModuleResolutionCache: () => this.#resolutions,
      getParsedCommandLine: (file) => this.#reference(file),
      resolveModuleNameLiterals: (literals, file, redirect, options, source) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(source, literal, redirect?.commandLine.options ?? options);
          const found = ts.resolveModuleName(literal.text, file, options, host, this.#resolutions, redirect, mode);
          if (found.resolvedModule) imports.push([file, found.resolvedModule.resolvedFileName]);
          return adjusted(found, literal.text, file);
        }),
      // As in an editor, a referenced project need not be built.
      useSourceOfProjectReferenceRedirect: () => true,
    };
    const program = ts.createProgram({
      rootNames,
      options: this.#options,
      projectReferences: project.references,
      host,
    });
    for (const [importer, resolved] of imports.splice(0)) {
      // An import of a referenced project resolves to its output, which stands for its source.
      const imported = program.getSourceFile(resolved)?.fileName ?? resolved;
      this.#importers.set(imported, (this.#importers.get(imported) ?? new Set<string>()).add(importer));
    }
    // Binding gives the nodes their parents. The host must not keep a chain of old programs alive.
    program.getTypeChecker();
    previous = undefined;
    return program;
  }

  importersOf(file: string): ReadonlySet<string> {
    return this.#importers.get(file) ?? new Set();
  }

  /** The files that import any of these, directly or through others. */
  dependentsOf(files: Iterable<string>): Set<string> {
    const dependents = new Set([...files].flatMap((file) => [...this.importersOf(file)]));
    for (const file of dependents) for (const importer of this.importersOf(file)) dependents.add(importer);
    return dependents;
  }

  #sourceFile(
    file: string,
    given: ts.ScriptTarget | ts.CreateSourceFileOptions,
    text: string | undefined,
    previous: ts.Program | undefined,
  ): ts.SourceFile | undefined {
    const settings = typeof given === 'object' ? given : { languageVersion: given };
    if (text !== undefined) {
      const known = previous?.getSourceFile(file);
      return known?.fileName === file && known.text === text ? known : this.#parse(file, text, settings);
    }
    const isPlatform = /\/node_modules\/(typescript\/lib|@types\/node)\/.*\.d\.ts$/.test(file);
    const cache = isPlatform ? platformFiles : this.#parsed;
    const key = isPlatform ? `${settings.languageVersion}:${settings.impliedNodeFormat}:${file}` : file;
    if (!cache.has(key)) cache.set(key, this.#parse(file, this.view.readFile(file), settings));
    return cache.get(key);
  }

  #parse(file: string, text: string | undefined, settings: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    if (text === undefined) return undefined;
    if (isDeclarationFile(file)) {
      // Documentation is most of a declaration file. TypeScript 5.3 can skip it.
      const jsDocParsingMode = (ts.JSDocParsingMode as typeof ts.JSDocParsingMode | undefined)?.ParseForTypeErrors;
      return ts.createSourceFile(file, text, { ...settings, jsDocParsingMode });
    }
    try {
      const sourceFile = ts.createSourceFile(file, text, settings);
      if (!isNestedTooDeeply(sourceFile)) return sourceFile;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      // The parser clears its state only when it finishes.
      ts.createSourceFile(file, '', settings);
    }
    this.tooDeep.add(file);
    return undefined;
  }

  #reference(file: string): ts.ParsedCommandLine | undefined {
    if (!this.#references.has(file)) {
      const { fileExists, readFile } = this.view;
      const host = { ...ts.sys, fileExists, readFile, onUnRecoverableConfigFileDiagnostic: (): undefined => undefined };
      this.#references.set(file, ts.getParsedCommandLineOfConfigFile(file, undefined, host));
    }
    return this.#references.get(file);
  }
}

function adjusted(found: Resolution, specifier: string, importer: string): Resolution {
  const { resolvedModule } = found;
  if (!resolvedModule) return specifier === libraryName ? ownLibrary() : found;
  // TypeScript reads no JavaScript under node_modules, even where that is the code being checked.
  const isOwn = specifier.startsWith('.') && importer.includes('/node_modules/') && !isDeclarationFile(importer);
  return isOwn
    ? { resolvedModule: { ...resolvedModule, isExternalLibraryImport: false, packageId: undefined } }
    : found;
}

function ownLibrary(): Resolution {
  const resolvedFileName = absolute(ownPackage.libraryTypes);
  const extension = isDeclarationFile(resolvedFileName) ? ts.Extension.Dts : ts.Extension.Ts;
  return { resolvedModule: { resolvedFileName, extension, isExternalLibraryImport: true } };
}

function isNestedTooDeeply(sourceFile: ts.SourceFile): boolean {
  let depth = 0;
  const visit = (node: ts.Node): boolean => {
    const isTooDeep = ++depth > sizeLimits.nesting || ts.forEachChild(node, visit) === true;
    depth--;
    return isTooDeep;
  };
  return visit(sourceFile);
}
