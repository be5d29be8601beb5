import ts from 'typescript';
import { isVariable, isVisibleElsewhere } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, returnedExpressions, soleResultOf } from '../../compiler/functions.js';
import { hasModifier } from '../../compiler/syntax/declarations.js';
import { excerpt } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { keyOrderOf } from '../../facts/key-order.js';
import { signTableOf, type Table, truthTableOf } from '../../facts/sign-table.js';
import { mayHoldComment } from '../../rewrites/dropped-text.js';
import { replace } from '../../rewrites/edits.js';
import { semicolonOf } from '../../rewrites/file-style.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';
import { type Fault, isTieFault } from '../analysis/faults.js';
import { relationNamedBy } from '../analysis/outline.js';
import { toKeyOrder } from './key-order.js';

/** The code of a comparison that has two outcomes where it needs three. */
interface TwoWay {
  readonly code: readonly (ts.Statement | ts.Expression)[];
  readonly table: Table<unknown>;
  /** Whether the lesser operand comes first; one entry for each intent that fits. */
  readonly readings: readonly boolean[];
}

/** Gives a comparison its third outcome, in the direction that its author meant. */
export function toThreeWay(checker: Checker, fault: Fault): (Rewrite | undefined)[] {
  const { owner } = fault;
  const twoWay = owner && (fault.kind === 'boolean' ? booleanIn(checker, owner, fault) : signsIn(owner, fault));
  if (!owner || !twoWay) return [];
  const { code, table, readings } = twoWay;
  const kind = readings.length === 1 ? 'repair' : 'decision';
  const isWhole = owner === fault.site.comparator && (code[0] === owner.body || code[0] === soleResultOf(owner));
  // A sort that fails only on ties works today, also where `<` compares 9 with '10', which `by` keeps apart.
  const mayMixKinds = isTieFault(fault) && checker.typeOf(table.left).kinds.has('unknown');
  const order = isWhole && !mayMixKinds ? keyOrderOf(checker, owner, table.left, table.right) : undefined;
  const readsFirstOnLeft = keyOrderOf(checker, owner, table.left, table.right)?.isAscending ?? true;
  return readings.map(
    (isLesserFirst) =>
      (order &&
        toKeyOrder(checker, fault.site, { ...order, isAscending: order.isAscending === isLesserFirst }, kind)) ??
      inPlace(twoWay, isLesserFirst, kind, isLesserFirst === readsFirstOnLeft ? 'ascending' : 'descending'),
  );
}

/**
 * `a <= b` is how an ascending order is written down. The other comparisons may say which element comes first too, but
 * are as often left from old engines, which read `true` as 1: the other way round.
 */
function booleanIn(checker: Checker, fn: FunctionWithBody, { site, returned }: Fault): TwoWay | undefined {
  const table = returned && truthTableOf(returned);
  if (!returned || !table || table.results[0] === table.results[2]) return undefined;
  const isOnlyBoolean = returnedExpressions(fn).filter(truthTableOf).length === 1;
  if (!isOnlyBoolean || fn.type?.kind === ts.SyntaxKind.BooleanKeyword) return undefined;
  if (fn !== site.comparator && mayServeAsPredicate(checker, fn)) return undefined;
  const [less, equal] = table.results;
  const isAscending = (keyOrderOf(checker, fn, table.left, table.right)?.isAscending ?? true) === less;
  return { code: [unwrap(returned)], table, readings: equal && isAscending ? [less] : [!less, less] };
}

function mayServeAsPredicate(checker: Checker, fn: FunctionWithBody): boolean {
  const name = ts.getNameOfDeclaration(fn);
  if (!name || !ts.isIdentifier(name) || identifiersNamed(fn.getSourceFile(), name.text).length > 2) return true;
  if (isVariable(fn.parent)) return isVisibleElsewhere(checker, fn.parent);
  const isGlobal = ts.isSourceFile(fn.parent) && !checker.isModule(fn.parent);
  return !ts.isFunctionDeclaration(fn) || isGlobal || hasModifier(fn, ts.ModifierFlags.Export);
}

function signsIn(fn: FunctionWithBody, { returned }: Fault): TwoWay | undefined {
  const conditionals = returned
    ? nodesOfKind<ts.ConditionalExpression>(returned, ts.SyntaxKind.ConditionalExpression)
    : [];
  const whole =
    ts.isBlock(fn.body) && !soleResultOf(fn)
      ? [[fn.body], fn.body.statements.slice(-2), fn.body.statements.slice(-1)]
      : [];
  const tables = (candidates: readonly TwoWay['code'][]): TwoWay[] =>
    candidates.flatMap((code) => {
      const table = signTableOf(code);
      if (!table || table.results[0] === table.results[2]) return [];
      return [{ code, table, readings: [table.results[0] < table.results[2]] }];
    });
  const inStatements = tables(whole).at(0);
  const inExpressions = tables(conditionals.map((node) => [node]));
  const found = inStatements ?? (inExpressions.length === 1 ? inExpressions[0] : undefined);
  const [less, equal, greater] = found?.table.results ?? [];
  return equal === 0 && less !== 0 && greater !== 0 ? undefined : found;
}

function inPlace(
  { code, table }: TwoWay,
  isLesserFirst: boolean,
  kind: Rewrite['kind'],
  choice: string,
): Rewrite | undefined {
  const parts = code.length === 1 && ts.isBlock(code[0]) ? code[0].statements : code;
  const [first, last] = [parts[0], parts[parts.length - 1]];
  if (mayHoldComment(first, last)) return undefined;
  const [left, right] = [table.left.getText(), table.right.getText()];
  const [before, after] = isLesserFirst ? ['<', '>'] : ['>', '<'];
  const sign = `${left} ${before} ${right} ? -1 : ${left} ${after} ${right} ? 1 : 0`;
  const text = ts.isExpression(first) ? sign : `return ${sign}${semicolonOf(first.getSourceFile())}`;
  return {
    kind,
    choice,
    description: `Return -1 when \`${excerpt(table.left)} ${before} ${excerpt(table.right)}\`, 1 the other way, and 0 on a tie`,
    edits: () => [{ start: first.getStart(), end: last.end, text }],
  };
}

/** For `R.lte` and its kin, read as `booleanIn` reads their operators. */
export function relationToOrder(checker: Checker, comparator: ts.Expression): Rewrite[] {
  const relation = relationNamedBy(checker, comparator);
  const choices = relation === 'lte' ? ['ascending'] : relation ? ['ascending', 'descending'] : [];
  return choices.map((choice) => {
    const description = `Order the elements, ${choice}`;
    const [before, after] = choice === 'ascending' ? ['<', '>'] : ['>', '<'];
    return {
      kind: choices.length === 1 ? 'repair' : 'decision',
      choice,
      description,
      edits(library): TextEdit[] {
        const order = library('totalOrder');
        return [replace(comparator, choice === 'ascending' ? order : `${library('reversed')}(${order})`)];
      },
      plain: {
        description: `${description}, in plain JavaScript`,
        edits: () => [replace(comparator, `(a, b) => (a ${before} b ? -1 : a ${after} b ? 1 : 0)`)],
      },
    };
  });
}
