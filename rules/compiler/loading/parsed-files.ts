import ts from 'typescript';
import { fileTextOf } from './file-text.js';
import { parse } from './parsing.js';
import { isDeclarationFile } from './paths.js';

/** The options that leave a mark on a file when it is parsed and bound. */
const shapingOptions = [
  'target',
  'moduleDetection',
  'jsx',
  'jsxImportSource',
  'importHelpers',
  'strict',
  'alwaysStrict',
  'allowUnreachableCode',
  'allowUnusedLabels',
  'noFallthroughCasesInSwitch',
] as const;

/** Before 5.3, a program writes into each file where its imports lead. */
const filesHoldResolutions = /^5\.[0-2]$/.test(ts.versionMajorMinor);

const platformFile = /\/(lib(\.[\w.]+)?|@types\/node\/.*)\.d\.ts$/;

const shared = new Map<string, { readonly sourceFile: ts.SourceFile; readonly user: number }>();
let users = 0;

/** One project's access to the thread's syntax trees, so that a file is parsed and bound once for all that share it. */
export class ParsedFiles {
  readonly #user = ++users;
  readonly #shape: string;

  constructor(options: ts.CompilerOptions) {
    // Under Node's own resolution every file is a module unless the options say otherwise.
    const followsNode = ts.ModuleKind[options.module ?? ts.ModuleKind.None].startsWith('Node');
    this.#shape = JSON.stringify([followsNode, ...shapingOptions.map((name) => options[name])]);
    for (const [key, { user }] of shared) if (user < this.#user - 2 && !platformFile.test(key)) shared.delete(key);
  }

  /** `undefined` if the file nests too deeply. */
  get(file: string, text: string, settings: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    if (filesHoldResolutions && !platformFile.test(file)) return parse(file, text, settings);
    const key = `${isDeclarationFile(file) ? '' : this.#shape}:${settings.impliedNodeFormat}:${file}`;
    const known = shared.get(key)?.sourceFile;
    const sourceFile = known && fileTextOf(known) === text ? known : parse(file, text, settings);
    if (sourceFile) shared.set(key, { sourceFile, user: this.#user });
    return sourceFile;
  }
}
