import ts from 'typescript';
import { referencesTo, type Variable, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { parametersOf, soleResultOf } from '../../compiler/functions.js';
import { statementsOf } from '../../compiler/syntax/branches.js';
import {
  asMemberAccess,
  contains,
  isIncrementOrDecrement,
  isPureRead,
  numberLiteralOf,
} from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { Scan } from '../../facts/extrema/scans.js';
import { iterationCallOf, type Loop } from '../../flow/loops.js';
import { isSameValue } from '../../flow/same-value.js';

/** The names by which one round of a loop knows its element. */
export interface Round {
  readonly list: ts.Expression;
  readonly element?: ts.Identifier;
  readonly index?: ts.Identifier;
  /** Whether the loop starts at the second element. */
  readonly skipsFirst: boolean;
}

/** A variable that is declared just before the loop, and written nowhere but in the step. */
export interface Slot {
  readonly declaration: ts.VariableDeclaration & { readonly initializer: ts.Expression };
  readonly taken: ts.Expression;
}

/** A loop or a reducer that does nothing but find one extremum of a whole array. */
export interface WholeScan extends Round {
  /** What is compared for each element. */
  readonly key: ts.Expression;
  /** The loop statement, or the reduce call. */
  readonly node: ts.Statement | ts.CallExpression;
  /** For a loop: the variable that outlives it, and the one that only holds the best key meanwhile. */
  readonly result?: Slot;
  readonly scratch?: Slot;
}

export function asWholeScan(checker: Checker, scan: Scan): WholeScan | undefined {
  if (!scan.loop || scan.decision?.condition !== wrapped(scan.step)) return undefined;
  const whole = scan.reduce ? wholeReducer(checker, scan, scan.loop) : wholeLoop(checker, scan, scan.loop);
  if (!whole || !isArrayLike(collectionKindOf(checker, whole.list))) return undefined;
  return checker.typeOf(wrapped(whole.list)).mayBeMissing ? undefined : whole;
}

function wholeReducer(checker: Checker, scan: Scan, fn: Loop): WholeScan | undefined {
  const { reduce, candidate, accumulator } = scan;
  if (!ts.isFunctionLike(fn) || reduce?.name !== 'reduce' || reduce.isBorrowed || !ts.isIdentifier(accumulator)) {
    return undefined;
  }
  const choice = soleResultOf(fn);
  if (!choice || !ts.isConditionalExpression(choice) || !contains(choice.condition, scan.step)) return undefined;
  const kept = scan.taken === choice.whenTrue ? choice.whenFalse : choice.whenTrue;
  const round = roundOfCallback(reduce.receiver, parametersOf(fn).slice(1));
  if (!round || !isSameValue(checker, kept, accumulator) || ts.isOptionalChain(reduce.call)) return undefined;
  return { ...round, key: candidate, node: reduce.call };
}

function wholeLoop(checker: Checker, scan: Scan, loop: Loop): WholeScan | undefined {
  const round = roundOf(checker, loop);
  const node = ts.isFunctionLike(loop) ? iterationCallOf(loop)?.call.parent : loop;
  const body = ts.isFunctionLike(loop) ? loop.body : loop.statement;
  if (!round || !node || !ts.isStatement(node) || ts.isExpression(body) || !isPureRead(round.list)) return undefined;
  if (ts.isFunctionLike(loop) && !ts.isExpressionStatement(node)) return undefined;
  const statements = statementsOf(body);
  const key = statements.length === 1 ? scan.candidate : keyDeclaredBy(statements[0], scan.candidate);
  const writes = statements.length <= 2 ? writesOfStep(checker, scan, statements[statements.length - 1]) : undefined;
  if (!key || !writes || writes.length > 2) return undefined;

  const slots = writes.map(([target, taken]) => slotOf(checker, variableOf(checker, target), taken, node));
  if (!slots.every((slot) => slot !== undefined) || !standJustBefore(slots, node)) return undefined;
  const scratch = slots.length === 2 ? slots.find(({ taken }) => taken === scan.taken) : undefined;
  const outlives = ({ declaration }: Slot): boolean =>
    referencesTo(checker, declaration as Variable).some((use) => !contains(node, use));
  if (scratch && (scan.holds !== 'value' || outlives(scratch))) return undefined;
  return { ...round, key, node, result: slots.find((slot) => slot !== scratch), scratch };
}

function roundOf(checker: Checker, loop: Loop): Round | undefined {
  if (ts.isFunctionLike(loop)) {
    const method = iterationCallOf(loop);
    const isPlain = method?.name === 'forEach' && !method.isBorrowed && method.args.length === 1 && !loop.modifiers;
    return isPlain ? roundOfCallback(method.receiver, parametersOf(loop)) : undefined;
  }
  if (!ts.isForOfStatement(loop) && !ts.isForStatement(loop)) return undefined;
  const head = loop.initializer;
  if (!head || !ts.isVariableDeclarationList(head) || head.declarations.length !== 1) return undefined;
  const { name, initializer } = head.declarations[0];
  const variable = ts.isIdentifier(name) ? variableOf(checker, name) : undefined;
  if (!variable || referencesTo(checker, variable).some((use) => !contains(loop, use))) return undefined;
  if (ts.isForOfStatement(loop)) {
    return loop.awaitModifier ? undefined : { list: loop.expression, element: variable.name, skipsFirst: false };
  }
  const { condition, incrementor } = loop;
  const start = initializer && numberLiteralOf(initializer);
  const isBelow =
    condition && ts.isBinaryExpression(condition) && condition.operatorToken.kind === ts.SyntaxKind.LessThanToken;
  const size =
    isBelow && variableOf(checker, condition.left) === variable ? asMemberAccess(condition.right) : undefined;
  if ((start !== 0 && start !== 1) || size?.name !== 'length' || !incrementor) return undefined;
  const addsOne = isIncrementOrDecrement(incrementor)
    ? incrementor.operator === ts.SyntaxKind.PlusPlusToken
    : /^[\w$]+\s*\+=\s*1$/.test(incrementor.getText());
  const writes = writesTo(checker, variable);
  return addsOne && writes.length === 1 && writes[0] === incrementor
    ? { list: size.object, index: variable.name, skipsFirst: start === 1 }
    : undefined;
}

function roundOfCallback(list: ts.Expression, parameters: readonly ts.ParameterDeclaration[]): Round | undefined {
  const names = parameters.map(({ name }) => name);
  const isPlain = parameters.every(({ initializer, dotDotDotToken }) => !initializer && !dotDotDotToken);
  if (!isPlain || !names.every(ts.isIdentifier)) return undefined;
  return { list, element: names.at(0), index: names.at(1), skipsFirst: false };
}

/** The initializer of `const score = …`, where `score` is the candidate. */
function keyDeclaredBy(statement: ts.Statement, candidate: ts.Expression): ts.Expression | undefined {
  if (!ts.isVariableStatement(statement) || !(statement.declarationList.flags & ts.NodeFlags.BlockScoped))
    return undefined;
  const { declarations } = statement.declarationList;
  const isCandidate = declarations.length === 1 && declarations[0].name.getText() === unwrap(candidate).getText();
  return isCandidate ? declarations[0].initializer : undefined;
}

/** The targets and values of a statement that is the step and nothing more. */
function writesOfStep(checker: Checker, scan: Scan, statement: ts.Statement): ts.Expression[][] | undefined {
  const assignmentOf = (part: ts.Statement): ts.Expression[] | undefined => {
    const node = ts.isExpressionStatement(part) ? part.expression : undefined;
    const isPlain = node && ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return isPlain ? [node.left, node.right] : undefined;
  };
  if (ts.isIfStatement(statement)) {
    const writes = statementsOf(statement.thenStatement).map(assignmentOf);
    const isStep = !statement.elseStatement && statement.expression === scan.decision?.condition;
    return isStep && writes.every((write) => write !== undefined) ? writes : undefined;
  }
  const [target, value] = assignmentOf(statement) ?? [];
  const choice = value && unwrap(value);
  if (!choice || !ts.isConditionalExpression(choice) || choice.condition !== scan.decision?.condition) return undefined;
  const kept = scan.taken === choice.whenTrue ? choice.whenFalse : choice.whenTrue;
  return isSameValue(checker, kept, target) ? [[target, scan.taken]] : undefined;
}

function slotOf(
  checker: Checker,
  variable: Variable | undefined,
  taken: ts.Expression,
  loop: ts.Node,
): Slot | undefined {
  if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return undefined;
  if (ts.getCombinedModifierFlags(variable) !== ts.ModifierFlags.None) return undefined;
  const writes = writesTo(checker, variable);
  return writes.length === 1 && contains(loop, writes[0])
    ? { declaration: variable as Slot['declaration'], taken }
    : undefined;
}

/** Whether the statements right before the loop declare these variables and no others. */
function standJustBefore(slots: readonly Slot[], loop: ts.Statement): boolean {
  const block = loop.parent;
  if (!ts.isBlock(block) && !ts.isSourceFile(block)) return false;
  const lists = new Set(slots.map(({ declaration }) => declaration.parent as ts.VariableDeclarationList));
  const position = block.statements.indexOf(loop);
  const before = block.statements.slice(Math.max(0, position - lists.size), position);
  return (
    [...lists].every((list) => before.includes(list.parent as ts.Statement)) &&
    [...lists].flatMap(({ declarations }) => declarations).length === slots.length
  );
}
