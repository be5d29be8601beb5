import ts from 'typescript';
import { resolveValue, variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import { globalNameOf } from '../compiler/imports.js';
import { memoBySyntax } from '../compiler/memo.js';
import { asMethodCall, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { contains, excerpt, isPureRead, lineOf, nameOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { headWordOf, hints } from '../facts/hints.js';
import { shapeAmong } from '../flow/kinds.js';
import { mentionsOf, storesTo } from '../flow/mentions.js';
import type { Shape } from '../flow/shape-signs.js';
import { asWalk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { insertAfter, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import {
  collectionMethodNames,
  hasBuiltInMember,
  isTakenApart,
  membersReadFrom,
  mentionsOfHolder,
} from './analysis/members.js';

/** What a walk hands to its variable, where that is not the values. */
interface View {
  readonly gives: 'entries' | 'keys';
  readonly table: ts.Expression;
  /** The name of the call that chose the view. */
  readonly name?: ts.Node;
}

export default createRule({
  name: 'no-entry-as-value',
  meta: {
    family: 'mapping',
    description: 'Disallow taking an entry, a key or an index for the value',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { values: 'Walk the values', entries: 'Walk the entries', swap: 'Swap the two names' },
    messages: {
      entry:
        'Walking `{{list}}` gives [key, value] pairs, and a pair has no `{{member}}` (line {{line}}). Walk the values, or take the pair apart.',
      key: 'Walking `{{list}}` gives keys, which are strings and have no `{{member}}` (line {{line}}). Walk the values.',
      pattern: 'Walking `{{list}}` gives keys, so this pattern takes the first characters of each. Walk the entries.',
      index:
        '`{{method}}` passes the index as `{{name}}`, and an index has no `{{member}}` (line {{line}}). The element is the other parameter.',
      pair: '`{{method}}` passes each [key, value] pair as `{{first}}` and its index as `{{second}}`. Write `([{{first}}, {{second}}]) =>`.',
      swapped:
        'Line {{line}} stores `{{second}}` as the key and `{{first}}` as the value, and an entry has the key first. Swap the names.',
    },
  },
  create(context) {
    const { checker } = context;

    /** It runs for most loops, so it asks for no type on the way. */
    function viewOf(list: ts.Expression, isIterated: boolean, depth: number = budget.aliasDepth): View | undefined {
      const node = resolveValue(checker, list);
      const method = asMethodCall(node);
      const only = ts.isArrayLiteralExpression(node) && node.elements.length === 1 ? node.elements[0] : undefined;
      if (depth === 0 || (node !== unwrap(list) && !isLeftAlone(list) && !isIterated)) return undefined;
      if (only && ts.isSpreadElement(only)) return viewOf(only.expression, true, depth - 1);
      if (method && /^(filter|slice|sort|toSorted|reverse|toReversed)$/.test(method.name))
        return viewOf(method.receiver, false, depth - 1);
      if (method?.name === 'from' && method.args.length === 1) return viewOf(method.args[0], true, depth - 1);
      if (method && (method.name === 'keys' || method.name === 'entries') && !method.isBorrowed) {
        const { name } = method.call.expression as Partial<ts.PropertyAccessExpression>;
        if (method.args.length === 1 && globalNameOf(checker, method.receiver) === 'Object')
          return isLeftAlone(list) ? { gives: method.name, table: method.args[0], name } : undefined;
        const isMap = method.name === 'entries' && shapeAmong(checker, method.receiver, ['map']);
        return isMap ? { gives: 'entries', table: method.receiver, name } : undefined;
      }
      const map = isIterated ? shapeAmong(checker, list, ['map']) : undefined;
      if (!map || map.certainty === 'doubtful' || (map.shownBy && asMethodCall(map.shownBy))) return undefined;
      const hasOwnWalk = checker.typeOf(list).iteratorMember?.isBuiltIn === false;
      return hasOwnWalk ? undefined : { gives: 'entries', table: list };
    }

    function isLeftAlone(list: ts.Expression): boolean {
      return !ts.isIdentifier(unwrap(list)) || !storesTo(checker, list)?.elements.length;
    }

    /** The first member that is taken from a name, and that none of the shapes has. */
    function foreignMemberOf(name: ts.BindingName, ...shapes: Shape[]): ts.Node | undefined {
      const variable = ts.isIdentifier(name) ? variableOf(checker, name) : undefined;
      const members: ts.Node[] = ts.isObjectBindingPattern(name)
        ? name.elements.filter((part) => !part.dotDotDotToken).map((part) => part.propertyName ?? part.name)
        : (variable ? membersReadFrom(checker, variable) : []).map((access) => access.name);
      return members.find(
        (member) =>
          ts.isIdentifier(member) &&
          shapes.every((shape) => !hasBuiltInMember(shape, member.text)) &&
          // A project may give strings methods of its own.
          !(shapes.includes('string') && isCalled(member) && !collectionMethodNames.has(member.text)),
      );
    }

    function walkOther(list: ts.Expression, { name, table }: View, view: 'values' | 'entries'): Rewrite | undefined {
      const edit = name ? replace(name, view) : isPureRead(table) ? insertAfter(table, `.${view}()`) : undefined;
      if (!edit || !contains(list, table)) return undefined;
      return { kind: 'decision', choice: view, description: `Walk the ${view}`, edits: () => [edit] };
    }

    function checkElement(list: ts.Expression, item: ts.BindingName, body: ts.Node, isIterated: boolean): void {
      const view = isTakenApart(item, body) ? viewOf(list, isIterated) : undefined;
      if (!view) return;
      if (ts.isArrayBindingPattern(item)) {
        if (view.gives === 'entries') return checkOrder(item, view.table);
        if (item.elements.length !== 2) return;
        const rewrites = [walkOther(list, view, 'entries')];
        return context.report({ node: item, messageId: 'pattern', data: { list: excerpt(list) }, rewrites });
      }
      const member = foreignMemberOf(item, view.gives === 'keys' ? 'string' : 'array');
      if (!member) return;
      context.report({
        node: list,
        messageId: view.gives === 'keys' ? 'key' : 'entry',
        data: { list: excerpt(list), member: member.getText(), line: lineOf(member) },
        evidence: [{ node: member, note: 'a member of the value is read here' }],
        rewrites: [walkOther(list, view, 'values')],
      });
    }

    function checkOrder(pattern: ts.ArrayBindingPattern, map: ts.Expression): void {
      if (pattern.elements.length !== 2) return;
      const [first, second] = pattern.elements.map((part) => part.getText());
      const isNamed = (node: ts.Expression, name: string): boolean =>
        name !== '' && headWordOf(nameOf(node) ?? '') === headWordOf(name);
      const shown = shapeAmong(checker, map, ['map']);
      if (!shown || headWordOf(first) === headWordOf(second)) return;
      const stores = [mentionsOf(checker, map), mentionsOfHolder(checker, shown)].flatMap(storesAmong);
      const isCrossed = ({ args }: MethodCall): boolean => isNamed(args[0], second) && isNamed(args[1], first);
      // Storing the very names that the pattern binds, the other way round, adds the reverse of each entry.
      const isReversal = ({ args }: MethodCall): boolean => variableOf(checker, args[0]) === pattern.elements[1];
      if (stores.length === 0 || !stores.every(isCrossed) || stores.some(isReversal)) return;
      const edits = [replace(pattern.elements[0], second), replace(pattern.elements[1], first)];
      context.report({
        node: pattern,
        messageId: 'swapped',
        data: { first, second, line: lineOf(stores[0].call) },
        evidence: [{ node: stores[0].call, note: 'the entry is stored here' }],
        rewrites: [{ kind: 'decision', choice: 'swap', description: 'Swap the names', edits: () => edits }],
      });
    }

    function checkIndex(method: MethodCall, index: ts.BindingName, body: ts.Node, isJQuery: boolean): void {
      if (!isTakenApart(index, body)) return;
      const member = isJQuery ? foreignMemberOf(index, 'number', 'string') : foreignMemberOf(index, 'number');
      if (!member || !(isJQuery || shapeAmong(checker, method.receiver, ['array'])?.certainty === 'sure')) return;
      context.report({
        node: index,
        messageId: 'index',
        data: { method: method.name, name: excerpt(index), member: member.getText(), line: lineOf(member) },
        evidence: [{ node: member, note: 'a member of the element is read here' }],
      });
    }

    function checkCallback(fn: ts.ArrowFunction | ts.FunctionExpression): void {
      const { parent } = fn;
      const each = ts.isCallExpression(parent) && parent.arguments[1] === fn ? asMethodCall(parent) : undefined;
      if (each?.name === 'each' && /^(\$|jQuery)$/.test(nameOf(each.receiver) ?? '') && fn.parameters.length > 0)
        return checkIndex(each, fn.parameters[0].name, fn.body, true);
      const { method, element, index } = asWalk(checker, fn) ?? {};
      if (!method || !element) return;
      if (fn.parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return;
      const isPair = index && hints.valueWord.test(index.getText()) && ts.isIdentifier(element);
      if (isPair && viewOf(method.receiver, false)?.gives === 'entries') {
        const data = { method: method.name, first: element.text, second: index.getText() };
        return context.report({ node: index, messageId: 'pair', data });
      }
      checkElement(method.receiver, element, fn.body, false);
      if (index) checkIndex(method, index, fn.body, false);
    }

    return {
      ForOfStatement({ initializer, expression, statement }): void {
        const item = ts.isVariableDeclarationList(initializer) ? initializer.declarations.at(0)?.name : undefined;
        if (item) checkElement(expression, item, statement, true);
      },
      ArrowFunction: checkCallback,
      FunctionExpression: checkCallback,
    };
  },
});

function isCalled({ parent }: ts.Identifier): boolean {
  return ts.isPropertyAccessExpression(parent) && methodCalledOn(parent.expression) !== undefined;
}

const storesAmong = memoBySyntax((mentions: readonly ts.Expression[]): MethodCall[] =>
  mentions
    .flatMap((mention) => methodCalledOn(mention) ?? [])
    .filter(({ name, args }) => name === 'set' && args.length === 2),
);
