import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from '@typescript-eslint/utils';
import { getParserServices } from '@typescript-eslint/utils/eslint-utils';
import ts from 'typescript';
import { isMadeBy } from '../compiler/loading/engines.js';
import { scriptInOwnProgram } from './own-program.js';
import type { RuleOptions } from './rule.js';

export type Context = Readonly<TSESLint.RuleContext<string, [RuleOptions?]>>;
type Range = [start: number, end: number];

/** The script that TypeScript saw, and where its parts stand in the linted file. They differ in Vue and Svelte. */
export interface LintedScript {
  readonly program: ts.Program;
  readonly sourceFile: ts.SourceFile;
  /** How many lines of the file come before the linted text. */
  readonly linesBefore: number;
  rangeOfSpan(start: number, end: number): Range | undefined;
}

/** All rules share one answer for each parse. oxlint reuses its context and source code, but not the tree. */
const scripts = new WeakMap<TSESTree.Program, LintedScript | undefined>();

/** In the parser's program if there is one that the rules can read, or else in the plugin's own. */
export function lintedScript(context: Context, tree: TSESTree.Program): LintedScript | undefined {
  if (!scripts.has(tree)) {
    const { sourceCode, filename } = context;
    const program = sourceCode.parserServices?.program;
    const isBlock = (context.languageOptions.parser as { name?: string } | undefined)?.name === 'oxlint';
    scripts.set(
      tree,
      program && isMadeBy(ts, program)
        ? scriptInParsersProgram(sourceCode, filename, getParserServices(context))
        : scriptInOwnProgram(filename, sourceCode.text, isBlock),
    );
  }
  return scripts.get(tree);
}

function scriptInParsersProgram(
  sourceCode: Readonly<TSESLint.SourceCode>,
  filename: string,
  services: ParserServicesWithTypeInformation,
): LintedScript | undefined {
  const root = services.esTreeNodeToTSNodeMap.get(sourceCode.ast) as ts.SourceFile | undefined;
  const sourceFile = root ?? services.program.getSourceFile(filename);
  if (!sourceFile) return undefined;

  /** How far a statement moved, if its text stands unchanged in the linted file. */
  const shiftOf = (statement: ts.Node): number | undefined => {
    const text = statement.getText();
    const counterpart = services.tsNodeToESTreeNodeMap.get(statement) as TSESTree.Node | undefined;
    // The counterpart of an exported declaration leaves out `export`, so its end is the surer anchor.
    const starts = [counterpart && counterpart.range[1] - text.length, statement.getStart()];
    const start = starts.find((offset) => offset !== undefined && sourceCode.text.startsWith(text, offset));
    return start === undefined ? undefined : start - statement.getStart();
  };

  const rangeOfSpan = (start: number, end: number): Range | undefined => {
    if (sourceFile.text === sourceCode.text) return [start, end];
    // Beside a plain script, Vue's parser wraps `<script setup>` in a block of its own.
    const statement = sourceFile.statements
      .flatMap((candidate) => (ts.isBlock(candidate) ? candidate.statements : candidate))
      .find((candidate) => end <= candidate.end && !ts.isEmptyStatement(candidate));
    const shift = statement && shiftOf(statement);
    if (shift === undefined) return undefined;
    const isUnchanged = sourceCode.text.slice(start + shift, end + shift) === sourceFile.text.slice(start, end);
    return isUnchanged ? [start + shift, end + shift] : undefined;
  };

  return { program: services.program, sourceFile, linesBefore: 0, rangeOfSpan };
}
