import type { FileView } from './file-view.js';
import { isComponent, isDeclarationFile } from './paths.js';
import { sizeLimits } from './size-limits.js';

/** Whether a file can affect the types of files that do not import it. Errs towards yes. */
export function mayDeclareGlobals(file: string, text: string | undefined): boolean {
  if (isDeclarationFile(file)) return true;
  if (text === undefined || text.length > sizeLimits.bytes) return false;
  if (/\bdeclare\s+(global|module)\b|<reference\s/.test(text)) return true;
  return !isComponent(file) && !/^(import|export)\b|\bmodule\.exports\b/m.test(text);
}

export function globalFilesOf({ fileNames }: { readonly fileNames: readonly string[] }, view: FileView): string[] {
  return fileNames.filter((file) => isDeclarationFile(file) || mayDeclareGlobals(file, view.readFile(file)));
}
