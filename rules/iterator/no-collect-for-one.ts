import ts from 'typescript';
import { isVariable, isVisibleElsewhere, referencesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { type ElementRead, elementReadOf, lengthReadOf } from '../compiler/syntax/array-ends.js';
import { asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { contains, excerpt, isPureRead, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { asCopy, type Derivation } from '../flow/derivations.js';
import { flowOwnerOf } from '../flow/graph.js';
import { enclosingLoops } from '../flow/loops.js';
import { createRule } from '../framework/rule.js';
import { endlessSourceOf } from './analysis/endless.js';
import { isIterator } from './analysis/one-shot.js';
import { askCollection, readEnd } from './rewrites/uncopied-read.js';

export default createRule({
  name: 'no-collect-for-one',
  meta: {
    family: 'iterator',
    description: 'Disallow copying a whole collection to read one element or one fact',
    preset: 'strict',
    severity: 'warn',
    rewrites: ['equivalent', 'decision'],
    choices: { direct: 'Read from the collection itself, without a copy' },
    messages: {
      first: 'This copies every element of `{{name}}` to read the first. `first({{name}})` takes only that one.',
      last: 'This copies every element of `{{name}}` to read the last. `{{call}}({{name}})` copies none.',
      search:
        'This copies every element of `{{name}}` to find one. Search it as it is, with a loop that stops at the match.',
      member: 'This copies every element of `{{name}}` to learn what its `{{member}}` tells at once.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(copy: Derivation): void {
      const use = soleUseOf(checker, copy.node);
      const isDirect = use === copy.node;
      const source = unwrap(copy.source);
      const view = asMethodCall(source);
      const isView = view !== undefined && view.args.length === 0 && ['keys', 'values', 'entries'].includes(view.name);
      const owner = isView ? view.receiver : source;
      const read = endReadOf(
        use,
        (other) => isPureRead(other) && (other.getText() === owner.getText() || other.getText() === use.getText()),
      );
      const method = methodCalledOn(use);
      const length = lengthReadOf(use);
      if (!read && !length && method?.name !== 'includes' && method?.name !== 'find') return;

      const kind = collectionKindOf(checker, source);
      // Spreading a string is how one splits it into code points, and an untyped value may be one.
      const isCollection =
        kind === 'untyped' ? isView || isIterator(checker, source) : kind !== 'string' && kind !== 'other';
      if (!isCollection || endlessSourceOf(checker, source)) return;
      const ownerKind = collectionKindOf(checker, owner);
      const name = excerpt(source);
      if (read) {
        const call = kind === 'array' || kind === 'typed-array' ? 'last' : 'lastByIterating';
        // Only a collection, or a fresh view of one, is sure to do nothing more when it is walked to its end.
        const isInert = ['array', 'typed-array', 'map', 'set'].includes(ownerKind);
        const rewrite = isDirect
          ? readEnd(checker, copy, read.node, read.position === 'first' ? 'first' : call, isInert)
          : undefined;
        context.report({
          node: isDirect ? read.node : copy.node,
          messageId: read.position === 'first' ? 'first' : 'last',
          data: { name, call },
          rewrites: [rewrite],
        });
      } else if (ownerKind !== 'map' && ownerKind !== 'set') {
        return;
      } else if (method?.name === 'find') {
        context.report({ node: copy.node, messageId: 'search', data: { name } });
      } else if (
        length ??
        (method?.args.length === 1 &&
          (isView ? view.name === 'keys' || (view.name === 'values' && ownerKind === 'set') : ownerKind === 'set'))
      ) {
        const member = length ? 'size' : 'has';
        context.report({
          node: copy.node,
          messageId: 'member',
          data: { name: excerpt(owner), member },
          rewrites: [isDirect ? askCollection(copy, owner, member) : undefined],
        });
      }
    }

    const checkIfCopy = (node: ts.Expression): void => {
      const method = asMethodCall(node);
      const isCopying =
        method?.args.length === 0 &&
        (method.name === 'toArray' ? isIterator(checker, method.receiver) : method.name === 'slice');
      const copy = isCopying ? { kind: 'copy' as const, node, source: method.receiver } : asCopy(checker, node);
      if (copy && (method?.name !== 'slice' || collectionKindOf(checker, copy.source) === 'array')) check(copy);
    };
    return { ArrayLiteralExpression: checkIfCopy, CallExpression: checkIfCopy };
  },
});

/** Where the copy is used: in place, or at the one mention of the constant that holds it. */
function soleUseOf(checker: Checker, copy: ts.Expression): ts.Expression {
  const holder = wrapped(copy).parent;
  if (!ts.isVariableDeclaration(holder) || !isVariable(holder) || isVisibleElsewhere(checker, holder)) return copy;
  const [use, ...others] = referencesTo(checker, holder) as readonly (ts.Identifier | undefined)[];
  const statement = holder.parent.parent;
  // Read later or again and again, the copy is a snapshot or an index.
  const isNext =
    use !== undefined &&
    'statements' in statement.parent &&
    ts.findAncestor(use, (node) => node.parent === statement.parent)?.pos === statement.end;
  if (
    !use ||
    !isNext ||
    flowOwnerOf(use) !== flowOwnerOf(holder) ||
    enclosingLoops(use)[0] !== enclosingLoops(holder)[0]
  )
    return copy;
  return others.every((other) => other && contains(use.parent, other)) ? use : copy;
}

/** A read of nothing but the first or last element, by whatever detour. */
function endReadOf(array: ts.Expression, isSameSize: (other: ts.Expression) => boolean): ElementRead | undefined {
  const direct = elementReadOf(array, isSameSize);
  if (direct) return direct.position === 'other' ? undefined : direct;
  const { parent } = wrapped(array);
  if (ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name)) {
    const [only, ...others] = parent.name.elements;
    return others.length === 0 && only !== undefined && ts.isBindingElement(only) && !only.dotDotDotToken
      ? { node: array, position: 'first' }
      : undefined;
  }
  const method = methodCalledOn(array);
  if (!method) return undefined;
  const { call, name, args } = method;
  if (name === 'shift' || name === 'pop') return { node: call, position: name === 'shift' ? 'first' : 'last' };
  const isReversed = name === 'reverse' || name === 'toReversed';
  const isLastAlone = name === 'slice' && args.length === 1 && numberLiteralOf(args[0]) === -1;
  const inner = isReversed || isLastAlone ? endReadOf(call, () => false) : undefined;
  return inner && { node: inner.node, position: isLastAlone || inner.position === 'first' ? 'last' : 'first' };
}
