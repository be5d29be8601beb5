import path from 'node:path';
import ts from 'typescript';
import { earlierDefaults, standInFor } from './compiler-versions.js';
import type { FileView } from './file-view.js';
import { type Notice, noticeOf } from './notice.js';
import { absolute } from './paths.js';
import { hostOf } from './view-host.js';

export interface Tsconfig {
  readonly file: string;
  readonly options: ts.CompilerOptions;
  readonly fileNames: ReadonlySet<string>;
  readonly references: readonly ts.ProjectReference[];
  /** What it extends and is not there, or the file itself. */
  readonly missing: readonly string[];
  /** Why `tsc` would refuse it, whatever its version. */
  readonly fault: Notice | undefined;
  /** Whether its `exclude` names the file or folder. */
  excludes(entry: string): boolean;
}

type ExtendedConfigs = Map<string, ts.ExtendedConfigCacheEntry>;

const noInputs = new Set([18002, 18003]);
const fileNotFound = new Set([5083, 6053]);

const components = ['.vue', '.svelte'].map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));

export function readTsconfig(file: string, view: FileView, extended: ExtendedConfigs): Tsconfig {
  const folder = path.dirname(file);
  const { parsed, errors } = parseTsconfig(file, view, extended);
  const options = { ...parsed?.options };
  const missing: string[] = [];
  let fault: Notice | undefined;
  for (const error of errors.filter(({ code }) => !noInputs.has(code))) {
    const notice = noticeOf(error, file, 'broken tsconfig');
    const standIn = standInFor(error, options);
    if (standIn) Object.assign(options, standIn);
    else if (fileNotFound.has(error.code)) missing.push(/'(.*)'/.exec(notice.text)?.[1] ?? file);
    else fault ??= notice;
  }
  return {
    file,
    // A missing base has most likely overridden the defaults.
    options: missing.length > 0 ? options : { ...earlierDefaults(options, folder, view), ...options },
    fileNames: new Set(parsed?.fileNames),
    references: parsed?.projectReferences ?? [],
    missing,
    fault,
    excludes: matcherOf((parsed?.raw as { exclude?: unknown } | undefined)?.exclude, folder),
  };
}

function parseTsconfig(
  file: string,
  view: FileView,
  extended: ExtendedConfigs,
): { parsed: ts.ParsedCommandLine | undefined; errors: ts.Diagnostic[] } {
  const errors: ts.Diagnostic[] = [];
  const host: ts.ParseConfigFileHost = {
    ...hostOf(view, path.dirname(file)),
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => errors.push(diagnostic),
  };
  const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, host, extended, undefined, components);
  if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
  return { parsed, errors };
}

const wildcards: Readonly<Record<string, string>> = { '/**': '(/.+)?', '*': '[^/]*', '?': '[^/]' };

function matcherOf(patterns: unknown, folder: string): (entry: string) => boolean {
  const sources = (Array.isArray(patterns) ? patterns : [])
    .filter((pattern) => typeof pattern === 'string')
    .map((pattern) => absolute(folder, pattern.replace('${configDir}', '.').replaceAll('\\', '/')))
    .map((pattern) => pattern.replace(/\/\*\*(?=\/|$)|[^\w/]/g, (mark) => wildcards[mark] ?? `\\${mark}`));
  const expression = new RegExp(`^(${sources.join('|')})($|/)`, ts.sys.useCaseSensitiveFileNames ? '' : 'i');
  return (entry) => sources.length > 0 && expression.test(entry);
}
