import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { contains, isPureRead, isValueUnused, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { positionOf } from '../../flow/array-effects.js';
import { flowOwnerOf } from '../../flow/graph.js';
import type { Mutation } from '../../flow/mutations.js';
import { canReach } from '../../flow/paths.js';
import { isSamePlace } from '../../flow/places.js';
import type { Walk } from '../../flow/walks.js';
import { applyEdits, insertAfter, insertBefore, replace } from '../../rewrites/edits.js';
import { newLineAt, semicolonOf, startsLine, statementEndFor } from '../../rewrites/file-style.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { searchesFor } from '../analysis/array-disturbances.js';
import { callsReaderOf } from '../analysis/removed-elements.js';

/** For a removal that makes a walk skip elements. The skip may be meant, as it is after an escape character. */
export function skipNothing(checker: Checker, walk: Walk, mutation: Mutation): Rewrite | undefined {
  const inPlace = toRemoveWhere(checker, walk, mutation) ?? steppingBack(checker, walk, mutation);
  return inPlace ?? (searchesFor(checker, mutation) ? walkingACopy(walk, 'decision') : undefined);
}

/** Walks a snapshot. A callback keeps its arguments only on an array or a node list. */
export function walkingACopy({ loop, method, counter }: Walk, kind: Rewrite['kind']): Rewrite | undefined {
  const usesCollectionArgument = method && (loop as ts.ArrowFunction).parameters.length > 2;
  if (counter || ts.isForInStatement(loop) || method?.isBorrowed || usesCollectionArgument) return undefined;
  const walked = method ? wrapped(method.receiver) : (loop as ts.ForOfStatement).expression;
  if (method && ts.isOptionalChain(method.call)) return undefined;
  return {
    kind,
    choice: 'copy',
    description: 'Walk a copy',
    edits: () => [insertBefore(walked, 'Array.from('), insertAfter(walked, ')')],
  };
}

/** `splice(i, 1)` becomes `splice(i--, 1)`, where the rest of the round does not read `i`. */
function steppingBack(checker: Checker, walk: Walk, mutation: Mutation): Rewrite | undefined {
  const { counter } = walk;
  const position = positionOf(mutation);
  if (!counter || !position || !removesOne(mutation) || variableOf(checker, position) !== counter) return undefined;
  if (!canStepBackAt(checker, walk, mutation.node) || !ts.isIdentifier(position)) return undefined;
  return {
    kind: 'decision',
    choice: 'step-back',
    description: 'Step back after the removal',
    edits: () => [insertAfter(position, '--')],
  };
}

/** A loop that is nothing but `if (test) xs.splice(i, 1)` becomes `removeWhere(xs, (item) => test)`. */
function toRemoveWhere(checker: Checker, walk: Walk, mutation: Mutation): Rewrite | undefined {
  const statement = walk.method ? walk.method.call.parent : walk.loop;
  const test = soleTestOf(walk, mutation.node);
  if (!test || !removesOne(mutation) || !isPureRead(walk.collection) || !removesCurrent(checker, walk, mutation))
    return undefined;
  if (
    walk.method &&
    (walk.method.name !== 'forEach' || !ts.isExpressionStatement(statement) || ts.isOptionalChain(walk.method.call))
  )
    return undefined;
  const suspends = [ts.SyntaxKind.AwaitExpression, ts.SyntaxKind.YieldExpression].some(
    (kind) => nodesOfKind(statement, kind).length > 0,
  );
  const predicate =
    suspends || /\/[/*]/.test(statement.getText().replace(test.getText(), ''))
      ? undefined
      : predicateFor(checker, walk, test);
  if (
    predicate === undefined ||
    (ts.isFunctionExpression(walk.loop) && nodesOfKind(test, ts.SyntaxKind.ThisKeyword).length > 0)
  )
    return undefined;
  const end = statementEndFor(statement);
  const plain =
    steppingBack(checker, walk, mutation) ??
    (searchesFor(checker, mutation) ? walkingACopy(walk, 'decision') : undefined);
  return {
    kind: 'decision',
    choice: 'remove-where',
    description: 'Remove with removeWhere',
    ...(plain && { plain: { description: plain.description, edits: () => plain.edits(String) } }),
    edits: (library) => [
      replace(statement, `${library('removeWhere')}(${wrapped(walk.collection).getText()}, ${predicate})${end}`),
    ],
  };
}

function removesOne({ node, source, operation, args }: Mutation): boolean {
  return node === source && operation === 'splice' && args.length === 2 && numberLiteralOf(args[1]) === 1;
}

function soleTestOf({ body }: Walk, removal: ts.Node): ts.Expression | undefined {
  const only = (node: ts.Node): ts.Node =>
    ts.isBlock(node) && node.statements.length === 1 ? only(node.statements[0]) : node;
  const branch = only(body);
  if (!ts.isIfStatement(branch) || branch.elseStatement) return undefined;
  return only(branch.thenStatement) === removal.parent && isValueUnused(removal as ts.Expression)
    ? branch.expression
    : undefined;
}

function removesCurrent(checker: Checker, walk: Walk, { args }: Mutation): boolean {
  const position = unwrap(args[0]);
  if (ts.isIdentifier(position))
    return walk.counter !== undefined
      ? variableOf(checker, position) === walk.counter
      : contains(walk.loop, variableOf(checker, position) ?? position.getSourceFile());
  const sought = ts.isCallExpression(position) && position.arguments.length === 1 ? position.arguments[0] : undefined;
  return (
    sought !== undefined && walk.item !== undefined && !walk.view && variableOf(checker, sought) === walk.item.parent
  );
}

/** The test as a function of the element, if it reads neither the index nor the rest of the array. */
function predicateFor(checker: Checker, walk: Walk, test: ts.Expression): string | undefined {
  const { counter, loop, item, view } = walk;
  const mentions = (name: string): boolean => identifiersNamed(test, name).length > 0;
  const readsArray = (node: ts.Node): boolean =>
    ((ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) && isSamePlace(checker, node, walk.collection)) ||
    (!reads.includes(node) && (ts.forEachChild(node, readsArray) ?? false));
  const reads: ts.Node[] = counter ? identifiersNamed(test, counter.name.text).map(({ parent }) => parent) : [];
  if (readsArray(test) || callsReaderOf(checker, test, walk.collection)) return undefined;

  if (!counter) {
    const element =
      view === 'entries' && item && ts.isArrayBindingPattern(item)
        ? item.elements.at(1)
        : view === 'keys'
          ? undefined
          : item;
    const others = ts.isFunctionLike(loop)
      ? loop.parameters.slice(1).map(({ name }) => name)
      : element === item
        ? []
        : [(item as ts.ArrayBindingPattern).elements[0]];
    if (!element || others.some((name) => mentions(name.getText()))) return undefined;
    return `(${element.getText()}) => ${test.getText()}`;
  }
  const isElementRead = (node: ts.Node): boolean =>
    ts.isElementAccessExpression(node) && isSamePlace(checker, node.expression, walk.collection) && !writerOf(node);
  if (!ts.isForStatement(loop) || !countsEveryIndex(walk, loop) || !reads.every(isElementRead)) return undefined;
  let name = 'item';
  while (mentions(name)) name += '_';
  const start = test.getStart();
  const edits = reads.map((read) => ({ start: read.getStart() - start, end: read.end - start, text: name }));
  return `(${name}) => ${applyEdits(test.getText(), edits)}`;
}

/** `for (let i = 0; i < xs.length; i++)`, with variables that nothing after the loop can see. */
function countsEveryIndex({ counter }: Walk, { initializer, condition, incrementor }: ts.ForStatement): boolean {
  const isOwn =
    initializer !== undefined && counter?.parent === initializer && (initializer.flags & ts.NodeFlags.Let) !== 0;
  const isPlainBound =
    condition !== undefined &&
    ts.isBinaryExpression(condition) &&
    condition.operatorToken.kind === ts.SyntaxKind.LessThanToken &&
    isPureRead(condition.right);
  const declarations = isOwn ? (initializer as ts.VariableDeclarationList).declarations : [];
  return (
    isOwn &&
    isPlainBound &&
    declarations.every((declaration) => declaration.initializer && isPureRead(declaration.initializer)) &&
    counter.initializer !== undefined &&
    numberLiteralOf(counter.initializer) === 0 &&
    /^(\w+\+\+|\+\+\w+|\w+\s*\+=\s*1)$/.test(incrementor?.getText() ?? '')
  );
}

/** `i--` after the statement that takes a node out of a live list. */
export function steppingBackAfter(checker: Checker, walk: Walk, removal: ts.Node): Rewrite | undefined {
  const statement = removal.parent;
  if (!walk.counter || !ts.isExpressionStatement(statement) || !canStepBackAt(checker, walk, removal)) return undefined;
  const step = `${walk.counter.name.text}--${semicolonOf(removal.getSourceFile())}`;
  const isOwnLine = ts.isBlock(statement.parent) && startsLine(statement);
  const text = `${removal.getText()}; ${step}`;
  return {
    kind: 'decision',
    choice: 'step-back',
    description: 'Step back after the removal',
    edits: () => [
      isOwnLine
        ? insertAfter(statement, newLineAt(statement) + step)
        : replace(statement, ts.isBlock(statement.parent) ? text : `{ ${text} }`),
    ],
  };
}

function canStepBackAt(checker: Checker, { counter, loop, body, seesLength }: Walk, removal: ts.Node): boolean {
  const isReadLater = (name: ts.Identifier): boolean =>
    flowOwnerOf(name) !== flowOwnerOf(loop) || canReach(removal, name, (step) => step === loop);
  const steps = ts.isForStatement(loop) && loop.incrementor !== undefined;
  return counter !== undefined && seesLength && steps && !identifiersNamed(body, counter.name.text).some(isReadLater);
}
