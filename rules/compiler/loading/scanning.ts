import { augmentsOthers, isInComment, isScript } from './globals.js';
import { isComponent, isJavaScript } from './paths.js';

/** What a file's text shows without being parsed. What only looks like an import or a declaration counts too. */
export interface Scan {
  readonly imports: readonly { readonly specifier: string; readonly form: 'static' | 'dynamic' | 'require' }[];
  readonly references: readonly { readonly kind: string; readonly name: string }[];
  readonly augments: boolean;
  readonly isScript: boolean;
}

const space = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//[^\n]*\n)*`;
const specifiers = new RegExp(
  String.raw`\b(from|import|require|module)${space}(\(${space})?["'\`]([^"'\`\n]+)["'\`]`,
  'g',
);
const directives = /\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)/g;

export function scan(file: string, text: string): Scan {
  if (file.endsWith('.json')) return { imports: [], references: [], augments: false, isScript: false };
  const mayBeJavaScript = isJavaScript(file) || isComponent(file);
  const imports: Scan['imports'][number][] = [];
  for (const { 1: keyword, 2: call, 3: specifier, index } of text.matchAll(specifiers)) {
    // JavaScript imports types in comments. Elsewhere a comment holds only examples.
    if (!mayBeJavaScript && isInComment(text, index)) continue;
    imports.push({
      specifier: detached(specifier),
      form: keyword === 'require' ? keyword : call ? 'dynamic' : 'static',
    });
  }
  const references = Array.from(text.matchAll(directives), ([, kind, name]) => ({ kind, name: detached(name) }));
  return { imports, references, augments: augmentsOthers(file, text), isScript: isScript(file, text) };
}

/** A slice of a string keeps the whole file's text alive. */
function detached(slice: string): string {
  return Buffer.from(slice).toString();
}
