import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, parametersOf } from '../../compiler/functions.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import type { Type } from '../../compiler/type.js';
import { type KeyOrder, placeholder } from '../../facts/key-order.js';
import { mayHoldComment } from '../../rewrites/dropped-text.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { labelOf } from '../analysis/explanation.js';
import type { Site } from '../analysis/sites.js';

/** Replaces a comparator that is written in place with the library's order of its key. */
export function toKeyOrder(
  checker: Checker,
  { comparator: fn, elementType }: Site,
  { key, isAscending }: KeyOrder,
  kind: Rewrite['kind'],
): Rewrite | undefined {
  if (!ts.isArrowFunction(fn) && !ts.isFunctionExpression(fn)) return undefined;
  const type = checker.typeOf(key.node);
  const isSortKey = type.is('number', 'bigint', 'string', 'boolean', 'date', 'null', 'undefined');
  const annotation = key.parameter.type;
  const isTyped = annotation !== undefined || elementType !== undefined || isInJavaScript(fn);
  if (!(isSortKey || type.isAny) || !isTyped || !standsAlone(fn) || mayHoldComment(fn)) return undefined;

  const name = identifiersNamed(key.node, 'x').some(isVariableName) ? key.parameter.name.text : 'x';
  const keyText = labelOf(key.shape, name);
  const identity = type.is('string') ? 'natural' : 'totalOrder';
  // `totalOrder` puts -0 before 0, where a comparison ties them.
  const isIdentity = key.shape === placeholder && (kind !== 'equivalent' || identity === 'natural');
  const subject = key.shape === placeholder ? 'the elements' : `by \`${keyText}\``;
  const choice = isAscending ? 'ascending' : 'descending';
  const description = `Order ${subject}, ${choice}`;
  const plain = plainOrderOf(fn, { key, isAscending }, type);
  return {
    kind,
    choice,
    description,
    plain:
      plain === undefined
        ? undefined
        : {
            description: `${description}, in plain JavaScript`,
            edits: () => [{ start: fn.getStart(), end: endOf(fn), text: plain }],
          },
    edits(library) {
      const parameter = annotation ? `${name}: ${annotation.getText()}` : name;
      const order = isIdentity ? library(identity) : `${library('by')}((${parameter}) => ${keyText})`;
      return [{ start: fn.getStart(), end: endOf(fn), text: isAscending ? order : `${library('reversed')}(${order})` }];
    },
  };
}

/** A function that starts right after `(` takes along the line break that it needed before `)`. */
function endOf(fn: ts.Node): number {
  const { text } = fn.getSourceFile();
  const gap = text[fn.getStart() - 1] === '(' ? /^\s*(?=\))/.exec(text.slice(fn.end, fn.end + 200)) : null;
  return fn.end + (gap?.[0].length ?? 0);
}

/** Whether the key means the same in an arrow function of its own. */
function standsAlone(fn: ts.ArrowFunction | ts.FunctionExpression): boolean {
  if (fn.typeParameters ?? fn.asteriskToken ?? fn.modifiers) return false;
  if (ts.isArrowFunction(fn)) return true;
  const ownNames = [...(fn.name ? identifiersNamed(fn.body, fn.name.text) : []), ...identifiersNamed(fn, 'arguments')];
  return ownNames.length === 0 && nodesOfKind(fn, ts.SyntaxKind.ThisKeyword).length === 0;
}

function isVariableName(name: ts.Identifier): boolean {
  return !ts.isPropertyAccessExpression(name.parent) || name.parent.name !== name;
}

/** The same order without the library, where the key is always there. */
function plainOrderOf(fn: FunctionWithBody, { key, isAscending }: KeyOrder, type: Type): string | undefined {
  const own = parametersOf(fn).map(({ name }) => name.getText());
  const names = own.length === 2 ? own : ['a', 'b'];
  const isTaken = (name: string): boolean =>
    !own.includes(name) && identifiersNamed(key.node, name).some(isVariableName);
  if (type.mayBeMissing || names.some(isTaken)) return undefined;
  const shape = ts.isLeftHandSideExpression(key.node) ? key.shape : `(${key.shape})`;
  const [low, high] = (isAscending ? names : names.toReversed()).map((name) => labelOf(shape, name));
  const annotation = key.parameter.type ? `: ${key.parameter.type.getText()}` : '';
  const result = type.is('number') ? `${low} - ${high}` : `(${low} < ${high} ? -1 : ${low} > ${high} ? 1 : 0)`;
  return `(${names.map((name) => name + annotation).join(', ')}) => ${result}`;
}
