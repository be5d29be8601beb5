import ts from 'typescript';
import { resolveValue, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf, mayBeArray } from '../compiler/collection-kind.js';
import {
  calleeOf,
  isFunctionWithBody,
  parametersOf,
  resolveFunction,
  returnedExpressions,
  soleResultOf,
} from '../compiler/functions.js';
import { asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { asMemberAccess, excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { arrayEffectOf } from '../flow/array-effects.js';
import { type Mutation, mutationsIn } from '../flow/mutations.js';
import { memberPlace, type Place, placeOf, variablePlace } from '../flow/places.js';
import { asForwardWalk, listParameterOf, listVisitedBy, type Walk } from '../flow/walks.js';
import { createRule, type Evidence } from '../framework/rule.js';
import { iterationMethods } from '../models/built-ins.js';
import { containerOf } from '../models/containers.js';
import {
  advancesAfter,
  arrayDisturbances,
  removalsByName,
  removesById,
  searchesFor,
  selfRemovals,
} from './analysis/array-disturbances.js';
import { endlessAdditions, readditions, structuralChanges } from './analysis/keyed-disturbances.js';
import { liveListRemovals } from './analysis/live-lists.js';
import { isReplacedBetween } from './analysis/rounds.js';
import { skipNothing, steppingBackAfter, walkingACopy } from './rewrites/safe-walk.js';

export default createRule({
  name: 'no-mutation-while-iterating',
  meta: {
    family: 'mutation',
    description: 'Disallow changing a collection in a way that derails the loop over it',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: {
      'remove-where': 'Remove all the matching elements in one pass',
      'step-back': 'Step back after each removal',
      copy: 'Walk a copy',
    },
    messages: {
      skips:
        'This removes from `{{collection}}`{{via}} while the loop on line {{line}} walks it, so the element after each removed one is skipped. Use removeWhere, loop backwards, or walk a copy.',
      repeats:
        'This inserts into `{{collection}}`{{via}} before the position of the loop on line {{line}}, so the loop meets the same element again. Build a new array, or step over the insertion.',
      reorders:
        'This reorders `{{collection}}` while the loop on line {{line}} walks it, so some elements come twice and others never. Walk a copy.',
      endsEarly:
        'This shortens `{{collection}}`{{via}} while the loop on line {{line}} counts up to its length, so the loop stops halfway. Loop while it is not empty.',
      overruns:
        'This shortens `{{collection}}`{{via}}, but the loop on line {{line}} counts on to the old length and reads past the end. Lower the bound too, or loop backwards.',
      grows:
        'Every round of the loop on line {{line}} adds to `{{collection}}`, so the loop never ends unless it is empty. Walk a copy.',
      readds:
        'This deletes a key of `{{collection}}` and adds one at its end{{via}}, where the loop on line {{line}} meets it again, so the loop never ends. Walk a copy.',
      live: '`{{collection}}` is live, and this takes an entry out while the loop on line {{line}} walks it, so the next entry is skipped. Walk a copy: Array.from(…).',
      throws:
        'This changes `{{collection}}`{{via}} while the loop on line {{line}} walks it, so the next step throws. Delete through a cursor, or walk a copy.',
    },
  },
  create(context) {
    const { checker } = context;

    const describe = (
      collection: ts.Expression,
      loop: ts.Node,
      mutation?: Mutation,
    ): Record<string, string | number> => ({
      collection: excerpt(collection),
      line: lineOf(loop),
      via: mutation && mutation.source !== mutation.node ? ` (through \`${excerpt(mutation.source)}\`)` : '',
    });

    function checkWalk(walk: Walk | undefined): void {
      if (!walk) return;
      for (const call of liveListRemovals(checker, walk)) {
        if (!advancesAfter(checker, walk, call)) continue;
        const rewrites = [
          (walk.method ? undefined : walkingACopy(walk, 'decision')) ?? steppingBackAfter(checker, walk, call),
        ];
        const data = describe(walk.collection, walk.loop);
        context.report({ node: call, messageId: 'live', data, evidence: evidenceOf(walk.collection), rewrites });
      }
      const places = new Set([placeBehindGetter(checker, walk), placeOf(checker, walk.collection)]);
      const own = listParameterOf(walk);
      for (const name of [...places, own && variablePlace(checker, own)]) if (name) checkPlace(walk, name);
    }

    function checkPlace(walk: Walk, place: Place): void {
      const mutations = mutationsIn(checker, walk.body, place);
      const isIntact = (mutation: Mutation): boolean => !isReplacedBetween(checker, walk, place, mutation);
      const report = (mutation: Mutation, messageId: Parameters<typeof context.report>[0]['messageId']): void => {
        if (!isIntact(mutation)) return;
        const copy = walk.method ? undefined : walkingACopy(walk, messageId === 'throws' ? 'repair' : 'decision');
        const rewrite =
          messageId === 'skips'
            ? skipNothing(checker, walk, mutation)
            : messageId === 'repeats' || messageId === 'overruns'
              ? undefined
              : copy;
        context.report({
          node: mutation.node,
          messageId,
          data: describe(walk.collection, walk.loop, mutation),
          evidence: evidenceOf(walk.collection, mutation),
          rewrites: [rewrite],
        });
      };
      for (const mutation of [...selfRemovals(checker, walk, place), ...removalsByName(checker, walk, place)])
        report(mutation, 'skips');
      if (mutations.every(({ operation, model }) => operation === '=' || (model && !model.mutates))) return;

      const kind = collectionKindOf(checker, walk.collection);
      const container = containerOf(checker, walk.collection);
      if (container?.isOurs) {
        for (const mutation of structuralChanges(checker, walk, container, mutations)) report(mutation, 'throws');
        return;
      }
      if (kind === 'array' || kind === 'untyped') {
        for (const { mutation, harm } of arrayDisturbances(checker, walk, place, mutations)) {
          const isHarmless =
            harm === 'skips' && (walk.seesLength || !walk.counter) && removesById(checker, walk, mutation);
          if (!isHarmless || context.atLeast('strict')) report(mutation, harm);
        }
      }
      if (
        (kind === 'map' || kind === 'set' || kind === 'untyped') &&
        !walk.counter &&
        !ts.isForInStatement(walk.loop)
      ) {
        for (const mutation of readditions(checker, walk, mutations)) report(mutation, 'readds');
        if (kind !== 'untyped')
          for (const mutation of endlessAdditions(checker, walk, mutations)) report(mutation, 'grows');
      }
    }

    /** `xs.forEach(remove)` or `_.each(xs, remove)`, where `remove` splices `xs`. */
    function checkCallback(call: ts.CallExpression, list: ts.Expression, given: ts.Expression): void {
      const place = placeOf(checker, list);
      const callback = place && resolveFunction(checker, given);
      if (!place || !callback) return;
      // lodash and jQuery stop at `return false`.
      if (
        ts.isFunctionLike(given) &&
        returnedExpressions(callback).some(({ kind }) => kind === ts.SyntaxKind.FalseKeyword)
      )
        return;
      // jQuery passes the index first.
      const [first, second, own] = parametersOf(callback) as (ts.ParameterDeclaration | undefined)[];
      const mutations = [place, own && variablePlace(checker, own)].flatMap((name) =>
        name ? mutationsIn(checker, callback.body, name) : [],
      );
      const removal = mutations.find(
        (mutation) =>
          arrayEffectOf(mutation) === 'removes' &&
          (searchesFor(checker, mutation) ||
            mutation.args.length === 0 ||
            [first, second].some((index) => index && variableOf(checker, mutation.args[0]) === index)),
      );
      const kind = removal && collectionKindOf(checker, list);
      if (!removal || !kind || !mayBeArray(kind) || mutations.some(({ operation }) => operation === '=')) return;
      const node = ts.isFunctionLike(given) ? removal.node : given;
      const data = describe(list, call, { ...removal, node });
      context.report({ node, messageId: 'skips', data, evidence: evidenceOf(list, { ...removal, node }) });
    }

    const checkStatement = (loop: ts.IterationStatement): void => checkWalk(asForwardWalk(checker, loop));
    return {
      ForStatement: checkStatement,
      ForOfStatement: checkStatement,
      ForInStatement: checkStatement,
      WhileStatement: checkStatement,
      DoStatement: checkStatement,
      CallExpression(call) {
        const visitor = call.arguments.at(1);
        const list = visitor && listVisitedBy(visitor);
        if (list && ts.isFunctionLike(visitor)) return checkCallback(call, list, visitor);
        const method = asMethodCall(call);
        if (!method || method.args.length === 0 || !iterationMethods.has(method.name)) return;
        const walk = asForwardWalk(checker, unwrap(method.args[0]));
        if (walk) checkWalk(walk);
        else if (method.name === 'forEach' || method.name === 'map')
          checkCallback(call, method.receiver, method.args[0]);
      },
    };
  },
});

function evidenceOf(collection: ts.Expression, mutation?: Mutation): (Evidence | undefined)[] {
  const isIndirect = mutation !== undefined && mutation.source !== mutation.node;
  return [
    { node: collection, note: 'the loop walks this' },
    isIndirect ? { node: mutation.source, note: 'the change is made here' } : undefined,
  ];
}

/** The field that `owner.getItems()` or the getter `owner.items` hands out uncopied, if the loop also calls on that owner. */
function placeBehindGetter(checker: Checker, { collection, body, view }: Walk): Place | undefined {
  const value = resolveValue(checker, collection);
  const method = asMethodCall(value);
  const receiver = method?.args.length === 0 ? method.receiver : asMemberAccess(value)?.object;
  if (!receiver || (view && method)) return undefined;
  const isAsked = receiver.kind === ts.SyntaxKind.ThisKeyword || spellingsIn(body, receiver).some(methodCalledOn);
  const owner = isAsked ? placeOf(checker, receiver) : undefined;
  if (!owner) return undefined;
  const callee = method ? calleeOf(checker, method.call) : checker.declarationOf(value);
  const result =
    callee && isFunctionWithBody(callee) && (method ?? ts.isGetAccessor(callee)) ? soleResultOf(callee) : undefined;
  const field = result && placeOf(checker, result);
  return field?.isThis ? field.path.reduce(memberPlace, owner) : undefined;
}
