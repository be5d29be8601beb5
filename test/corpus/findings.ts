import path from 'node:path';
import ts from 'typescript';
import type { RuleSetting } from '../../rules/framework/presets.js';
import { messageOf, runRule } from '../../rules/framework/run-rule.js';
import { applyEdits } from '../../rules/rewrites/edits.js';
import { ImportPlan } from '../../rules/rewrites/import-plan.js';
import type { Rewrite } from '../../rules/rewrites/rewrite.js';
import { projectOf } from './install.js';
import type { CorpusPackage } from './packages.js';

export interface CorpusFinding {
  rule: string;
  /** `project/file:line:column` */
  at: string;
  message: string;
  sourceLine: string;
  rewrites: string[];
}

export interface PackageResult {
  lines: number;
  findings: CorpusFinding[];
  crashes: string[];
  millisecondsByRule: Map<string, number>;
}

export function checkPackage(entry: CorpusPackage, settings: RuleSetting[]): PackageResult {
  const project = projectOf(entry);
  const { config } = ts.readConfigFile(path.join(project, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, project);
  const program = ts.createProgram(fileNames, options, ts.createCompilerHost(options, true));
  program.getTypeChecker();
  const result: PackageResult = { lines: 0, findings: [], crashes: [], millisecondsByRule: new Map() };
  for (const fileName of fileNames) {
    const file = program.getSourceFile(fileName);
    if (!file || file.isDeclarationFile) continue;
    const name = path.relative(path.dirname(project), fileName).replaceAll(path.sep, '/');
    result.lines += file.getLineStarts().length - 1;
    for (const { rule, options } of settings) {
      const started = performance.now();
      try {
        for (const finding of runRule(rule, program, file, options)) {
          const { line, character } = file.getLineAndCharacterOfPosition(finding.node.getStart());
          result.findings.push({
            rule: rule.name,
            at: `${name}:${line + 1}:${character + 1}`,
            message: messageOf(rule, finding),
            sourceLine: file.text.split('\n')[line].trim().slice(0, 160),
            rewrites: finding.rewrites.flatMap((rewrite) => preview(rewrite, program, file)),
          });
        }
      } catch (error) {
        result.crashes.push(`${rule.name} crashed on ${name}: ${(error as Error).stack}`);
      }
      const before = result.millisecondsByRule.get(rule.name) ?? 0;
      result.millisecondsByRule.set(rule.name, before + performance.now() - started);
    }
  }
  return result;
}

/** The lines that a rewrite changes, as they would be. */
function preview(rewrite: Rewrite, program: ts.Program, file: ts.SourceFile): string[] {
  const edits = new ImportPlan(program, file).draftOf(rewrite)?.edits;
  if (!edits) return [];
  const before = new Set(file.text.split('\n'));
  const changed = applyEdits(file.text, edits)
    .split('\n')
    .filter((line) => !before.has(line));
  return [`${rewrite.kind}: ${changed.map((line) => line.trim()).join(' ⏎ ')}`];
}
