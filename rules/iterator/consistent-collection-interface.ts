import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { contains } from '../compiler/syntax/expressions.js';
import type { Type } from '../compiler/type.js';
import type { ValueKind } from '../compiler/value-kinds.js';
import { createRule } from '../framework/rule.js';
import { asCollectionClass, type CollectionClass, departureOf, rawStorageOf } from './analysis/collection-class.js';
import { isIteratorKey } from './analysis/one-shot.js';
import { iterateByGetter } from './rewrites/iterate-by-getter.js';

export default createRule({
  name: 'consistent-collection-interface',
  meta: {
    family: 'iterator',
    description: "Require a collection class's iterator, `get` and declared element type to agree",
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { 'use-getter': 'Iterate through the getter' },
    messages: {
      type: 'The iterator yields `{{yielded}}` but `{{getter}}` returns `{{returned}}`, so `[...c][i]` is not `c.{{getter}}(i)`. Make the iterator yield what `{{getter}}` returns.',
      declared: 'The class is declared to hold `{{declared}}` but {{member}} gives `{{actual}}`. Make them one type.',
      value:
        'The iterator yields the raw contents of `{{field}}` but `{{getter}}` computes its result from them, so `[...c][i]` is not `c.{{getter}}(i)`. Make the iterator yield what `{{getter}}` returns.',
      order:
        'The iterator follows the storage order of `{{field}}` but `{{getter}}` does not, so `[...c][i]` is not `c.{{getter}}(i)`. Make the iterator yield what `{{getter}}` returns.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(node: ts.ClassLikeDeclaration): void {
      const declaresPart = node.members.some(
        ({ name }) =>
          name &&
          (ts.isComputedPropertyName(name) ? isIteratorKey(name.expression) : /^(get|at|item)$/.test(name.getText())),
      );
      const collection = declaresPart ? asCollectionClass(checker, node) : undefined;
      if (!collection) return;
      const { iterator, getter, yielded } = collection;
      const culprit = [iterator, getter].find((member) => member && contains(node, member));
      const name = culprit && ts.getNameOfDeclaration(culprit);
      if (!name) return;
      const returned = getter && returnTypeOf(collection);
      const rewrites = culprit === iterator ? [iterateByGetter(collection)] : [];
      const field = getter && rawStorageOf(checker, iterator);
      const departure = getter && field !== undefined ? departureOf(checker, getter, field) : undefined;
      const show = (type: Type): string => type.text;
      const data = { getter: getter?.name?.getText() ?? '', field: `this.${field}` };

      // An iterator of entries beside a `get` by key is how a Map works.
      if (yielded && returned && !isEntry(yielded) && areDisjoint(yielded, returned)) {
        context.report({
          node: name,
          messageId: 'type',
          data: { ...data, yielded: show(yielded), returned: show(returned) },
          rewrites,
        });
      } else if (departure) {
        context.report({ node: name, messageId: departure, data, rewrites });
      } else {
        const declared = declaredElementOf(checker, node);
        const actual = declared && [yielded, returned].find((type) => type && areDisjoint(declared, type));
        if (!declared || !actual || (actual === returned && isEntry(declared))) return;
        const member = actual === yielded ? 'its iterator' : `\`${data.getter}\``;
        context.report({
          node: name,
          messageId: 'declared',
          data: { declared: show(declared), member, actual: show(actual) },
        });
      }
    }

    return { ClassDeclaration: check, ClassExpression: check };
  },
});

function returnTypeOf({ type, getter }: CollectionClass): Type | undefined {
  const member = type.member(getter?.name?.getText() ?? '');
  return member && member.type.signatures.at(0)?.result;
}

/** The `T` of `implements Iterable<T>` or `ArrayLike<T>`, also in JSDoc. */
function declaredElementOf(checker: Checker, node: ts.ClassLikeDeclaration): Type | undefined {
  const clauses = [
    ...(node.heritageClauses ?? []).flatMap(({ types }) => types),
    ...ts.getJSDocImplementsTags(node).map((tag) => tag.class),
  ];
  const declared = clauses
    .map((clause) => checker.typeOf(clause))
    .find((type) => /^(Iterable|ArrayLike)$/.test(type.entity?.name ?? '') && type.entity?.isBuiltIn);
  return declared && declared.typeArguments.at(0);
}

function isEntry(type: Type): boolean {
  return (
    type.collectionKind === 'array' || ['key', 'index', 'id'].some((name) => type.member(name) && type.member('value'))
  );
}

/** Whether no value has both types: they are different primitives, or objects of which neither has all the other's members. */
function areDisjoint(a: Type, b: Type): boolean {
  const [left, right] = [a, b].map((type): ValueKind[] =>
    [...type.kinds].filter((kind) => kind !== 'undefined' && kind !== 'null'),
  );
  const [first, second] = [a, b].map((type) => type.present);
  if (b.parts.some((member) => isWrapperOf(a, member))) return true;
  if (left.length === 0 || right.length === 0 || left.includes('unknown') || right.includes('unknown')) return false;
  if (!left.some((kind) => right.includes(kind))) return true;
  if (first.length > 1 || second.length > 1 || left[0] !== 'object') return false;
  const covers = (type: Type, other: Type): boolean =>
    other.members.every(({ name, isOptional }) => isOptional || name.startsWith('__') || type.member(name));
  return !covers(first[0], second[0]) && !covers(second[0], first[0]);
}

/** Whether one type is a type parameter and the other a box of it, such as `Node<T>` and `T`. */
function isWrapperOf(a: Type, b: Type): boolean {
  return (b.isTypeParameter && a.typeArguments.at(0) === b) || (a.isTypeParameter && b.typeArguments.at(0) === a);
}
