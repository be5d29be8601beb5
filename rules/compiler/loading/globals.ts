import type { FileView } from './file-view.js';
import { isComponent, isDeclarationFile, isJavaScript } from './paths.js';
import { sizeLimits } from './size-limits.js';

// These go by text, so that no file is parsed to learn that it does not matter. They err towards yes.

/** Whether a file of a project must be loaded even if nothing imports it. */
export function mayDeclareGlobals(file: string, text: string | undefined): boolean {
  if (isDeclarationFile(file)) return true;
  if (text === undefined || text.length > sizeLimits.bytes) return false;
  return isScript(file, text) || augmentsOthers(file, text) || text.includes('<reference');
}

export function globalFilesOf({ fileNames }: { readonly fileNames: readonly string[] }, view: FileView): string[] {
  return fileNames.filter((file) => isDeclarationFile(file) || mayDeclareGlobals(file, view.readFile(file)));
}

/** Whether it neither imports nor exports, so that its top-level names are global. */
export function isScript(file: string, text: string): boolean {
  if (isComponent(file) || /^(import\b(?!\s*\()|export\b)/m.test(text)) return false;
  return !isJavaScript(file) || !occursInCode(/\bmodule\.exports\b|^exports\.|(?<![\w$.])require\(["']/gm, text);
}

/** Whether it adds to the globals or to another module, even if it is a module itself. */
export function augmentsOthers(file: string, text: string): boolean {
  const declaration = /declare\s+(?:global\b|module\s*["'])|export as namespace\b/g;
  if (occursInCode(declaration, text) || /<reference\s+lib\b/.test(text)) return true;
  if (!isJavaScript(file) && !isComponent(file)) return false;
  // In JavaScript, `App.items = []` at the top level declares `App` if the file does not.
  const assignments = text.matchAll(/^(?!(?:module|exports)\.)([\w$]+)(?:\.[\w$]+)+\s*=[^=]/gm);
  const names = new Set(Array.from(assignments, ([, name]) => name.replaceAll('$', '\\$')));
  return [...names].some((name) => !new RegExp(`\\b(var|let|const|function|class|import|as) ${name}\\b`).test(text));
}

function occursInCode(pattern: RegExp, text: string): boolean {
  for (const { index } of text.matchAll(pattern)) if (!isInComment(text, index)) return true;
  return false;
}

/** Whether the position is on a line that begins as a comment does. */
export function isInComment(text: string, position: number): boolean {
  const line = text.slice(text.lastIndexOf('\n', position) + 1, position);
  return /^\s*(\/\/|\*(?!\s*as\b))/.test(line) && !line.includes('*/');
}
