import type ts from 'typescript';
import { allRules } from '../../../rules/all-rules.js';
import { libraryName } from '../../../rules/compiler/imports.js';
import { ignoreCommentAt, ignoreCommentsOf } from '../../../rules/framework/ignore-comments.js';
import type { Finding } from '../../../rules/framework/run-rule.js';
import type { Message } from '../results.js';
import { suggestionFor } from '../settings/nearest-name.js';
import { directivesOf } from './lint-file.js';

export interface CommentProblem extends Pick<Message, 'severity' | 'messageId' | 'text'> {
  readonly comment: ts.TextRange;
}

/** Our ignore comments that cannot work as they are written. */
export function faultyComments(sourceFile: ts.SourceFile): CommentProblem[] {
  return ignoreCommentsOf(sourceFile).flatMap((comment) => {
    const known = allRules.map(({ name }) => name);
    const unknown = comment.rules.find((name) => !known.includes(name));
    if (!comment.fault && unknown === undefined) return [];
    const text = comment.fault
      ? `This ignore comment has no effect: ${comment.fault}.`
      : `This ignore comment names an unknown rule, "${unknown}".${suggestionFor(unknown!, known)}`;
    return [{ comment, severity: 'warn', messageId: 'faulty', text }];
  });
}

/** Comments, ours and ESLint's, that name a rule which ran and had nothing to report there. */
export function unusedComments(
  sourceFile: ts.SourceFile,
  byRule: ReadonlyMap<string, readonly Finding[]>,
): CommentProblem[] {
  const directives = directivesOf(sourceFile);
  const named = [
    ...ignoreCommentsOf(sourceFile)
      .filter(({ fault }) => !fault)
      .map((comment) => ({ comment, prefix: '' })),
    ...directives.disablers.map((comment) => ({ comment, prefix: `${libraryName}/` })),
  ];
  return [...byRule].flatMap(([rule, findings]) => {
    const starts = findings.map(({ node }) => node.getStart());
    const used = new Set(
      starts.flatMap((start) => [ignoreCommentAt(sourceFile, rule, start), directives.disablerOf(rule, start)]),
    );
    return named
      .filter(({ comment, prefix }) => comment.rules.includes(prefix + rule) && !used.has(comment))
      .map(({ comment }): CommentProblem => {
        return {
          comment,
          severity: 'error',
          messageId: 'unused',
          text: `This comment silences no finding of ${rule}.`,
        };
      });
  });
}
