import type ts from 'typescript';
import { Compiler } from '../../../rules/compiler/loading/compiler.js';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { checkFile } from './check-file.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';
import type { CheckedFile, Notice, Results } from '../results.js';
import type { RuleSelection } from '../settings/rule-selection.js';
import { globalFilesOf } from '../../../rules/compiler/loading/globals.js';
import { parsedTarget, readTargets } from '../projects/targets.js';

/** Loads only what the targets import and what may declare globals, so that a few files of a large project are quick. */
export function checkProject(
  project: Project,
  view: FileView,
  selection: RuleSelection,
  onFileDone: () => void,
  reuse?: (program: ts.Program, compiler: Compiler) => ReadonlyMap<string, CheckedFile>,
): Results<CheckedFile> {
  const notices: Notice[] = [];
  const { fault } = project;
  if (fault) notices.push({ ...fault, text: `${fault.text} Its files were checked with default options.` });
  const texts = new Map(
    readTargets(project.targets, view, notices, project.named).map(({ file, text }) => [file, text]),
  );
  if (texts.size === 0) return { files: [], notices };

  const compiler = new Compiler(project, view);
  const program = compiler.programOf([...globalFilesOf(project, view), ...texts.keys()], texts);
  const known = reuse?.(program, compiler);
  const files = [...texts].flatMap(([file, source]): CheckedFile[] => {
    const sourceFile = parsedTarget(file, compiler, program, notices);
    const checked =
      sourceFile && (known?.get(file) ?? checkFile({ file, source }, program, sourceFile, selection, notices));
    onFileDone();
    return checked ? [checked] : [];
  });
  return { files, notices };
}
