import ts from 'typescript';
import { cheapTypeOf } from '../compiler/cheap-types.js';
import { globalNameOf } from '../compiler/imports.js';
import { asMethodCall, calleeNameOf } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import { excerpt, writerOf } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { isKeyed, type KeyedKind } from '../flow/kinds.js';
import { storesTo } from '../flow/mentions.js';
import { shapeOfType } from '../flow/shape-signs.js';
import { createRule } from '../framework/rule.js';
import { asKnownCall, knownFunctionOf } from '../models/known-calls.js';
import { isProbed } from '../rewrites/probes.js';
import {
  hasOwnSurface,
  isShownByUse,
  isShownInOtherBranch,
  keyedNames,
  keyedShapeOf,
} from './analysis/keyed-collections.js';
import { collectionsReadAsObjects } from './analysis/object-helpers.js';
import { serialisedCollectionIn } from './analysis/serialised-collections.js';
import {
  askHas,
  callAccessor,
  convert,
  listEntries,
  listValues,
  readSize,
  walkKeys,
} from './rewrites/collection-apis.js';

const objectFunctions = /^(keys|values|entries|getOwnPropertyNames|ownKeys|assign|hasOwn|stringify|json)$/;

/** Code tests for these to tell a collection's kind, or the engine's age. */
const builtInMembers =
  /^(size|get|set|has|add|delete|clear|forEach|entries|union|intersection|(symmetricD|d)ifference|is(Sub|Super)setOf|isDisjointFrom|getOrInsert(Computed)?)$/;

