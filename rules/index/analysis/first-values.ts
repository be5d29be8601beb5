import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { startsOf } from '../../flow/counters.js';
import { definitionsReaching, valueWrittenBy } from '../../flow/values.js';

/** The one value with which a counter enters a loop. */
export function firstValueOf(
  checker: Checker,
  loop: ts.IterationStatement,
  counter: ts.Identifier,
): ts.Expression | undefined {
  if (ts.isForStatement(loop)) return startsOf(loop).find(({ name }) => name.text === counter.text)?.value;
  const variable = variableOf(checker, counter);
  const starts = variable
    ? definitionsReaching(checker, variable, counter).filter((write) => !contains(loop, write))
    : [];
  return variable && starts.length === 1 ? valueWrittenBy(starts[0], variable) : undefined;
}
