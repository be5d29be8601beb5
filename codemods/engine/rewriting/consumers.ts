import path from 'node:path';
import { Compiler, type Texts } from '../../../rules/compiler/loading/compiler.js';
import { describeError, newErrors } from './diagnostics.js';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { isDeclarationFile, relative } from '../../../rules/compiler/loading/paths.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';

/** A file of one project whose new declarations break another project. */
export interface Breakage {
  readonly file: string;
  readonly reason: string;
}

/** Type-checks a project against other projects' rewrites. `retyped` are the files whose declarations changed. */
export function breakagesIn(project: Project, view: FileView, texts: Texts, retyped: readonly string[]): Breakage[] {
  const own = new Set(project.targets);
  const compiler = new Compiler(project, view);
  const roots = [...new Set([...project.fileNames, ...own])];
  const after = compiler.programOf(roots, texts);
  const suspects = retyped.filter((file) => !own.has(file) && after.getSourceFile(file));
  if (suspects.length === 0) return [];
  const before = compiler.programOf(roots, new Map([...texts].filter(([file]) => own.has(file))), after);
  return suspects.flatMap((file) => {
    for (const dependent of compiler.dependentsOf([file])) {
      // Files of a third project are checked with that project's options.
      if (isDeclarationFile(dependent) || (texts.has(dependent) && !own.has(dependent))) continue;
      const [error] = newErrors(before, after, dependent, [], project.options);
      if (error) return [{ file, reason: describeError(error, relative(path.dirname(file), dependent)) }];
    }
    return [];
  });
}
