import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const common = { strict: true, module: ts.ModuleKind.NodeNext, types: [] };

function messagesOf(program: ts.Program): string {
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}));
}

it('has declarations that accept right uses and refuse wrong ones, with lib as low as es2018', () => {
  const entries = [pathOf('../../lib/index.ts'), pathOf('../../lib/laws/index.ts')];
  const declarations = new Map<string, string>();
  const emitOptions = {
    ...common,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2022.d.ts'],
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  };
  ts.createProgram(entries, emitOptions).emit(undefined, (path, text) => declarations.set(path, text));

  // The user sees the declarations in place of the source.
  const options = { ...common, target: ts.ScriptTarget.ES2018, lib: ['lib.es2018.d.ts'], noEmit: true };
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) =>
    declarations.has(path) || (!declarations.has(path.replace(/\.ts$/, '.d.ts')) && ts.sys.fileExists(path));
  host.readFile = (path) => declarations.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([pathOf('fixtures/uses.ts')], options, host);

  expect(program.getSourceFile(entries[0].replace(/\.ts$/, '.d.ts'))).toBeDefined();
  expect(messagesOf(program)).toBe('');
});
