import ts from 'typescript';
import { referencesTo, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import { isPureRead } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { Mutation } from '../../flow/mutations.js';
import { isSamePlace } from '../../flow/places.js';
import { asOperand, insertBefore, replace } from '../../rewrites/edits.js';
import { newLineAt, semicolonOf } from '../../rewrites/file-style.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { sourcesOf } from '../analysis/token-staleness.js';
import type { TokenUse } from '../analysis/token-uses.js';

const needsEntry = /^(keyAt|valueAt|entryAt|setAt|deleteAt)$/;

/** Finds the entry of a stale token again by its key, at each stale use. */
export function lookUpAgain(checker: Checker, uses: readonly TokenUse[], change: Mutation): Rewrite | undefined {
  const [use] = uses;
  const sources = sourcesOf(checker, use);
  const variable = variableOf(checker, use.token);
  if (!use.container.isOurs || sources.length !== 1 || !variable || writesTo(checker, variable).length > 0)
    return undefined;
  const [source] = sources;
  if (
    source.name === 'cursor' ||
    !uses.every(({ owner }) => isPureRead(owner)) ||
    dropsEntry(checker, change, use, source)
  )
    return undefined;

  const file = use.node.getSourceFile();
  const nonNull = /\.[cm]?jsx?$/.test(file.fileName) ? '' : '!';
  const lookups = (key: string): ReturnType<typeof replace>[] =>
    uses.map(({ token, owner }) => replace(wrapped(token), `${asOperand(owner)}.tokenOf(${key})${nonNull}`));
  // Among equal keys, a lookup finds the first.
  const kind = use.container.name === 'SortedMultiMap' ? 'decision' : 'repair';
  const description = 'Look the entry up again by its key';

  const key = source.args.at(0);
  if (/^(tokenOf|insert)$/.test(source.name) && key && isConstantAt(checker, key, uses)) {
    return { kind, description, edits: () => lookups(key.getText()) };
  }
  const before = statementToSaveKeyBefore(uses, change);
  if (!before || variable.end > before.pos) return undefined;
  // Code that asks whether there is an entry expects that there may be none, and so no key to save.
  const isSure = referencesTo(checker, variable).every((name) =>
    needsEntry.test(asMethodCall(wrapped(name).parent)?.name ?? ''),
  );
  let name = `${variable.name.text}Key`;
  while (identifiersNamed(file, name).length > 0) name += '_';
  const saving = `const ${name} = ${asOperand(use.owner)}.keyAt(${wrapped(use.token).getText()})${semicolonOf(file)}${newLineAt(before)}`;
  return {
    kind: isSure ? kind : 'decision',
    description,
    edits: () => [insertBefore(before, saving), ...lookups(name)],
  };
}

function dropsEntry(checker: Checker, { operation, args }: Mutation, use: TokenUse, source: MethodCall): boolean {
  if (operation === 'clear' || operation.startsWith('pop')) return true;
  if (!operation.startsWith('delete')) return false;
  const target = args.at(0);
  return !target || isSamePlace(checker, target, use.token) || target.getText() === source.args.at(0)?.getText();
}

/** A literal, or a variable that never changes and that each use can name. */
function isConstantAt(checker: Checker, key: ts.Expression, uses: readonly TokenUse[]): boolean {
  const value = unwrap(key);
  if (!ts.isIdentifier(value)) return ts.isLiteralExpression(value);
  const variable = variableOf(checker, value);
  const isInSight = ({ node }: TokenUse): boolean => checker.declarationInScope(node, value.text) === variable;
  return variable !== undefined && writesTo(checker, variable).length === 0 && uses.every(isInSight);
}

/** The statement after the token's declaration, in a block that runs straight on to the first use. */
function statementToSaveKeyBefore([{ node, token }]: readonly TokenUse[], change: Mutation): ts.Statement | undefined {
  const user = ts.findAncestor(node, ts.isStatement);
  const block = user?.parent;
  if (!user || !block || (!ts.isBlock(block) && !ts.isSourceFile(block))) return undefined;
  const first = block.statements.findIndex((statement) => identifiersNamed(statement, token.getText()).length > 0);
  const following = block.statements.slice(first + 1, block.statements.indexOf(user));
  const isStraight = following.every(
    (statement) => ts.isExpressionStatement(statement) || ts.isVariableStatement(statement),
  );
  return ts.isVariableStatement(block.statements[first]) &&
    isStraight &&
    following.length > 0 &&
    following[0].pos <= change.node.pos
    ? following[0]
    : undefined;
}
