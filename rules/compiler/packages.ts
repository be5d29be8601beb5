import ts from 'typescript';
import { memoBySyntax } from './memo.js';

/** The name of the npm package that holds a file. */
export const packageOf = memoBySyntax((file: ts.SourceFile): string | undefined => {
  const installed = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(file.fileName);
  if (installed) return installed[1].replace(/^@types\//, '');
  const manifest = ts.findConfigFile(file.fileName, (path) => ts.sys.fileExists(path), 'package.json');
  const read = manifest === undefined ? undefined : ts.readConfigFile(manifest, (path) => ts.sys.readFile(path));
  const name = (read?.config as { name?: unknown } | undefined)?.name;
  return typeof name === 'string' ? name : undefined;
});

export const isPlatformFile = memoBySyntax(
  (file: ts.SourceFile): boolean =>
    file.isDeclarationFile &&
    /(^|\/)lib(\.[\w.]+)?\.d\.ts$|\/@types\/(node|web)\/|\/@typescript\/lib-/.test(file.fileName),
);
