import ts from 'typescript';
import { memoBySyntax } from '../../../rules/compiler/memo.js';
import type { TextEdit } from '../../../rules/rewrites/rewrite.js';
import { positionAfter } from './positions.js';

export interface CompileError {
  readonly code: number;
  readonly start: number;
  readonly text: string;
}

/** What other files see of a file: its declarations, as `tsc` would emit them. */
interface Surface {
  readonly text: string | undefined;
  readonly diagnostics: readonly ts.Diagnostic[];
}

/** A checker suggests spellings for its first few unknown names only, so the same error comes with either code. */
const withoutSuggestion = new Map([
  ...[2552, 2570, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2867, 2868].map((code) => [code, 2304] as const),
  [2833, 2503],
]);

/** The errors of a file in `after` that it did not have in `before`. `options` are the project's own. */
export function newErrors(
  before: ts.Program,
  after: ts.Program,
  file: string,
  edits: readonly TextEdit[],
  options: ts.CompilerOptions,
): CompileError[] {
  const sourceFile = after.getSourceFile(file);
  if (!sourceFile)
    return before.getSourceFile(file) ? [{ code: 0, start: -1, text: 'The file nests too deeply.' }] : [];
  const isJavaScript = (sourceFile.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  const isUnchecked = isJavaScript && !options.checkJs && !/^\s*\/\/\s*@ts-check\b/m.test(sourceFile.text);
  const withDeclarations = edits.length > 0 && (options.declaration ?? options.composite ?? false);
  const errorsIn = (program: ts.Program): CompileError[] =>
    errorsOf(program, file, withDeclarations).filter((error) => !(isUnchecked && wantsAnnotation(error)));

  const found = errorsIn(after);
  if (found.length === 0) return [];
  const old = errorsIn(before).map((error) => ({ ...error, start: positionAfter(edits, error.start) }));
  const unmatched = (errors: CompileError[], isSame: (a: CompileError, b: CompileError) => boolean): CompileError[] =>
    errors.filter((error) => {
      const index = old.findIndex((candidate) => candidate.code === error.code && isSame(candidate, error));
      return index < 0 || old.splice(index, 1).length === 0;
    });
  const moved = unmatched(found, (a, b) => a.start === b.start);
  const added = unmatched(moved, (a, b) => wordsOf(a.text) === wordsOf(b.text));
  // In JavaScript that nobody type-checks, one complaint may take the place of another.
  const parses = after.getSyntacticDiagnostics(sourceFile).length === 0;
  return isUnchecked && parses && added.length <= old.length ? [] : added;
}

export function describeError({ code, text }: CompileError, otherFile?: string): string {
  return `It would add an error${otherFile ? ` to ${otherFile}` : ''}: ${text}${code ? ` (TS${code})` : ''}`;
}

/** Whether other files may see different types in this one. Yes, if TypeScript cannot tell. */
export function changesDeclarations(before: ts.Program, after: ts.Program, file: string): boolean {
  const [old, current] = [before, after].map((program) => surfaceOf(program, file).text);
  return old === undefined || current === undefined || (old !== current && wordsOf(old) !== wordsOf(current));
}

function errorsOf(program: ts.Program, file: string, withDeclarations: boolean): CompileError[] {
  const sourceFile = program.getSourceFile(file);
  if (!sourceFile) return [];
  return [
    ...program.getSyntacticDiagnostics(sourceFile),
    ...program.getSemanticDiagnostics(sourceFile),
    ...(withDeclarations ? surfaceOf(program, file).diagnostics : []),
  ]
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map(({ code, start = -1, messageText }) => ({
      code: withoutSuggestion.get(code) ?? code,
      start,
      text: (typeof messageText === 'string' ? messageText : messageText.messageText).replace(
        / (Did you mean|Do you need) .*/,
        '',
      ),
    }));
}

/** An implicit `any`, the `never` that an empty array holds until it is given a type, or a missing `!`. */
function wantsAnnotation({ code, text }: CompileError): boolean {
  const lacksAssertion = /is possibly 'undefined'|type '(.+) \| undefined' is not assignable to .*type '\1'/i.test(
    text,
  );
  return (code >= 7005 && code <= 7053) || text.endsWith("type 'never'.") || lacksAssertion;
}

/** Two checkers may print the members of a union in different orders. */
function wordsOf(text: string): string {
  return text
    .split(/([\w$]+)|\s+|([^])/)
    .filter(Boolean)
    .sort()
    .join(' ');
}

const surfacesOf = memoBySyntax<ts.Program, Map<string, Surface>>(() => new Map());

function surfaceOf(program: ts.Program, file: string): Surface {
  const surfaces = surfacesOf(program);
  let surface = surfaces.get(file);
  if (!surface) surfaces.set(file, (surface = emitSurface(program, file)));
  return surface;
}

/** The sixth argument is how `tsc --incremental` gets declarations whatever the options say. */
type ForcedEmit = (...args: [...Parameters<ts.Program['emit']>, forceDeclarations: boolean]) => ts.EmitResult;

function emitSurface(program: ts.Program, file: string): Surface {
  const sourceFile = program.getSourceFile(file);
  let text: string | undefined;
  if (!sourceFile) return { text, diagnostics: [] };
  const keep = (name: string, content: string): void => {
    if (!name.endsWith('.map')) text = content.replace(/^\s*(\/\*\*[^]*?\*\/|\/\/.*)\s*$/gm, '');
  };
  try {
    const { diagnostics } = (program.emit as ForcedEmit)(sourceFile, keep, undefined, true, undefined, true);
    return { text, diagnostics };
  } catch {
    // TypeScript fails assertions on some JavaScript. The files that import this one are then checked instead.
    return { text: undefined, diagnostics: [] };
  }
}
