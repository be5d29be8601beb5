import ts from 'typescript';
import { scriptOfComponent } from './components.js';
import { setFileText } from './file-text.js';
import { isComponent, isDeclarationFile, isJavaScript } from './paths.js';
import { sizeLimits } from './size-limits.js';

const scriptKinds = { '.js': ts.ScriptKind.JS, '.ts': ts.ScriptKind.TS, '.tsx': ts.ScriptKind.TSX };

/** Octal numbers and escapes, and decimals with a leading zero. TypeScript rejects them but reads them rightly. */
const validInSloppyMode = new Set([1085, 1121, 1487, 1488, 1489]);

/** The syntax tree of a file, or `undefined` if it nests so deeply that TypeScript could overflow the stack. */
export function parse(file: string, text: string, settings: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
  if (isDeclarationFile(file)) {
    // Documentation is most of a declaration file. TypeScript 5.3 can skip it.
    const jsDocParsingMode = (ts.JSDocParsingMode as typeof ts.JSDocParsingMode | undefined)?.ParseNone;
    return ts.createSourceFile(file, text, { ...settings, jsDocParsingMode });
  }
  try {
    const sourceFile = isComponent(file) ? parseComponent(file, text, settings) : parseScript(file, text, settings);
    setFileText(sourceFile, text);
    return isNestedTooDeeply(sourceFile) ? undefined : sourceFile;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The parser clears its state only when it finishes.
    ts.createSourceFile(file, '', settings);
    return undefined;
  }
}

/** What makes the file invalid as its runtime sees it. Without a program, types in JavaScript go unnoticed. */
export function syntaxErrorsOf(sourceFile: ts.SourceFile, program?: ts.Program): ts.DiagnosticWithLocation[] {
  const errors = program?.getSyntacticDiagnostics(sourceFile) ?? parseErrorsOf(sourceFile);
  return errors.filter(({ code }) => !(isJavaScript(sourceFile.fileName) && validInSloppyMode.has(code)));
}

function parseErrorsOf(sourceFile: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (sourceFile as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

function parseScript(file: string, text: string, settings: ts.CreateSourceFileOptions): ts.SourceFile {
  const sourceFile = ts.createSourceFile(file, text, settings);
  if (!isJavaScript(file) || parseErrorsOf(sourceFile).length === 0) return sourceFile;
  // In a browser's script, `<!--` and `-->` begin a comment.
  const plain = text.replace(/^([ \t]*)(?:<!(?=--)|--(?=>))/gm, '$1//');
  const retried = plain === text ? sourceFile : ts.createSourceFile(file, plain, settings);
  return syntaxErrorsOf(retried).length === 0 ? retried : sourceFile;
}

function parseComponent(file: string, source: string, settings: ts.CreateSourceFileOptions): ts.SourceFile {
  const { text, extension } = scriptOfComponent(file, source);
  // A component is a module, whether or not it imports anything.
  const setExternalModuleIndicator = (parsed: ts.SourceFile): void =>
    void Object.assign(parsed, { externalModuleIndicator: true });
  return ts.createSourceFile(file, text, { ...settings, setExternalModuleIndicator }, false, scriptKinds[extension]);
}

function isNestedTooDeeply(sourceFile: ts.SourceFile): boolean {
  let depth = 0;
  const visit = (node: ts.Node): boolean => {
    const isTooDeep = ++depth > sizeLimits.nesting || ts.forEachChild(node, visit) === true;
    depth--;
    return isTooDeep;
  };
  return visit(sourceFile);
}
