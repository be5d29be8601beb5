import type ts from 'typescript';
import type { Compiler } from '../../../rules/compiler/loading/compiler.js';
import { decode, type Encoding } from '../../../rules/compiler/loading/encoding.js';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { isMinified, limits } from '../files/limits.js';
import { causeOf, type Notice } from '../results.js';
import { syntaxErrorsOf } from '../../../rules/compiler/loading/parsing.js';
import { flowNoticeOf } from './flow.js';
import { noticeOf } from '../../../rules/compiler/loading/notice.js';

export interface Target {
  readonly file: string;
  readonly text: string;
  readonly encoding: Encoding;
}

/** Reads the files that can be analysed, and adds a notice for each of the others. One that is `named` is never skipped. */
export function readTargets(
  files: readonly string[],
  view: FileView,
  notices: Notice[],
  named?: ReadonlySet<string>,
): Target[] {
  return files.flatMap((file) => {
    const read = readTarget(file, view, named?.has(file) ?? false);
    if ('encoding' in read) return [read];
    notices.push(read);
    return [];
  });
}

function readTarget(file: string, view: FileView, isNamed: boolean): Target | Notice {
  if (!isNamed && view.sizeOf(file) > limits.bytes)
    return { level: 'skip', file, text: `larger than ${limits.bytes / 1e6} MB` };
  try {
    const decoded = decode(view.bytesOf(file));
    if ('unreadable' in decoded) {
      return { level: 'error', file, text: `cannot be read: it is ${decoded.unreadable}; save it as UTF-8` };
    }
    return !isNamed && isMinified(file, decoded.text)
      ? { level: 'skip', file, text: 'minified' }
      : { file, ...decoded };
  } catch (error) {
    return { level: 'error', file, text: `cannot be read: ${causeOf(error)}` };
  }
}

/** The syntax tree of a target, or `undefined` and a notice that says why it cannot be analysed. */
export function parsedTarget(
  file: string,
  compiler: Compiler,
  program: ts.Program,
  notices: Notice[],
): ts.SourceFile | undefined {
  const sourceFile = program.getSourceFile(file);
  if (!sourceFile) {
    notices.push(
      compiler.tooDeep.has(file)
        ? { level: 'skip', file, text: `nested more than ${limits.nesting} levels deep` }
        : { level: 'error', file, text: 'TypeScript did not load it' },
    );
    return undefined;
  }
  const [error] = syntaxErrorsOf(sourceFile, program);
  if (error)
    notices.push(flowNoticeOf(file, sourceFile.text, compiler.view) ?? noticeOf(error, file, 'does not parse'));
  return error ? undefined : sourceFile;
}
