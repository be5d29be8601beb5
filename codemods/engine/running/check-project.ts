import { createHash } from 'node:crypto';
import { messageOf } from '../../../rules/framework/run-rule.js';
import { Compiler } from '../projects/compiler.js';
import type { FileView } from '../files/file-view.js';
import { lintFile, type RuleFinding } from './lint-file.js';
import type { Project } from '../projects/projects.js';
import type { CheckedFile, Message, Notice, Results } from '../results.js';
import type { RuleSelection } from '../settings/rule-selection.js';
import { mayDeclareGlobals, parsedTarget, readTargets } from '../projects/targets.js';

/** Loads only what the targets import and what may declare globals, so that a few files of a large project are quick. */
export function checkProject(
  project: Project,
  view: FileView,
  selection: RuleSelection,
  onFileDone: () => void,
): Results<CheckedFile> {
  const notices: Notice[] = [];
  const { fault } = project;
  if (fault) notices.push({ ...fault, text: `${fault.text} Its files were checked with default options.` });
  const texts = new Map(readTargets(project.targets, view, notices).map(({ file, text }) => [file, text]));
  if (texts.size === 0) return { files: [], notices };

  const compiler = new Compiler(project, view);
  const context = project.fileNames.filter((file) => texts.has(file) || mayDeclareGlobals(file, view.readFile(file)));
  const program = compiler.programOf([...new Set([...context, ...texts.keys()])], texts);
  const files = [...texts].flatMap(([file, source]): CheckedFile[] => {
    const sourceFile = parsedTarget(file, compiler, program, notices);
    const messages = sourceFile && lintFile(program, sourceFile, selection, notices).map(toMessage);
    onFileDone();
    return messages ? [{ file, messages, ...(messages.length > 0 && { source }) }] : [];
  });
  return { files, notices };
}

function toMessage(finding: RuleFinding): Message {
  const { node, rule, severity, messageId, rewrites } = finding;
  const start = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  const end = node.getSourceFile().getLineAndCharacterOfPosition(node.end);
  // A formatter may change white space, quotes, semicolons, trailing commas and parentheses.
  const code = node.getText().replace(/[\s'";,()]/g, '');
  return {
    rule: rule.name,
    severity,
    messageId,
    text: messageOf(rule, finding),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    fingerprint: createHash('sha256').update(`${rule.name} ${messageId} ${code}`).digest('hex').slice(0, 16),
    rewrites: rewrites.map(({ kind, description }) => ({ kind, description })),
  };
}
