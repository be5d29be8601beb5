import ts from 'typescript';
import { budget } from '../compiler/budget.js';
import { isFunctionWithBody, returnedExpressions } from '../compiler/functions.js';
import { globalNameOf } from '../compiler/imports.js';
import { memoByChecker, memoBySyntax } from '../compiler/memo.js';
import { asFallback, branchesOf } from '../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import {
  asBinary,
  contains,
  excerpt,
  isPlainAssignment,
  lineOf,
  nameOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { overrulesTypes } from '../compiler/trust.js';
import { domListBehind, hasDomListType } from '../facts/dom-lists.js';
import { isKeyed, kindOf, shapeAmong } from '../flow/kinds.js';
import { mentionsOf, valuesStoredIn } from '../flow/mentions.js';
import { isTextMethod, type Shape, shapeMadeBy, type ShownShape } from '../flow/shape-signs.js';
import { originalValueOf } from '../flow/values.js';
import { asWalk, measuredBy } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods } from '../models/built-ins.js';
import {
  collectionMethodNames,
  counterpartOf,
  hasBuiltInMember,
  isDefinedIn,
  mentionsOfHolder,
  methodByMisspelling,
  misspeltLengths,
  shapeNames,
  surveyOf,
} from './analysis/members.js';
import { callOther, measure } from './rewrites/other-members.js';

const shapes = Object.keys(shapeNames) as Shape[];

