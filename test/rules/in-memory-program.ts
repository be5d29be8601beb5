import path from 'node:path';
import ts from 'typescript';

export const fixtures = path.join(import.meta.dirname, 'fixtures');

const config = ts.readConfigFile(path.join(fixtures, 'tsconfig.json'), ts.sys.readFile).config;
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, fixtures);
const parsedFromDisk = new Map<string, ts.SourceFile | undefined>();

/** A program over files named relative to the fixtures folder. Libraries are parsed once. */
export function programOf(files: Record<string, string>, overrides: ts.CompilerOptions = {}): ts.Program {
  const texts = new Map(Object.entries(files).map(([name, text]) => [path.join(fixtures, name), text]));
  const disk = ts.createCompilerHost(options, true);
  const host: ts.CompilerHost = {
    ...disk,
    fileExists: (name) => texts.has(name) || disk.fileExists(name),
    getSourceFile(name, version) {
      const text = texts.get(name);
      if (text !== undefined) return ts.createSourceFile(name, text, version, true);
      if (!parsedFromDisk.has(name)) parsedFromDisk.set(name, disk.getSourceFile(name, version));
      return parsedFromDisk.get(name);
    },
  };
  return ts.createProgram([...texts.keys()], { ...options, ...overrides }, host);
}
