import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeNameOf } from '../../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  isIncrementOrDecrement,
  numberLiteralOf,
  operatorOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { amountAddedBy, counterWritesIn, stepsOf } from '../../flow/counters.js';
import { conditionOf } from '../../flow/loops.js';
import { originalValueOf } from '../../flow/values.js';
import { replace } from '../../rewrites/edits.js';
import type { TextEdit } from '../../rewrites/rewrite.js';
import { accessAt, accessesIn } from './element-reads.js';
import { firstValueOf } from './first-values.js';
import { asLength } from './lengths.js';

/** The range of a counted loop that leaves out one end of a list. */
export interface ShortRange {
  readonly list: ts.Expression;
  readonly counter: ts.Identifier;
  readonly step: ts.Node;
  readonly end: 'first' | 'last';
  /** What leaves it out: a test against the length, a start at 1, or a constant one below the size that the list is made with. */
  readonly cause: 'test' | 'start' | 'size';
  /** That test or start. */
  readonly node: ts.Node;
  /** The list as it is named where the range is worked out. */
  readonly length?: ts.Expression;
  /** What takes the end in. */
  readonly edit: TextEdit;
}

export function shortRangeOf(checker: Checker, loop: ts.ForStatement | ts.WhileStatement): ShortRange | undefined {
  return countdownOf(checker, loop) ?? comparedRangeOf(checker, loop);
}

/** `while (--i)` from the length, `while (i--)` from the last position, and `for (…; i; i--)`. */
function countdownOf(checker: Checker, loop: ts.ForStatement | ts.WhileStatement): ShortRange | undefined {
  const node = conditionOf(loop);
  const test = asBinary(node, '>');
  const tested = test && numberLiteralOf(test.right) === 0 && isIncrementOrDecrement(test.left) ? test.left : node;
  const counter = tested && isIncrementOrDecrement(tested) ? tested.operand : tested;
  if (!node || !tested || !counter || !ts.isIdentifier(counter)) return undefined;
  const steps = identifiersNamed(loop, counter.text).flatMap((name) =>
    name.pos < node.pos ? [] : (writerOf(name) ?? []),
  );
  const [step] = steps;
  if (steps.length !== 1 || amountAddedBy(step) !== -1 || contains(loop.statement, step)) return undefined;
  const start = firstValueOf(checker, loop, counter);
  const length = start && asLength(checker, start);
  if (!start || length?.offset !== (ts.isPrefixUnaryExpression(tested) ? 0 : -1)) return undefined;
  const common = { counter, step, node, list: length.list, length: length.list, cause: 'test' } as const;
  if (ts.isPostfixUnaryExpression(tested))
    return { ...common, end: 'last', edit: replace(start, `${length.list.getText()}.length`) };
  return { ...common, end: 'first', edit: replace(node, `${tested.getText()} >= 0`) };
}

function comparedRangeOf(checker: Checker, loop: ts.ForStatement | ts.WhileStatement): ShortRange | undefined {
  const test = asBinary(conditionOf(loop), '<', '>', '<=', '>=');
  const counter = test?.left;
  if (!test || !counter || !ts.isIdentifier(counter)) return undefined;
  const isUp = operatorOf(test)?.startsWith('<') === true;
  const bound = numberLiteralOf(test.right);
  if (!isUp && bound !== (asBinary(test, '>') ? 0 : 1)) return undefined;
  const variable = variableOf(checker, counter);
  const steps = variable ? counterWritesIn(checker, loop, variable) : [];
  const [step] = steps;
  if (!variable || steps.length !== 1 || amountAddedBy(step) !== (isUp ? 1 : -1)) return undefined;
  if (ts.isForStatement(loop) && stepsOf(loop).length !== 1) return undefined;
  const start = firstValueOf(checker, loop, counter);
  const common = { counter, step, node: test };
  if (!isUp) {
    const last = start && asLength(checker, start);
    // A step before the read makes up for the test.
    if (
      last?.offset !== -1 ||
      accessesIn(loop.statement, last.list).some(({ pos }) => ts.isWhileStatement(loop) && pos >= step.pos) ||
      accessesIn(loop.statement, last.list).some((access) => contains(access, step))
    )
      return undefined;
    return {
      ...common,
      list: last.list,
      length: last.list,
      end: 'first',
      cause: 'test',
      edit: replace(test, `${counter.text} >= 0`),
    };
  }
  const first = start && numberLiteralOf(start);
  const length = asLength(checker, test.right);
  const isShort = length?.offset === (asBinary(test, '<') ? -1 : -2);
  if (start && first === 1) {
    // From 1 to the last but one is the inside of the list.
    const list = isShort ? undefined : (length?.list ?? soleListAt(loop, counter));
    return list && { ...common, list, node: start, end: 'first', cause: 'start', edit: replace(start, '0') };
  }
  if (isShort) {
    const edit = replace(test, `${counter.text} < ${length.list.getText()}.length`);
    return { ...common, list: length.list, length: length.list, end: 'last', cause: 'test', edit };
  }
  if (first !== 0 || bound === undefined || !asBinary(test, '<')) return undefined;
  const list = listsAt(loop, counter).find((one) => sizeAtCreationOf(checker, one) === bound + 1);
  return list && { ...common, list, end: 'last', cause: 'size', edit: replace(test.right, String(bound + 1)) };
}

function listsAt(loop: ts.IterationStatement, counter: ts.Identifier): ts.Expression[] {
  return identifiersNamed(loop.statement, counter.text).flatMap((name) => accessAt(name)?.expression ?? []);
}

function soleListAt(loop: ts.IterationStatement, counter: ts.Identifier): ts.Expression | undefined {
  const lists = listsAt(loop, counter);
  return lists.length === 1 ? lists[0] : undefined;
}

/** The 256 of `new Uint8Array(256)`. */
function sizeAtCreationOf(checker: Checker, list: ts.Expression): number | undefined {
  const made = originalValueOf(checker, list);
  const isSized = ts.isNewExpression(made) && calleeNameOf(made).endsWith('Array') && made.arguments?.length === 1;
  const size = isSized ? numberLiteralOf(made.arguments[0]) : undefined;
  // The last of a few slots, such as alpha after red, green and blue, is often set apart.
  return size !== undefined && size > 4 ? size : undefined;
}