export default createRule({
  name: 'no-missing-member',
  meta: {
    family: 'mapping',
    description: 'Disallow a size or a method that this kind of collection does not have',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: {
      size: 'Read the size in the way of its kind',
      method: 'Call the method that the kind has for the job',
      array: 'Call the method on an array of the values',
    },
    messages: {
      size: '`{{value}}` is {{shape}}{{where}}, which has no `{{member}}`, so this is `undefined`.{{advice}}',
      method:
        '`{{value}}` is {{shape}}{{where}}, which has no method `{{member}}`, so this call throws{{unless}}.{{advice}}',
      uncalled: '`{{value}}` is a function that is not called here, so its `{{member}}` is always {{result}}.',
      whole:
        '`{{value}}` is the array that this loop walks, and has no `{{member}}`, so this is `undefined`. Read it from the element.',
      misspelt: 'Nothing in this file has a `{{member}}`, so this is `undefined`. Write `length`.',
      typo: 'Nothing in this file has a method `{{member}}`, so this call throws. Write `{{method}}`.',
      dom: '`{{value}}` is a list of the DOM, which has no method `{{member}}`, so this call throws. Copy it with `Array.from`.',
      bare: "No variable is named `length` here, so this reads the window's number of frames, or throws. Name the list, or the variable that was meant.",
    },
  },
  create(context) {
    const { checker, sourceFile } = context;

    /** Whether the value, its class or the file gives it the member after all. */
    function isGiven(value: ts.Expression, name: string, shown: ShownShape): boolean {
      const surveys = [mentionsOf(checker, value), mentionsOfHolder(checker, shown)].map(surveyOf);
      if (surveys.some(({ written, isExtended }) => written.has(name) || isExtended)) return true;
      if (extendsPrototype(identifiersNamed(sourceFile, name))) return true;
      const isBuiltIn = hasBuiltInMember(shown.shape, name);
      return [value, shown.shownBy].some((node) => {
        const members = node ? checker.typeOf(node).present.map((type) => type.member(name)) : [];
        return members.some((member) => member && !(isBuiltIn && member.isBuiltIn));
      });
    }

    /** An object of options may have any member, but a table has only its entries, unless other members are read too. */
    function isTable(value: ts.Expression, name: string, { shownBy, certainty }: ShownShape): boolean {
      if (!shownBy) {
        const { entryByName } = checker.typeOf(value);
        // A table of numbers may have one named `length`, but not one whose keys the code has to list.
        const mayBeEntry =
          entryByName?.kinds.has('unknown') ||
          (entryByName?.kinds.has('number') && !surveyOf(mentionsOf(checker, value)).isListed);
        return certainty === 'sure' && name === 'length' && entryByName !== undefined && !mayBeEntry;
      }
      // What `groupBy` and its like make, or `reduce` from `{}`, has only its entries.
      const maker = originalValueOf(checker, value);
      if (
        name === 'length' &&
        (maker === shownBy ? ts.isCallExpression(maker) : isFilledByReducer(maker, shownBy)) &&
        surveyOf(mentionsOf(checker, value)).read.size === 1
      )
        return true;
      const literals = [shownBy, ...valuesStoredIn(checker, value)].filter(ts.isObjectLiteralExpression);
      const properties = literals.flatMap((literal) => [...literal.properties]);
      if (properties.some((property) => !property.name || property.name.getText() === name)) return false;
      const { subscripts, isListed } = surveyOf(mentionsOf(checker, value));
      const writes = subscripts.flatMap((slot) => writerOf(slot) ?? []);
      // A function that is stored under a computed key may be this very method.
      if (
        name !== 'length' &&
        writes.some((write) => isPlainAssignment(write) && ts.isFunctionLike(unwrap(write.right)))
      )
        return false;
      const isFilledByKey = writes.length > 0;
      // An empty object that is handed to a call may be there to take its results.
      if (!isFilledByKey && properties.length === 0 && mentionsOf(checker, value).some(argumentUseOf) && !isListed)
        return false;
      if (certainty !== 'sure') return name === 'length' && isFilledByKey && isListed;
      return name === 'length' || (!/^(get|set|add|remove)$/.test(name) && (isFilledByKey || isListed));
    }

    /** A comment or a use says "array", and the code reads its `length` elsewhere. jQuery's lists have a `size()` too. */
    function isMeasuredToo(value: ts.Expression): boolean {
      const { read, called } = surveyOf(mentionsOf(checker, value));
      return read.has('length') && [...called].every((name) => hasBuiltInMember('array', name));
    }

    function isEvident(value: ts.Expression, name: string, shown: ShownShape): boolean {
      const { shape, certainty, shownBy } = shown;
      if (shape === 'object') return isTable(value, name, shown);
      // An option named `length` may hold anything.
      if (shape === 'number' && isTextMethod(name) && nameOf(value) === 'length') return false;
      if (shape === 'array' && /^(size|count)$/.test(name) && isMeasuredToo(value)) return true;
      if (certainty !== 'likely') return certainty === 'sure';
      if (shape === 'number' || shape === 'boolean' || shape === 'string') return false;
      // A model or a store may wrap the array that it is given.
      if (shape === 'array' && /^(get|set|remove|clear|subarray)$/.test(name)) return false;
      // jQuery's and Immutable's collections share many methods with arrays, so a use alone shows too little.
      if (shownBy) return ts.isExpression(shownBy) && shapeMadeBy(checker, shownBy) === shape && !isDefault(shownBy);
      return isKeyed(shape);
    }

    function checkMember(access: ts.PropertyAccessExpression, isCalled: boolean): void {
      const { expression: value } = access;
      const name = access.name.text;
      const isSize = name === 'length' || name === 'size';
      if (isSize && !isCalled && checkUncalled(access)) return;
      // A `count` that is only read is a common field of other things than arrays.
      const candidates: Shape[] = name === 'count' && !isCalled ? ['array'] : shapes;
      const lacking = candidates.filter((shape) => !hasBuiltInMember(shape, name) || (isCalled && isSize));
      const shown = shapeAmong(checker, value, lacking);
      // `no-object-api-on-collection` has the `length` of a Map or a Set.
      if (!shown || (name === 'length' && isKeyed(shown.shape))) return;
      if (!isEvident(value, name, shown) || isProbed(access, isCalled) || isGiven(value, name, shown)) return;
      const { shape, shownBy, certainty } = shown;
      if (!shownBy && overrulesTypes(access)) return;
      const isMeasured = isSize || name === 'count';
      const rewrite = (isMeasured ? measure : callOther)(access, shape, certainty === 'sure');
      const isHere = shownBy?.getSourceFile() === sourceFile && !contains(value, shownBy);
      context.report({
        node: access,
        messageId: isCalled ? 'method' : 'size',
        data: {
          value: excerpt(value),
          shape: shapeNames[shape] ?? '',
          where: isHere ? ` (line ${lineOf(shownBy)})` : '',
          member: name,
          // Only TypeScript would have to declare what another file adds.
          unless:
            isInJavaScript(access) && /^(string|array)$/.test(shape) && counterpartOf(shape, name)
              ? ', unless the project adds one to the prototype'
              : '',
          advice: rewrite ? ` ${rewrite.description}.` : '',
        },
        evidence: [shownBy && { node: shownBy, note: `this makes it ${shapeNames[shape]}` }],
        rewrites: [rewrite],
      });
    }

    /** `this.items.length` for `this.items().length`: a function's `length` counts its parameters. */
    function checkUncalled(access: ts.PropertyAccessExpression): boolean {
      const { expression: value } = access;
      const member = access.name.text;
      const declared = functionsNamedIn(sourceFile).has(nameOf(value) ?? '') ? checker.declarationOf(value) : undefined;
      if (!declared || !(ts.isMethodDeclaration(declared) || ts.isFunctionDeclaration(declared))) return false;
      const isConstant =
        declared.parameters.length === 0 &&
        isFunctionWithBody(declared) &&
        !ts.getDecorators(declared as ts.HasDecorators);
      if (member === 'length' && !(isConstant && returnedExpressions(declared).length > 0)) return false;
      // The methods of a plain object may be a framework's computed properties.
      if (ts.isObjectLiteralExpression(declared.parent) || valuesStoredIn(checker, value).length > 0) return false;
      if (surveyOf(mentionsOf(checker, value)).written.has(member) || argumentUseOf(access)) return false;
      context.report({
        node: access,
        messageId: 'uncalled',
        data: { value: excerpt(value), member, result: member === 'length' ? '0' : '`undefined`' },
        evidence: [{ node: declared.name ?? declared, note: 'the function is declared here' }],
      });
      return true;
    }

    /** `rows.id` for `rows[i].id`, in a loop over `rows` that reads no element. */
    function checkWalk(loop: ts.Node): void {
      const walk = asWalk(checker, loop);
      const position = walk && (walk.item ?? walk.index);
      if (!walk || !position || !ts.isIdentifier(position) || identifiersNamed(walk.body, position.text).length > 0)
        return;
      for (const value of spellingsIn(walk.body, walk.list).slice(0, budget.aliasDepth)) {
        const access = value.parent;
        if (!ts.isPropertyAccessExpression(access) || access.expression !== value) continue;
        const member = access.name.text;
        if (hasBuiltInMember('array', member) || methodCalledOn(value) || writerOf(access)) continue;
        const shown = shapeAmong(checker, value, ['array']);
        if (!shown?.shownBy || !isEvident(value, member, shown) || isGiven(value, member, shown)) continue;
        const evidence = [{ node: shown.shownBy, note: 'this makes it an array' }];
        context.report({ node: access, messageId: 'whole', data: { value: excerpt(value), member }, evidence });
      }
    }

    /** `x.size ?? x.length` and `x.each && x.each(f)` expect that the member may be missing. */
    function isProbed(access: ts.PropertyAccessExpression, isCalled: boolean): boolean {
      const { parent } = wrapped(access);
      if (isCalled) {
        const name = access.name.text;
        const isTested = name !== 'length' && surveyOf(mentionsOf(checker, access.expression)).read.has(name);
        return isTested || (parent as ts.CallExpression).questionDotToken !== undefined;
      }
      const sizes = asFallback(parent) ? branchesOf(parent as ts.Expression).map(measuredBy) : [];
      const isEither = sizes.filter((list) => list?.getText() === access.expression.getText()).length > 1;
      const comparison = asBinary(parent, '===', '!==', '==', '!=');
      return isEither || ts.isTypeOfExpression(parent) || (comparison !== undefined && isNullish(comparison.right));
    }

    function checkSpelling(access: ts.PropertyAccessExpression): void {
      const name = access.name.text;
      if (isDefinedIn(sourceFile, name) || checker.typeOf(access.expression).member(name)) return;
      const isList = /^(array|string)$/.test(kindOf(checker, access.expression));
      // Other systems' records do have a `Length`.
      if (!isList && name === 'Length') return;
      const rewrite = measure(access, 'array', isList);
      context.report({ node: access, messageId: 'misspelt', data: { member: name }, rewrites: [rewrite] });
    }

    function checkMethodSpelling(access: ts.PropertyAccessExpression): void {
      const member = access.name.text;
      if (!methodCalledOn(access.expression) || isDefinedIn(sourceFile, member)) return;
      if (checker.typeOf(access.expression).member(member)) return;
      const data = { member, method: methodByMisspelling.get(member) ?? '' };
      context.report({ node: access, messageId: 'typo', data });
    }

    /** `element.childNodes.indexOf(node)`. Parsers of HTML use the same names for arrays, but have no global `document`. */
    function checkDomList(access: ts.PropertyAccessExpression): boolean {
      const { expression: value } = access;
      const member = access.name.text;
      if (!arrayMethods.has(member) || /^(forEach|keys|values|entries|toString)$/.test(member)) return false;
      const maker = usesDocument(checker, sourceFile) ? domListBehind(checker, value) : undefined;
      if (!maker || maker !== originalValueOf(checker, value) || isProbed(access, true)) return false;
      const type = checker.typeOf(value);
      if (type.isAny ? !isInJavaScript(value) : !hasDomListType(checker, value) || type.nonNull.member(member))
        return false;
      const evidence = [maker === unwrap(value) ? undefined : { node: maker, note: 'this gives the list' }];
      context.report({ node: access, messageId: 'dom', data: { value: excerpt(value), member }, evidence });
      return true;
    }

    return {
      PropertyAccessExpression(access): void {
        const name = access.name.text;
        if (misspeltLengths.has(name)) return checkSpelling(access);
        if (methodByMisspelling.has(name)) return checkMethodSpelling(access);
        if (!collectionMethodNames.has(name) && !isTextMethod(name)) return;
        const isCalled = methodCalledOn(access.expression) !== undefined;
        const isRead = !writerOf(access) && !ts.isDeleteExpression(access.parent);
        if (isCalled && checkDomList(access)) return;
        if (isCalled || (/^(length|size|count)$/.test(name) && isRead)) checkMember(access, isCalled);
      },
      ForStatement: checkWalk,
      ForInStatement: checkWalk,
      ForOfStatement: checkWalk,
      ArrowFunction: checkWalk,
      FunctionExpression: checkWalk,
      SourceFile(file): void {
        const globals = identifiersNamed(file, 'length').filter((name) => {
          const parent = name.parent as ts.NamedDeclaration & Partial<ts.BindingElement>;
          if (parent.name === name || parent.propertyName === name || !ts.isExpression(name)) return false;
          return checker.localEntityOf(name)?.isBuiltIn ?? true;
        });
        if (globals.some((name) => writerOf(name) ?? ts.isTypeOfExpression(name.parent))) return;
        for (const node of globals) {
          const isOwnFunction = ts.isCallExpression(node.parent) && node.parent.expression === node;
          if (!isOwnFunction && !ts.findAncestor(node, ts.isWithStatement)) context.report({ node, messageId: 'bare' });
        }
      },
    };
  },
});

