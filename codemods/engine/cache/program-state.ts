import ts from 'typescript';
import type { Compiler } from '../../../rules/compiler/loading/compiler.js';
import { fileTextOf } from '../../../rules/compiler/loading/file-text.js';
import { groupBy } from '../pairing.js';
import { digestOf } from './digest.js';

/** What a program was made of. Plain data. */
export interface ProgramState {
  /** For each file, a hash of its text and of where its imports led. */
  readonly files: ReadonlyMap<string, string>;
  /** The files that can affect those that do not import them, in the order in which they merge. */
  readonly globals: readonly string[];
}

export function stateOf(program: ts.Program, compiler: Compiler): ProgramState {
  const sourceFiles = program.getSourceFiles();
  const edges = sourceFiles.flatMap(({ fileName }) =>
    [...compiler.importersOf(fileName)].map((importer) => [importer, fileName]),
  );
  const imports = groupBy(edges, ([importer]) => importer);
  const digest = (sourceFile: ts.SourceFile): string =>
    digestOf(fileTextOf(sourceFile)) +
    digestOf(
      imports
        .get(sourceFile.fileName)
        ?.map(([, file]) => file)
        .sort() ?? [],
    );
  return {
    files: new Map(sourceFiles.map((sourceFile) => [sourceFile.fileName, digest(sourceFile)])),
    globals: sourceFiles.filter(affectsOthers).map(({ fileName }) => fileName),
  };
}

/** The files whose findings cannot differ between the two: nothing that they import has changed, nor anything global. */
export function undisturbedFiles(before: ProgramState, now: ProgramState, compiler: Compiler): Set<string> {
  const changed = [...now.files].filter(([file, digest]) => before.files.get(file) !== digest).map(([file]) => file);
  const disturbed = new Set([...changed, ...compiler.dependentsOf(changed)]);
  const hasSameGlobals =
    digestOf(before.globals) === digestOf(now.globals) && !now.globals.some((file) => disturbed.has(file));
  return new Set(hasSameGlobals ? [...now.files.keys()].filter((file) => !disturbed.has(file)) : []);
}

function affectsOthers(sourceFile: ts.SourceFile): boolean {
  // The binder gives a module its symbol, and notes what a CommonJS module assigns to a global.
  const { symbol, jsGlobalAugmentations } = sourceFile as {
    symbol?: ts.Symbol;
    jsGlobalAugmentations?: ts.SymbolTable;
  };
  const augments = (node: ts.Statement): boolean =>
    ts.isNamespaceExportDeclaration(node) ||
    (ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global'));
  return !symbol || jsGlobalAugmentations !== undefined || sourceFile.statements.some(augments);
}
