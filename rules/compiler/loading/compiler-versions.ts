import ts from 'typescript';
import type { FileView } from './file-view.js';
import { installedFolderOf, manifestAt } from './manifests.js';

/** Options that some TypeScript from 5.1 to 7 knows, and 5.0 does not. */
const laterOptions = new Set([
  'builders',
  'checkers',
  'deduplicatePackages',
  'disableDynamicImportExtensionRewriting',
  'erasableSyntaxOnly',
  'isolatedDeclarations',
  'libReplacement',
  'noCheck',
  'noUncheckedSideEffectImports',
  'pprofDir',
  'quiet',
  'rewriteRelativeImportExtensions',
  'singleThreaded',
  'stableTypeOrdering',
  'strictBuiltinIteratorReturn',
]);

const unknownOption = new Set([5023, 5025]);
const unknownValue = 6046;

/** If the error only says that the tsconfig was written for another TypeScript: the options that come closest. */
export function standInFor(error: ts.Diagnostic, options: ts.CompilerOptions): ts.CompilerOptions | undefined {
  const name = /'(?:--)?(\w+)'/.exec(ts.flattenDiagnosticMessageText(error.messageText, ' '))?.[1] ?? '';
  if (unknownOption.has(error.code)) return laterOptions.has(name) ? {} : undefined;
  if (error.code !== unknownValue) return undefined;
  const { file, start = 0, length = 0 } = error;
  const value = file?.text.slice(start + 1, start + length - 1).toLowerCase() ?? '';
  const isEdition = /^es(20\d\d|next)\b/.test(value);
  if (name === 'target' && isEdition) return { target: ts.ScriptTarget.ESNext };
  if (name === 'lib' && /^(dom|webworker)\./.test(value)) return {};
  if (name === 'lib' && isEdition) return { lib: [...(options.lib ?? []).filter(Boolean), 'lib.esnext.d.ts'] };
  if (name === 'module' && /^node\d+$/.test(value)) return { module: ts.ModuleKind.NodeNext };
  if (name === 'module' && value === 'preserve') {
    return { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
  }
  return undefined;
}

/** TypeScript 6 changed the defaults. These are the ones that the project's own version gives to unset options. */
export function earlierDefaults(options: ts.CompilerOptions, folder: string, view: FileView): ts.CompilerOptions {
  if (parseInt(ts.version) < 6) return {};
  const installed = installedFolderOf('typescript', folder, view);
  const major = parseInt((installed && manifestAt(installed, view)?.version) ?? '');
  if (major >= 6) return {};
  const everyTypesPackage = { types: ['*'] };
  if (Number.isNaN(major)) return everyTypesPackage;
  const followsNode = ts.ModuleKind[options.module ?? ts.ModuleKind.None].startsWith('Node');
  return {
    ...everyTypesPackage,
    strict: false,
    ...(!followsNode && { target: ts.ScriptTarget.ES5 }),
    ...(options.module === undefined &&
      (options.target ?? 0) <= ts.ScriptTarget.ES5 && { module: ts.ModuleKind.CommonJS }),
    ...(!followsNode &&
      options.module !== ts.ModuleKind.Preserve && { moduleResolution: ts.ModuleResolutionKind.Node10 }),
  };
}
