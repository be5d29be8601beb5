import ts from 'typescript';
import { fileTextOf } from './file-text.js';
import type { FileView } from './file-view.js';
import { ParsedFiles } from './parsed-files.js';
import { isComponent } from './paths.js';
import type { Project } from './projects.js';
import { Resolver } from './resolver.js';
import { parseTsconfig } from './tsconfig.js';
import { hostOf } from './view-host.js';

/** Texts that stand in for the files' own. */
export type Texts = ReadonlyMap<string, string>;

/** Builds programs for one project. They share every file whose text is the same. */
export class Compiler {
  /** Files that were left out of the program because TypeScript could overflow the stack on them. */
  readonly tooDeep = new Set<string>();
  readonly #options: ts.CompilerOptions;
  readonly #resolver: Resolver;
  readonly #parsedFiles: ParsedFiles;
  readonly #fromDisk = new Map<string, ts.SourceFile | undefined>();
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
    this.#resolver = new Resolver(folder, this.#options, view);
    this.#parsedFiles = new ParsedFiles(this.#options);
  }

  /** Files of `previous` are reused where the text is the same. A component's text includes its markup. */
  programOf(rootNames: readonly string[], texts: Texts, previous?: ts.Program): ts.Program {
    const { view, project } = this;
    const resolver = this.#resolver;
    const imports: [importer: string, imported: string][] = [];
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.createCompilerHost(this.#options),
      ...hostOf(view, project.folder),
      fileExists: (file) => texts.has(file) || view.fileExists(file),
      getSourceFile: (file, settings) => this.#sourceFile(file, settings, texts.get(file), previous),
      getModuleResolutionCache: () => resolver.cache,
      getParsedCommandLine: (file) => this.#reference(file),
      resolveModuleNameLiterals: (literals, file, redirect, options, source) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(source, literal, redirect?.commandLine.options ?? options);
          const found = resolver.resolve(literal.text, file, mode, redirect, host);
          if (found.resolvedModule) imports.push([file, found.resolvedModule.resolvedFileName]);
          return found;
        }),
      // As in an editor, a referenced project need not be built.
      useSourceOfProjectReferenceRedirect: () => true,
    };
    const program = ts.createProgram({
      rootNames: [...new Set([...rootNames, ...rootNames.flatMap((file) => resolver.macrosOf(file) ?? [])])],
      options: { ...this.#options, allowNonTsExtensions: rootNames.some(isComponent) },
      projectReferences: project.references,
      host,
      oldProgram: previous,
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
    text: string | undefined,
    previous: ts.Program | undefined,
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

  #reference(file: string): ts.ParsedCommandLine | undefined {
    if (!this.#references.has(file)) {
      const { parsed } = parseTsconfig(file, this.view);
      // TypeScript would take a component for its own output.
      this.#references.set(
        file,
        parsed && { ...parsed, fileNames: parsed.fileNames.filter((name) => !isComponent(name)) },
      );
    }
    return this.#references.get(file);
  }
}
