import ts from 'typescript';
import { fileTextOf } from './file-text.js';
import type { FileView } from './file-view.js';
import { ParsedFiles } from './parsed-files.js';
import { isComponent } from './paths.js';
import type { Project } from './projects.js';
import { Resolver } from './resolver.js';
import { hostOf } from './view-host.js';

/** Texts that stand in for the files' own. */
export type Texts = ReadonlyMap<string, string>;

/** Builds programs for one project. They share every file whose text is the same. */
export class Compiler {
  /** Files that were left out of the program because TypeScript could overflow the stack on them. */
  readonly tooDeep = new Set<string>();
  readonly options: ts.CompilerOptions;
  readonly #parsedFiles: ParsedFiles;
  readonly #fromDisk = new Map<string, ts.SourceFile | undefined>();
  readonly #importers = new Map<string, Set<string>>();

  constructor(
    readonly project: Project,
    readonly view: FileView,
    readonly resolver = new Resolver(project, view),
  ) {
    const { options, isInferred } = project;
    this.options = {
      ...options,
      ...(options.allowJs && { checkJs: true }),
      ...(isInferred && { moduleDetection: ts.ModuleDetectionKind.Force }),
      noEmit: true,
      noCheck: false,
      // The sources of referenced projects are loaded like the project's own.
      composite: false,
      declaration: options.declaration ?? options.composite,
    };
    this.#parsedFiles = new ParsedFiles(this.options);
  }

  /** Files of `previous` are reused where the text is the same. A component's text includes its markup. */
  programOf(rootNames: readonly string[], texts: Texts, previous?: ts.Program): ts.Program {
    const { view, resolver } = this;
    const host: ts.CompilerHost = {
      ...this.host(),
      fileExists: (file) => texts.has(file) || view.fileExists(file),
      getSourceFile: (file, settings) => this.#sourceFile(file, settings, texts.get(file), previous),
      resolveModuleNameLiterals: (literals, file, _redirect, options, source) =>
        literals.map((literal) => {
          const found = resolver.resolve(literal.text, file, ts.getModeForUsageLocation(source, literal, options));
          const imported = found.resolvedModule?.resolvedFileName;
          if (imported) this.#importers.set(imported, (this.#importers.get(imported) ?? new Set<string>()).add(file));
          return found;
        }),
    };
    const program = ts.createProgram({
      rootNames: [...new Set([...rootNames, ...rootNames.flatMap((file) => resolver.macrosOf(file) ?? [])])],
      options: { ...this.options, allowNonTsExtensions: rootNames.some(isComponent) },
      host,
      oldProgram: previous,
    });
    // Binding gives the nodes their parents. The host must not keep a chain of old programs alive.
    program.getTypeChecker();
    previous = undefined;
    return program;
  }

  /** Reads and parses files as the view shows them. */
  host(): ts.CompilerHost {
    return {
      ...ts.createCompilerHost(this.options),
      ...hostOf(this.view, this.project.folder),
      getSourceFile: (file, settings) => this.#sourceFile(file, settings),
      getModuleResolutionCache: () => this.resolver.cache,
      ...{ resolveLibrary: (name: string, importer: string) => this.resolver.resolveLibrary(name, importer) },
    };
  }

  /** The file as it was last read, unless it has been forgotten. */
  parsedFile(file: string): ts.SourceFile | undefined {
    return this.#fromDisk.get(file);
  }

  /** Makes the next program read the file again. */
  forget(file: string): void {
    this.#fromDisk.delete(file);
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
    text?: string,
    previous?: ts.Program,
  ): ts.SourceFile | undefined {
    const settings = typeof given === 'object' ? given : { languageVersion: given };
    if (text !== undefined) {
      const known = previous?.getSourceFile(file);
      return known?.fileName === file && fileTextOf(known) === text ? known : this.#parse(file, text, settings);
    }
    if (!this.#fromDisk.has(file)) this.#fromDisk.set(file, this.#parse(file, this.view.readFile(file), settings));
    return this.#fromDisk.get(file);
  }

  #parse(file: string, text: string | undefined, settings: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    if (text === undefined) return undefined;
    const sourceFile = this.#parsedFiles.get(file, text, settings);
    if (!sourceFile) this.tooDeep.add(file);
    return sourceFile;
  }
}
