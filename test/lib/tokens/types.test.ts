import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const common = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2018, types: [] };
const declarations = new Map<string, string>();

beforeAll(() => {
  const options = {
    ...common,
    lib: ['lib.es2022.d.ts'],
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  };
  ts.createProgram([pathOf('../../../lib/index.ts')], options).emit(undefined, (path, text) =>
    declarations.set(path, text),
  );
});

// Map and Set gain methods with `lib`, and the containers must keep up with both ends of the range.
it.each(['es2018', 'esnext'])('has containers that pass for Map and Set with lib %s', (lib) => {
  const options = { ...common, lib: [`lib.${lib}.d.ts`], noEmit: true, skipDefaultLibCheck: true };
  const host = ts.createCompilerHost(options);
  const hasDeclaration = (path: string) => declarations.has(path.replace(/\.ts$/, '.d.ts'));
  host.fileExists = (path) => declarations.has(path) || (!hasDeclaration(path) && ts.sys.fileExists(path));
  host.readFile = (path) => declarations.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([pathOf('fixtures/container-uses.ts')], options, host);

  expect(program.getSourceFile(pathOf('../../../lib/sorted/sorted-map.d.ts'))).toBeDefined();
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
});
