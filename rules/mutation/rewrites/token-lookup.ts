import ts from 'typescript';
import { referencesTo, resolveValue, variableAssignedFrom, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { libraryName } from '../../compiler/imports.js';
import { asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';
import { asBinary, asMemberAccess, contains, excerpt, isPureRead, nameOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { Mutation } from '../../flow/mutations.js';
import { isSamePlace } from '../../flow/places.js';
import { walkDeclaring } from '../../flow/walks.js';
import { invalidationBy } from '../../models/containers.js';
import { asOperand, replace } from '../../rewrites/edits.js';
import { quoted } from '../../rewrites/file-style.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';
import { isDropped } from '../analysis/dropped-values.js';
import { sourcesOf } from '../analysis/token-staleness.js';
import type { TokenUse } from '../analysis/token-uses.js';
import { readingFirst, savingBefore, statementOnWayTo, unusedName } from './early-read.js';

const needsEntry = /^(keyAt|valueAt|entryAt|setAt|deleteAt)$/;

/** The ways to mend the stale uses of one token. A repair stands alone. */
export function renewalsOf(checker: Checker, uses: readonly TokenUse[], change: Mutation): (Rewrite | undefined)[] {
  const best =
    lookUpAgain(checker, uses, change) ?? throughOwnChange(checker, uses[0], change) ?? keepingKeys(checker, uses);
  if (best) return [best];
  const [{ node }] = uses;
  const reads =
    uses.length === 1 &&
    (asMethodCall(node)?.name ?? nameOf(node) ?? '').match(/^(key|value|entry|rank|pointer)(At)?$/);
  return [(reads && readingFirst(change.node, node, reads[1])) || undefined, retaking(checker, uses, change)];
}

/** The token of a key that is known to be there. */
function tokenOfKey(checker: Checker, owner: ts.Expression, key: string): string {
  return asPresent(checker, owner, `${asOperand(owner)}.tokenOf(${key})`);
}

/** TypeScript takes a `!`. In JavaScript that it checks, the same takes a cast in a comment. */
function asPresent(checker: Checker, owner: ts.Expression, lookup: string): string {
  if (!checker.hasStrictNulls) return lookup;
  if (!isInJavaScript(owner)) return `${lookup}!`;
  return `/** @type {import(${quoted(owner.getSourceFile(), libraryName)}).Token<any, any>} */ (${lookup})`;
}

/** For a token of another container: the entry with the same key in this one. */
export function lookUpInOwner(
  checker: Checker,
  { token, owner, container }: TokenUse,
  origin: ts.Expression,
): Rewrite | undefined {
  if (!container.isOurs || !isPureRead(owner) || !isPureRead(origin)) return undefined;
  const key = `${asOperand(origin)}.keyAt(${wrapped(token).getText()})`;
  const description = `Look its key up in \`${excerpt(owner)}\``;
  return {
    kind: 'decision',
    choice: 'look-up',
    description,
    edits: () => [replace(wrapped(token), tokenOfKey(checker, owner, key))],
  };
}

/** `t === c.pastEndToken()` becomes `!c.hasAt(t)`, and any other pair goes through `compareTokens`. */
export function comparingPositions(
  checker: Checker,
  comparison: ts.BinaryExpression,
  { call, name, receiver }: MethodCall,
  other: ts.Expression,
): Rewrite | undefined {
  if (!isPureRead(receiver) || checker.typeOf(other).mayBeMissing) return undefined;
  const isEqual = asBinary(comparison, '===', '==') !== undefined;
  const owner = asOperand(wrapped(receiver));
  const text =
    name === 'pastEndToken'
      ? `${isEqual ? '!' : ''}${owner}.hasAt(${other.getText()})`
      : `${owner}.compareTokens(${other.getText()}, ${call.getText()}) ${isEqual ? '===' : '!=='} 0`;
  return {
    kind: 'repair',
    choice: 'compare',
    description: 'Compare the positions',
    edits: () => [replace(comparison, text)],
  };
}

/** A loop that deletes the entry in hand keeps its position if the deletion goes through that position. */
function throughOwnChange(
  checker: Checker,
  { token, owner, container, node: use }: TokenUse,
  { node, source, operation, args }: Mutation,
): Rewrite | undefined {
  const variable = variableOf(checker, token);
  if (!container.isOurs || !variable || node !== source || args.length !== 1 || !isDropped(node as ts.Expression))
    return undefined;
  const { text: name } = variable.name;
  const becoming = (description: string, text: string): Rewrite => ({
    kind: 'decision',
    choice: 'own-change',
    description,
    edits: () => [replace(node, text)],
  });
  const key = asMemberAccess(resolveValue(checker, args[0]));
  if (operation === 'delete' && key?.name === 'key' && isSamePlace(checker, key.object, token))
    return becoming('Delete through the cursor', `${name}.delete()`);
  const steps = asMethodCall(use)?.name === 'advance' && variableAssignedFrom(checker, wrapped(use)) === variable;
  if (
    operation !== 'deleteAt' ||
    !steps ||
    !isSamePlace(checker, args[0], token) ||
    !ts.isExpressionStatement(node.parent)
  )
    return undefined;
  return becoming(
    'Go on from the token that the deletion returns',
    `${name} = ${asOperand(owner)}.advance(${node.getText()}, -1)`,
  );
}

/** A loop over saved tokens walks their keys, which outlast each change. */
function keepingKeys(checker: Checker, uses: readonly TokenUse[]): Rewrite | undefined {
  const [{ token, owner, container }] = uses;
  const variable = variableOf(checker, token);
  const list = variable && walkDeclaring(checker, variable)?.list;
  if (!container.isOurs || !variable || !list || !isPureRead(owner) || collectionKindOf(checker, list) !== 'array')
    return undefined;
  const { text: name } = variable.name;
  return {
    kind: 'decision',
    choice: 'look-up',
    description: 'Walk the keys, and look each up',
    edits: () => [
      replace(wrapped(list), `${asOperand(wrapped(list))}.map((${name}) => ${asOperand(owner)}.keyAt(${name}))`),
      ...referencesTo(checker, variable).map((mention) => replace(mention, tokenOfKey(checker, owner, name))),
    ],
  };
}

/** Asks the container again, as the token's declaration did. */
function retaking(checker: Checker, uses: readonly TokenUse[], change: Mutation): Rewrite | undefined {
  const sources = sourcesOf(checker, uses[0]);
  const source = sources.length === 1 ? sources[0] : undefined;
  const gives = source && uses[0].container.contract.handsOut[source.name];
  const isRepeatable =
    source !== undefined &&
    invalidationBy(uses[0].container, source.name) === 'never' &&
    source.name !== 'cursor' &&
    source.name !== 'advance';
  if (
    !isRepeatable ||
    (gives === 'token or undefined' && dropsEntry(checker, change, uses[0], source)) ||
    gives === 'token pair' ||
    !isPureRead(source.receiver) ||
    !source.args.every((argument) => isConstantAt(checker, argument, uses))
  )
    return undefined;
  const text =
    gives === 'token or undefined' ? asPresent(checker, source.receiver, source.call.getText()) : source.call.getText();
  return {
    kind: 'decision',
    choice: 'retake',
    description: 'Take the token again',
    edits: () => uses.map(({ token }) => replace(wrapped(token), text)),
  };
}

/** Finds the entry of a stale token again by its key, at each stale use. */
function lookUpAgain(checker: Checker, uses: readonly TokenUse[], change: Mutation): Rewrite | undefined {
  const [use] = uses;
  const sources = sourcesOf(checker, use);
  const variable = variableOf(checker, use.token);
  if (!use.container.isOurs || !variable || writesTo(checker, variable).length > 0) return undefined;
  const source = sources.at(0);
  if (
    source?.name === 'cursor' ||
    !uses.every(({ owner }) => isPureRead(owner)) ||
    dropsEntry(checker, change, use, source)
  )
    return undefined;

  const lookups = (key: string): TextEdit[] =>
    uses.map(({ token, owner }) => replace(wrapped(token), tokenOfKey(checker, owner, key)));
  // Among equal keys, a lookup finds the first.
  const kind = use.container.name === 'SortedMultiMap' ? 'decision' : 'repair';
  const description = 'Look the entry up again by its key';

  const key = sources.length === 1 && /^(tokenOf|insert)$/.test(sources[0].name) ? sources[0].args.at(0) : undefined;
  if (key && isConstantAt(checker, key, uses)) {
    return { kind, choice: 'look-up', description, edits: () => lookups(key.getText()) };
  }
  const straight = statementToSaveKeyBefore(uses, change);
  const before = straight ?? statementOnWayTo(use.token, change.node);
  if (!before || variable.end > before.pos || !uses.every(({ node }) => contains(before.parent, node)))
    return undefined;
  // Code that asks whether there is an entry expects that there may be none, and so no key to save.
  const isSure = referencesTo(checker, variable).every((name) =>
    needsEntry.test(asMethodCall(wrapped(name).parent)?.name ?? ''),
  );
  const name = unusedName(variable, `${variable.name.text}Key`);
  const saving = savingBefore(before, name, `${asOperand(use.owner)}.keyAt(${wrapped(use.token).getText()})`);
  return {
    kind: isSure && straight && sources.length === 1 ? kind : 'decision',
    choice: 'look-up',
    description,
    edits: () => [saving, ...lookups(name)],
  };
}

function dropsEntry(
  checker: Checker,
  { operation, args }: Mutation,
  use: TokenUse,
  source: MethodCall | undefined,
): boolean {
  if (operation === 'clear' || operation.startsWith('pop')) return true;
  if (!operation.startsWith('delete')) return false;
  const target = args.at(0);
  return !target || isSamePlace(checker, target, use.token) || target.getText() === source?.args.at(0)?.getText();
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
