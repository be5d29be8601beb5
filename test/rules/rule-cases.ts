import path from 'node:path';
import { RuleTester } from '@typescript-eslint/rule-tester';
import ts from 'typescript';
import { afterAll, describe, expect, it } from 'vitest';
import { toESLintRule } from '../../rules/framework/eslint-rule.js';
import type { PresetName, Rule, RuleOptions } from '../../rules/framework/rule.js';
import { type Finding, messageOf, runRule } from '../../rules/framework/run-rule.js';
import { applyEdits } from '../../rules/rewrites/edits.js';
import { type Draft, ImportPlan } from '../../rules/rewrites/import-plan.js';
import { offersOf } from '../../rules/rewrites/offers.js';
import type { Rewrite } from '../../rules/rewrites/rewrite.js';
import { fixtures, programOf } from './in-memory-program.js';

RuleTester.afterAll = afterAll;
RuleTester.describe = describe;
RuleTester.it = it;

export interface Case {
  /** In an invalid case, `«` and `»` enclose each reported node. */
  code: string;
  /** Whether the code is JavaScript. */
  js?: boolean;
  /** Files that the code imports, by name. */
  files?: Record<string, string>;
  strictness?: PresetName;
  options?: RuleOptions;
}

export interface InvalidCase extends Case {
  /** One for all findings, or one for each. */
  messageId: string | string[];
  /** Part of the first finding's message. */
  message?: string;
  /** The first finding's rewrites: their class and the whole resulting file, less the library's import line. */
  rewrites?: [Rewrite['kind'], string][];
  /** The files that its forms without the library give. */
  plain?: string[];
}

/** Runs a rule on a case. Each rewrite comes with the file that it gives. */
export function findingsIn(rule: Rule, { code, js, files, strictness, options }: Case) {
  const name = js ? 'untyped.js' : 'file.ts';
  const text = code.replace(/[«»]/g, '');
  const program = programOf({ ...files, [name]: text }, { moduleDetection: ts.ModuleDetectionKind.Force });
  const sourceFile = program.getSourceFile(path.join(fixtures, name))!;
  const given = { ...options, ...(strictness && { strictness }) };
  const findings = runRule(rule, program, sourceFile, given).map((finding) => ({
    ...finding,
    message: messageOf(rule, finding),
    ...offered(finding, program, sourceFile),
  }));
  return { name, text, program, sourceFile, given, findings };
}

/**
 * Tests a rule by itself and through ESLint, which must agree. Every rewrite must be of a class that the rule
 * declares and add no type error, and one that `migrate` applies must remove its finding.
 */
export function testRule(rule: Rule, cases: { valid: (string | Case)[]; invalid: InvalidCase[] }): void {
  const valid = cases.valid.map((item) => (typeof item === 'string' ? { code: item } : item));
  describe(rule.name, () => {
    it.each(valid)('accepts $code', (item) => {
      expect(findingsIn(rule, item).findings.map((finding) => finding.message)).toEqual([]);
    });
    it.each(cases.invalid)('reports $code', (item) => expectFindings(rule, item));
  });
  testThroughESLint(rule, valid, cases.invalid);
}

function expectFindings(rule: Rule, item: InvalidCase): void {
  const { text, findings, program, sourceFile } = findingsIn(rule, item);
  const marks = findings.flatMap(({ node }) => [
    { start: node.getStart(), end: node.getStart(), text: '«' },
    { start: node.end, end: node.end, text: '»' },
  ]);
  expect(applyEdits(text, marks)).toBe(item.code);
  expect(findings.length).toBeGreaterThan(0);
  expect(findings.map(({ messageId }) => messageId)).toEqual(
    Array.isArray(item.messageId) ? item.messageId : findings.map(() => item.messageId),
  );
  for (const { message } of findings) expect(message).not.toMatch(/\{\{\w+\}\}/);
  if (item.message) expect(findings[0].message).toContain(item.message);
  if (item.rewrites) expect(findings[0].results.map(({ kind, body }) => [kind, body])).toEqual(item.rewrites);

  if (item.plain)
    expect(findings[0].offers.filter(({ isPlain }) => isPlain).map(({ output }) => output)).toEqual(item.plain);

  for (const { kind, choice, output } of findings.flatMap(({ offers }) =>
    offers.map((offer) => ({ ...offer, kind: offer.rewrite.kind })),
  )) {
    expect(rule.meta.rewrites).toContain(kind);
    if (choice) expect(rule.meta.choices).toHaveProperty([choice]);
    const after = findingsIn(rule, { ...item, code: output });
    if (kind !== 'decision') expect(after.findings.length, output).toBeLessThan(findings.length);
    const errors = errorsIn(after.program, after.sourceFile);
    if (errors.length > 0) expect(errorsIn(program, sourceFile), output).toEqual(expect.arrayContaining(errors));
  }
}

function errorsIn(program: ts.Program, file: ts.SourceFile): string[] {
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((diagnostic) =>
    ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n'),
  );
}

/** ESLint rebuilds its program for each case, so it gets the first few, which shows that the two routes agree. */
function testThroughESLint(rule: Rule, valid: Case[], invalid: InvalidCase[]): void {
  const sample = <Item extends Case>(items: Item[]) =>
    items
      .filter((item) => !item.files)
      .slice(0, 3)
      .map((item) => findingsIn(rule, item));
  const inputOf = ({ name, text, given }: ReturnType<typeof findingsIn>) => ({
    code: text,
    filename: name,
    options: [given] as [RuleOptions],
  });
  const tester = new RuleTester({
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: fixtures } },
  });
  const isAutomatic = (offer: { kind: string; addsImport: boolean; isPlain: boolean }) =>
    offer.kind === 'equivalent' && !offer.addsImport && !offer.isPlain;
  tester.run(`${rule.name} in ESLint`, toESLintRule(rule), {
    valid: sample(valid).map(inputOf),
    invalid: sample(invalid)
      .filter(({ findings }) => findings.length === 1)
      .map((run) => {
        const [{ node, messageId, offers: results }] = run.findings;
        const { line, character } = run.sourceFile.getLineAndCharacterOfPosition(node.getStart());
        const suggestions = results
          .filter((result) => !isAutomatic(result))
          .map(({ description, output }) => ({ messageId: 'rewrite', data: { description }, output }));
        return {
          ...inputOf(run),
          output: results.find(isAutomatic)?.output ?? null,
          errors: [{ messageId, line: line + 1, column: character + 1, suggestions }],
        };
      }),
  });
}

/** `offers` is what the editor shows; `results` has the rule's own rewrites, with the class that it gave them. */
function offered(finding: Finding, program: ts.Program, sourceFile: ts.SourceFile) {
  const plan = new ImportPlan(program, sourceFile);
  const textsOf = (draft: Draft) => ({
    output: applyEdits(sourceFile.text, plan.editsWithImports(draft)),
    body: applyEdits(sourceFile.text, draft.edits),
    addsImport: draft.missing.length > 0,
  });
  return {
    offers: offersOf(finding, plan, { program, library: 'both' }).offers.map((offer) => ({
      ...offer,
      ...textsOf(offer.draft),
    })),
    results: finding.rewrites.flatMap((rewrite) => {
      const draft = plan.draftOf(rewrite);
      return draft ? [{ ...rewrite, ...textsOf(draft) }] : [];
    }),
  };
}