export default createRule({
  name: 'no-object-api-on-collection',
  meta: {
    family: 'mapping',
    description: 'Disallow treating a Map or a Set as a plain object or an array',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: { own: "Use the collection's own method", convert: 'Copy it into an array or an object first' },
    messages: {
      listing:
        "`{{api}}` sees properties, and the entries of a {{type}} are not properties, so it finds none in `{{name}}`. Use the {{type}}'s own `keys()`, `values()` or `entries()`.",
      forIn:
        '`for…in` walks properties, and the entries of a {{type}} are not properties, so it finds none in `{{name}}`. Use `for…of`.',
      membership: '`{{api}}` looks for a property, so it is false for every key of the {{type}} `{{name}}`. Use `has`.',
      brackets:
        'Brackets reach a property of the {{type}} `{{name}}`, not an entry: `has`, `size` and iteration know nothing of it. Use {{methods}}.',
      length: 'A {{type}} has no `length`, so this is `undefined` however much `{{name}}` holds. Use `size`.',
      copy: '{{api}} copies properties, so it takes no entry from the {{type}} `{{name}}`. Use `{{converter}}` or `new {{type}}(…)`.',
      package:
        '`{{api}}` works on arrays and plain objects, so it finds no element in the {{type}} `{{name}}`. Copy it with `Array.from` first.',
      json: '`{{api}}` writes the {{type}} `{{name}}` as `{}`, whatever it holds. Convert it with `{{converter}}`, or pass a replacer.',
    },
  },
  create(context) {
    const { checker } = context;

    function describe(collection: ts.Expression, kind: KeyedKind, api = '', path = ''): Record<string, string> {
      const isMap = kind.endsWith('map');
      const methods = isMap ? '`get`, `set` and `delete`' : '`has`, `add` and `delete`, or an array';
      const converter = isMap ? 'Object.fromEntries' : 'Array.from';
      return { api, name: excerpt(unwrap(collection)) + path, type: keyedNames[kind], methods, converter };
    }

    /** The kind of a collection that has nothing to offer as an object. */
    function plainKindOf(collection: ts.Expression, member?: string, isCommon = false): KeyedKind | undefined {
      const shown = keyedShapeOf(checker, collection, isCommon);
      if (!shown || hasOwnSurface(checker, collection, member)) return undefined;
      if (isShownInOtherBranch(checker, collection, shown)) return undefined;
      // A JSDoc comment may say "Map" of a plain object.
      return shown.certainty !== 'doubtful' || context.atLeast('strict') ? shown.shape : undefined;
    }

    /** Whether the key may name a member of the collection itself, as in `'size' in value`. */
    function mayBeMember(collection: ts.Expression, key: ts.Expression): boolean {
      const type = checker.typeOf(key);
      return (
        type.kinds.has('symbol') ||
        type.alternatives.some(
          ({ literal: name }) =>
            typeof name === 'string' &&
            (name.startsWith('_') || builtInMembers.test(name) || hasOwnSurface(checker, collection, name)),
        )
      );
    }

    /** A variable of another type has none of the collection's methods to rewrite to. */
    function isDisguised(collection: ts.Expression): boolean {
      return checker.typeOf(unwrap(collection)).collectionKind === 'other';
    }

    function checkMembership(node: ts.Expression, collection: ts.Expression, key: ts.Expression, api: string): void {
      const kind = plainKindOf(collection);
      if (!kind || mayBeMember(collection, key)) return;
      const rewrite = ts.isBinaryExpression(node) ? askHas('decision', node) : undefined;
      context.report({ node, messageId: 'membership', data: describe(collection, kind, api), rewrites: [rewrite] });
    }

    /** The Map of `Map<string, T> | Record<string, T>`, where no test has told them apart. */
    function keyedAlternativeOf(value: ts.Expression): KeyedKind | undefined {
      if (isInJavaScript(value) || !cheapTypeOf(checker, unwrap(value))?.present.map(shapeOfType).some(isKeyed))
        return undefined;
      return checker
        .typeOf(value)
        .present.filter(({ entity }) => entity?.isBuiltIn)
        .map(shapeOfType)
        .find(isKeyed);
    }

    function checkPackageCall(call: ts.CallExpression): void {
      const callee = ts.isCallExpression(call.expression) ? call.expression.expression : call.expression;
      const owner = knownFunctionOf(checker, callee)?.owner ?? '';
      const known = /^(lodash|underscore|ramda)/.test(owner) ? asKnownCall(checker, call) : undefined;
      // These do know a Map and a Set, or any iterable.
      if (!known || known.model.returns === 'copy' || known.model.returns === 'entries' || known.name === 'concat')
        return;
      if (
        owner === 'ramda' &&
        !/^(map|chain|filter|reject|find|findIndex|all|any|none|includes|sort|sortBy|values|keys)$/.test(known.name)
      )
        return;
      const { collection, name, model } = known;
      const kind = plainKindOf(collection);
      if (!kind || kind.startsWith('weak') || hasOwnSurface(checker, collection, 'map')) return;
      const isOneIntent = kind === 'set' && !model.mutates && name !== 'keys' && owner !== 'ramda';
      const rewrite = model.mutates
        ? undefined
        : listValues(isOneIntent ? 'decision' : 'decision', collection, kind === 'map');
      context.report({
        node: call,
        messageId: 'package',
        data: describe(collection, kind, excerpt(callee)),
        rewrites: [rewrite],
      });
    }

    function checkCopy(node: ts.Node, source: ts.Expression, api: string): void {
      const whole = plainKindOf(source, undefined, true);
      const kind = whole ?? keyedAlternativeOf(source);
      if (!kind) return;
      const rewrite = whole === 'map' ? convert(source, kind) : undefined;
      context.report({ node, messageId: 'copy', data: describe(source, kind, api), rewrites: [rewrite] });
    }

    function checkJson(call: ts.CallExpression, api: string): void {
      const replacer = api === 'JSON.stringify' ? call.arguments.at(1)?.getText() : undefined;
      if (replacer !== undefined && replacer !== 'null' && replacer !== 'undefined') return;
      const found = serialisedCollectionIn(checker, call.arguments[0]);
      // An error message may describe a large object well enough without its collections.
      if (!found || (found.path !== '' && ts.findAncestor(call, ts.isThrowStatement))) return;
      const { expression, kind, path } = found;
      // An optional member may never be set, and one among dozens is mostly state that nobody means to store.
      if (path !== '' && found.isWeak && !context.atLeast('strict')) return;
      const rewrite = path === '' ? convert(expression, kind) : undefined;
      context.report({
        node: call,
        messageId: 'json',
        data: describe(expression, kind, api, path),
        rewrites: [rewrite],
      });
    }

    return {
      CallExpression(call): void {
        checkPackageCall(call);
        for (const { argument, api } of collectionsReadAsObjects(checker, call)) {
          const kind = plainKindOf(argument);
          if (!kind || hasOwnSurface(checker, argument, 'toJSON')) continue;
          const messageId = api === 'JSON.stringify' ? 'json' : 'listing';
          context.report({
            node: call,
            messageId,
            data: describe(argument, kind, api),
            rewrites: [convert(argument, kind)],
          });
        }
        const method = asMethodCall(call);
        if (method?.name === 'hasOwnProperty' && method.args.length === 1) {
          return checkMembership(call, method.receiver, method.args[0], method.name);
        }
        const name = calleeNameOf(call);
        if (call.arguments.length === 0 || !objectFunctions.test(name)) return;
        const api = globalNameOf(checker, call.expression) ?? '';
        const [collection, ...rest] = call.arguments;
        if (api === 'JSON.stringify' || api === 'Response.json') checkJson(call, api);
        else if (api === 'Object.hasOwn' && rest.length > 0) checkMembership(call, collection, rest[0], api);
        else if (api === 'Object.assign') for (const source of rest) checkCopy(source, source, '`Object.assign`');
        else if (/^(Object|Reflect)\./.test(api)) {
          const kind = plainKindOf(collection);
          if (!kind) return;
          const isListable =
            /^(keys|values|entries)$/.test(name) &&
            !kind.startsWith('weak') &&
            !ts.isBinaryExpression(unwrap(collection));
          const rewrite = isListable ? listEntries(checker, 'decision', call, name, kind === 'set') : undefined;
          context.report({
            node: call,
            messageId: 'listing',
            data: describe(collection, kind, api),
            rewrites: [rewrite],
          });
        }
      },
      BinaryExpression(node): void {
        if (node.operatorToken.kind !== ts.SyntaxKind.InKeyword || ts.isPrivateIdentifier(node.left)) return;
        checkMembership(node, node.right, node.left, 'in');
      },
      ForInStatement(loop): void {
        const kind = plainKindOf(loop.expression);
        if (!kind) return;
        const rewrites = [kind.startsWith('weak') ? undefined : walkKeys(loop)];
        context.report({
          node: loop.expression,
          messageId: 'forIn',
          data: describe(loop.expression, kind),
          rewrites,
        });
      },
      ElementAccessExpression(node): void {
        const kind = plainKindOf(node.expression, undefined, true);
        if (!kind || mayBeMember(node.expression, node.argumentExpression)) return;
        // `map[method](…)` picks a method by name.
        const outer = wrapped(node);
        if (ts.isCallExpression(outer.parent) && outer.parent.expression === outer) return;
        context.report({
          node,
          messageId: 'brackets',
          data: describe(node.expression, kind),
          rewrites: isDisguised(node.expression) ? [] : [callAccessor(node, kind)],
        });
      },
      PropertyAccessExpression(node): void {
        if (node.name.text !== 'length') return;
        const kind = plainKindOf(node.expression, 'length', true);
        if (!kind) return;
        // Calls of `get` and `set` also suit a project's own vector, which does have a length.
        const isAsked = storesTo(checker, node.expression)?.calls.some(({ name }) => name === 'has');
        if (!isAsked && isShownByUse(checker, node.expression)) return;
        const isSure = checker.typeOf(unwrap(node.expression)).collectionKind === kind && !isProbed(node);
        const rewrite = kind.startsWith('weak') ? undefined : readSize(isSure ? 'repair' : 'decision', node);
        context.report({ node, messageId: 'length', data: describe(node.expression, kind), rewrites: [rewrite] });
      },
      SpreadAssignment(node): void {
        if (!writerOf(node.expression)) checkCopy(node, node.expression, 'An object spread');
      },
    };
  },
});