function isFilledByReducer(maker: ts.Expression, seed: ts.Node): boolean {
  const { name, args = [] } = asMethodCall(maker) ?? {};
  const isKeyedWrite = (slot: ts.ElementAccessExpression): boolean => writerOf(slot) !== undefined;
  return (
    name === 'reduce' &&
    args[1] === seed &&
    nodesOfKind<ts.ElementAccessExpression>(args[0], ts.SyntaxKind.ElementAccessExpression).some(isKeyedWrite) &&
    !isDefinedIn(maker.getSourceFile(), 'length')
  );
}

/** The `[]` of `list = []` or `list || []`, which stands in for a collection of any kind. */
function isDefault(value: ts.Expression): boolean {
  const { parent } = wrapped(value);
  return ts.isParameter(parent) || ts.isBindingElement(parent) || asFallback(parent) !== undefined;
}

const extendsPrototype = memoBySyntax((names: readonly ts.Identifier[]): boolean =>
  names.some(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) &&
      writerOf(parent) !== undefined &&
      /^(Array|String|Map|Set|Object|Number)\.prototype$/.test(parent.expression.getText()),
  ),
);

const functionsNamedIn = memoBySyntax(
  (file: ts.SourceFile): ReadonlySet<string | undefined> =>
    new Set(
      [ts.SyntaxKind.MethodDeclaration, ts.SyntaxKind.FunctionDeclaration].flatMap((kind) =>
        nodesOfKind<ts.NamedDeclaration>(file, kind).map(({ name }) => name?.getText()),
      ),
    ),
);

const usesDocument = memoByChecker((checker, file: ts.SourceFile): boolean =>
  identifiersNamed(file, 'document').some(
    (name) =>
      ts.isPropertyAccessExpression(name.parent) &&
      name.parent.expression === name &&
      globalNameOf(checker, name) === 'document',
  ),
);
