import path from 'node:path';
import ts from 'typescript';
import type { FileView } from './file-view.js';
import { absolute, foldersUpFrom } from './paths.js';
import { type Notice, noticeOf } from './notice.js';

export interface Tsconfig {
  readonly file: string;
  readonly options: ts.CompilerOptions;
  readonly fileNames: ReadonlySet<string>;
  readonly references: readonly ts.ProjectReference[];
  /** Why `tsc` would refuse it. */
  readonly fault: Notice | undefined;
}

const emptyFilesList = 18002;
const noInputsFound = 18003;

/** Finds the tsconfig of a file as an editor does. Each is read once. */
export class Tsconfigs {
  readonly #read = new Map<string, Tsconfig>();
  readonly #extended = new Map<string, ts.ExtendedConfigCacheEntry>();

  constructor(readonly view: FileView) {}

  /** The one that includes the file: the nearest, one that it references, or one further up. Else the nearest. */
  of(file: string): Tsconfig | undefined {
    let nearest: Tsconfig | undefined;
    for (const folder of foldersUpFrom(path.dirname(file))) {
      if (path.basename(folder) === 'node_modules') break;
      for (const name of ['tsconfig.json', 'jsconfig.json']) {
        const candidate = absolute(folder, name);
        if (!this.view.fileExists(candidate)) continue;
        const config = this.at(candidate);
        if (config.fault && !nearest) return config;
        nearest ??= config;
        const owner = this.ownerAmong(config, file);
        if (owner && (config === nearest || !owner.fault)) return owner;
      }
    }
    return nearest;
  }

  /** The tsconfig, or the one among its references, that includes the file. Failing that, a broken reference. */
  ownerAmong(config: Tsconfig, file: string): Tsconfig | undefined {
    if (config.fileNames.has(file)) return config;
    const reachable = this.reachableFrom(config);
    return reachable.find(({ fileNames }) => fileNames.has(file)) ?? reachable.find(({ fault }) => fault);
  }

  /** The tsconfig and all that it references, directly or through others. */
  reachableFrom(config: Tsconfig): Tsconfig[] {
    const reachable = new Set([config]);
    for (const { references } of reachable) {
      for (const reference of references) reachable.add(this.at(ts.resolveProjectReferencePath(reference)));
    }
    return [...reachable];
  }

  at(file: string): Tsconfig {
    let config = this.#read.get(file);
    if (!config) this.#read.set(file, (config = this.#parse(file)));
    return config;
  }

  #parse(file: string): Tsconfig {
    const errors: ts.Diagnostic[] = [];
    const host: ts.ParseConfigFileHost = {
      useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => path.dirname(file),
      readDirectory: (...query) => ts.sys.readDirectory(...query),
      fileExists: this.view.fileExists,
      readFile: this.view.readFile,
      onUnRecoverableConfigFileDiagnostic: (diagnostic) => errors.push(diagnostic),
    };
    const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, host, this.#extended);
    if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
    const error = errors.find(({ code }) => code !== emptyFilesList && code !== noInputsFound);
    return {
      file,
      options: { ...parsed?.options },
      fileNames: new Set(parsed?.fileNames),
      references: parsed?.projectReferences ?? [],
      fault: error && noticeOf(error, file, 'broken tsconfig'),
    };
  }
}
