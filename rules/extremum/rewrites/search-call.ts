import ts from 'typescript';
import { referencesTo, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { contains, isAssignment, isIncrementOrDecrement, isPureRead } from '../../compiler/syntax/expressions.js';
import { isSurelyFilled } from '../../facts/emptiness.js';
import { isPlainNumber } from '../../facts/number-range.js';
import { elementsOf } from '../../flow/origins.js';
import { someExpression } from '../../flow/same-value.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { removeStatement, replace } from '../../rewrites/edits.js';
import { functionNameOf, isNumeric, restOfArguments } from '../../rewrites/extremum-call.js';
import { quoted } from '../../rewrites/file-style.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import type { SecondSearch } from '../analysis/second-search.js';
import { nanOption, nanPolicies, type NaNPolicy } from './nan-policy.js';

/** `xs.indexOf(Math.max(...xs))` → `indexOfMax(xs, { nan: 'skip', ifEmpty: -1 })`. */
export function searchToLibrary(checker: Checker, second: SecondSearch, policy: NaNPolicy): Rewrite | undefined {
  const { search, selector, wanted, values, extremum } = second;
  const { call, receiver } = search;
  const file = call.getSourceFile();
  if (search.isBorrowed || ts.isOptionalChain(call) || !isPureRead(receiver)) return undefined;
  if (hasCommentIn(file, call.getStart(), call.end) || (selector && !contains(extremum, selector))) return undefined;
  const declaration = contains(call, extremum) ? undefined : declarationJustBefore(checker, second);
  if (declaration === undefined && !contains(call, extremum)) return undefined;

  const hasEffects = (part: ts.Expression): boolean =>
    ts.isCallExpression(part) || isAssignment(part) || isIncrementOrDecrement(part);
  const isKnown =
    isArrayLike(collectionKindOf(checker, receiver)) &&
    isNumeric(checker, elementsOf(values)) &&
    !(selector && someExpression(selector, hasEffects));
  // A hole in an array is NaN to `Math.max`, and a typed array has none.
  const isPlain =
    isKnown && collectionKindOf(checker, values) === 'typed-array' && isPlainNumber(checker, elementsOf(values));
  const name = functionNameOf(second.direction, wanted, selector !== undefined);
  const rest = restOfArguments(selector?.getText(), [
    !isPlain && nanOption(file, policy),
    second.isLast && `ties: ${quoted(file, 'last')}`,
    !isSurelyFilled(checker, receiver) && `ifEmpty: ${wanted === 'index' ? '-1' : 'undefined'}`,
  ]);
  if (isPlain && policy !== 'skip') return undefined;
  return {
    // A caller may count on "not found" for a list that holds NaN.
    kind: isPlain ? 'equivalent' : 'decision',
    choice: policy,
    description: `Use ${name}()${isPlain ? '' : ` and ${nanPolicies[policy]}`}`,
    edits: (library) => [
      ...(declaration ? [removeStatement(declaration)] : []),
      replace(call, `${library(name)}(${receiver.getText()}${rest})`),
    ],
  };
}

/** The `const best = Math.max(…)` that stands right before the search and serves nothing else. */
function declarationJustBefore(checker: Checker, { sought, search, extremum }: SecondSearch): ts.Statement | undefined {
  const variable = variableOf(checker, sought);
  const statement = variable?.parent.parent;
  if (!variable || !statement || !ts.isVariableStatement(statement) || !contains(statement, extremum)) return undefined;
  if (statement.modifiers || statement.declarationList.declarations.length > 1 || !ts.isBlock(statement.parent))
    return undefined;
  const { statements } = statement.parent;
  const next = statements.at(statements.indexOf(statement) + 1);
  const holder = search.call.parent;
  const isFirstThing =
    holder === next ||
    (ts.isVariableDeclaration(holder) &&
      holder.parent.parent === next &&
      (holder.parent as ts.VariableDeclarationList).declarations[0] === holder) ||
    (ts.isElementAccessExpression(holder) && holder.parent === next && isPureRead(holder.expression));
  const isBare = !hasCommentIn(statement.getSourceFile(), statement.pos, next?.getStart() ?? statement.end);
  return isFirstThing && isBare && referencesTo(checker, variable).length === 1 ? statement : undefined;
}
