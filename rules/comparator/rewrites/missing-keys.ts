import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, parametersOf } from '../../compiler/functions.js';
import { leavesOf, operandsOf } from '../../compiler/syntax/branches.js';
import { numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { keyOrderOf } from '../../facts/key-order.js';
import { mayHoldComment } from '../../rewrites/dropped-text.js';
import { replace } from '../../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';
import { labelOf } from '../analysis/explanation.js';
import { operandsComparedBy } from '../analysis/false-ties.js';
import type { Fault } from '../analysis/faults.js';
import { resultsOf } from '../analysis/outline.js';

/** For a comparator that makes one comparison and otherwise returns 0: puts the elements without its key at one end. */
export function placeMissing(checker: Checker, { site, absence }: Fault, fn: FunctionWithBody): Rewrite[] {
  const results = resultsOf(fn)
    .map((result) => leavesOf(result, (node) => operandsOf(node, '&&')).at(-1) ?? result)
    .filter((result) => numberLiteralOf(result) !== 0);
  const operands = results.length === 1 ? operandsComparedBy(results[0]) : undefined;
  const order = operands && keyOrderOf(checker, fn, operands[0], operands[1]);
  const isSimple = nodesOfKind(fn, ts.SyntaxKind.VariableDeclaration).length === 0 && !mayHoldComment(fn.body);
  if (!absence || !order || !isSimple || !order.key.shape.includes(absence.shape)) return [];

  const names = parametersOf(fn).map(({ name }) => name.getText());
  const [a, b] = names.map((name) => labelOf(absence.shape, name));
  const comparison = results[0].getText();
  const ofKeys = comparison.replaceAll(a, () => names[0]).replaceAll(b, () => names[1]);
  const usesLibrary = fn === site.comparator && ts.isArrowFunction(fn) && fn.parameters.every(({ type }) => !type);
  return (['last', 'first'] as const).map((end) => {
    const sign = end === 'last' ? 1 : -1;
    const inPlace = `${a} == null ? (${b} == null ? 0 : ${sign}) : ${b} == null ? ${-sign} : ${comparison}`;
    const body = ts.isArrowFunction(fn) ? inPlace : `{ return ${inPlace}; }`;
    const plain = {
      description: `Put elements without \`${labelOf(absence.shape, 'x')}\` ${end}`,
      edits: (): TextEdit[] => [replace(fn.body, body)],
    };
    const common = { kind: 'decision', choice: `missing-${end}`, ...plain } as const;
    if (!usesLibrary) return common;
    return {
      ...common,
      plain: { ...plain, description: `${plain.description}, in plain JavaScript` },
      edits(library): TextEdit[] {
        const placed = `${library(end === 'last' ? 'missingLast' : 'missingFirst')}((${names.join(', ')}) => ${ofKeys})`;
        return [replace(fn, `${library('by')}((${names[0]}) => ${a}, ${placed})`)];
      },
    };
  });
}
