import ts from 'typescript';
import { enclosingFunction } from '../compiler/functions.js';
import { memoBySyntax } from '../compiler/memo.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';

/**
 * Makes a test for the calls that are worth following, without asking the checker: those to a function of the same
 * file that uses one of the members, and those whose name matches.
 */
export function helperFilter(
  members: readonly string[],
  suggestiveNames: RegExp,
): (call: ts.CallExpression) => boolean {
  const namesIn = memoBySyntax((file: ts.SourceFile) => {
    const users = members.flatMap((member) => identifiersNamed(file, member)).map(enclosingFunction);
    return new Set(users.flatMap((fn) => (fn && ts.getNameOfDeclaration(fn)?.getText()) ?? []));
  });
  return (call) => {
    const name = calleeNameOf(call);
    return suggestiveNames.test(name) || namesIn(call.getSourceFile()).has(name);
  };
}
