import ts from 'typescript';
import { presentAlternativesOf } from '../compiler/collection-kind.js';
import {
  asCollectionClass,
  type CollectionClass,
  departureOf,
  rawStorageOf,
  typeArgumentOf,
} from './analysis/collection-class.js';
import { isIteratorKey } from './analysis/one-shot.js';
import { isBuiltIn } from '../compiler/imports.js';
import { contains } from '../compiler/syntax/expressions.js';
import { typeOf, type ValueKind, valueKindsOf } from '../compiler/value-kinds.js';
import { createRule } from '../framework/rule.js';
import { iterateByGetter } from './rewrites/iterate-by-getter.js';

export default createRule({
  name: 'consistent-collection-interface',
  meta: {
    family: 'iterator',
    description: "Require a collection class's iterator, `get` and declared element type to agree",
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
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
      const returned = getter && returnTypeOf(checker, collection);
      const rewrites = culprit === iterator ? [iterateByGetter(collection)] : [];
      const field = getter && rawStorageOf(checker, iterator);
      const departure = getter && field !== undefined ? departureOf(checker, getter, field) : undefined;
      const show = (type: ts.Type): string => checker.typeToString(type);
      const data = { getter: getter?.name?.getText() ?? '', field: `this.${field}` };

      // An iterator of entries beside a `get` by key is how a Map works.
      if (yielded && returned && !isEntry(checker, yielded) && areDisjoint(checker, yielded, returned)) {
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
        const actual = declared && [yielded, returned].find((type) => type && areDisjoint(checker, declared, type));
        if (!declared || !actual || (actual === returned && isEntry(checker, declared))) return;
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

function returnTypeOf(checker: ts.TypeChecker, { type, getter }: CollectionClass): ts.Type | undefined {
  const member = type.getProperty(getter?.name?.getText() ?? '');
  return member && checker.getTypeOfSymbol(member).getCallSignatures().at(0)?.getReturnType();
}

/** The `T` of `implements Iterable<T>` or `ArrayLike<T>`, also in JSDoc. */
function declaredElementOf(checker: ts.TypeChecker, node: ts.ClassLikeDeclaration): ts.Type | undefined {
  const clauses = [
    ...(node.heritageClauses ?? []).flatMap(({ types }) => types),
    ...ts.getJSDocImplementsTags(node).map((tag) => tag.class),
  ];
  const declared = clauses
    .map((clause) => typeOf(checker, clause))
    .find((type) => /^(Iterable|ArrayLike)$/.test(type.getSymbol()?.name ?? '') && isBuiltIn(type.getSymbol()));
  return declared && typeArgumentOf(checker, declared);
}

function isEntry(checker: ts.TypeChecker, type: ts.Type): boolean {
  return (
    checker.isTupleType(type) ||
    checker.isArrayType(type) ||
    ['key', 'index', 'id'].some((name) => type.getProperty(name) && type.getProperty('value'))
  );
}

/** Whether no value has both types: they are different primitives, or objects of which neither has all the other's members. */
function areDisjoint(checker: ts.TypeChecker, a: ts.Type, b: ts.Type): boolean {
  const [left, right] = [a, b].map((type): ValueKind[] =>
    [...valueKindsOf(checker, type)].filter((kind) => kind !== 'undefined' && kind !== 'null'),
  );
  const [first, second] = [a, b].map((type) => presentAlternativesOf(checker, type));
  if ((b.isUnion() ? b.types : [b]).some((member) => isWrapperOf(checker, a, member))) return true;
  if (left.length === 0 || right.length === 0 || left.includes('unknown') || right.includes('unknown')) return false;
  if (!left.some((kind) => right.includes(kind))) return true;
  if (first.length > 1 || second.length > 1 || left[0] !== 'object') return false;
  const covers = (type: ts.Type, other: ts.Type): boolean =>
    other
      .getProperties()
      .every(({ name, flags }) => flags & ts.SymbolFlags.Optional || name.startsWith('__') || type.getProperty(name));
  return !covers(first[0], second[0]) && !covers(second[0], first[0]);
}

/** Whether one type is a type parameter and the other a box of it, such as `Node<T>` and `T`. */
function isWrapperOf(checker: ts.TypeChecker, a: ts.Type, b: ts.Type): boolean {
  return (
    (b.isTypeParameter() && typeArgumentOf(checker, a) === b) ||
    (a.isTypeParameter() && typeArgumentOf(checker, b) === a)
  );
}
