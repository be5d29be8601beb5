import ts from 'typescript';
import { referencesTo, type Variable } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { argumentUseOf, asMethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { Type } from '../../compiler/type.js';
import type { ValueKind } from '../../compiler/value-kinds.js';
import { headWordOf, hints } from '../../facts/hints.js';
import { isSamePlace } from '../../flow/places.js';
import { comparisonOf } from '../../flow/tests.js';

export function isNamedAsIndex({ name }: Variable): boolean {
  return hints.indexWord.test(headWordOf(name.text));
}

export function isNamedAsKey({ name }: Variable): boolean {
  return hints.identifierWord.test(headWordOf(name.text));
}

/** Whether the variable subscripts an array, or is counted with. */
export function isUsedAsIndex(checker: Checker, variable: Variable): boolean {
  return referencesTo(checker, variable)
    .map(wrapped)
    .some((use) => {
      const { parent } = use;
      if (ts.isElementAccessExpression(parent) && parent.argumentExpression === use) {
        return isArrayLike(collectionKindOf(checker, parent.expression));
      }
      if (!ts.isBinaryExpression(parent)) return false;
      const isStepped = /^[-+%]$/.test(parent.operatorToken.getText()) && numberLiteralOf(parent.right) !== undefined;
      return isStepped || comparisonOf(checker, use)?.bound !== undefined;
    });
}

/**
 * Whether the callback of a Map's `forEach` takes its first parameter for the key. Both orders can type-check, so the
 * evidence is what the body does with the parameter, or names that contradict the types that they get.
 */
export function takesKeyFirst(
  checker: Checker,
  map: ts.Expression,
  first: Variable,
  second: Variable | undefined,
): boolean {
  const types = checker.typeOf(unwrap(map)).entry;
  const [keyType, valueType] = [types.at(0), types.at(1)];
  const is = (type: Type | undefined, ...kinds: ValueKind[]): boolean => type !== undefined && type.is(...kinds);
  const isKnown = (type: Type | undefined): boolean => type !== undefined && !type.kinds.has('unknown');
  const firstWord = headWordOf(first.name.text);
  const secondWord = second ? headWordOf(second.name.text) : '';
  const isKeyLike = (word: string): boolean => hints.keyWord.test(word) || word === 'id' || hints.labelWord.test(word);
  const mapName = asMemberAccess(map)?.name ?? (ts.isIdentifier(unwrap(map)) ? unwrap(map).getText() : '');

  // A Map from values back to keys, or from one key to another, has good reason for these names.
  if (hints.reverseMap.test(mapName.replace(/ByKey$/, '')) || (second && isKeyOf(checker, second, map))) return false;
  // `emailById.forEach((id, email) => …)`
  const [valueName, keyName] = mapName.split(/By(?=[A-Z])/).map(headWordOf);
  if (keyName === firstWord && valueName !== keyName && second && valueName.startsWith(secondWord)) return true;
  const isFromObjects = is(keyType, 'object') && is(valueType, 'string', 'number');
  if (hints.keyWord.test(firstWord) && hints.valueWord.test(secondWord)) return !isFromObjects;
  if (isKeyOf(checker, first, map)) {
    const holdsOtherThanKeys = isKnown(keyType) && isKnown(valueType) && !sharesKind(keyType, valueType);
    return holdsOtherThanKeys || hints.keyWord.test(firstWord);
  }
  if (!isKeyLike(firstWord) || isKeyLike(secondWord) || isFromObjects) {
    const isQuantityOfText = hints.quantityWord.test(secondWord) && is(keyType, 'string') && is(valueType, 'number');
    return isQuantityOfText && !hints.quantityWord.test(firstWord) && !hints.valueWord.test(firstWord);
  }
  if (hints.valueWord.test(secondWord)) return true;
  if (hints.quantityWord.test(secondWord) && !is(keyType, 'number') && !is(valueType, 'string')) return true;
  if (!is(keyType, 'string', 'number')) return false;
  const ownType = valueType?.entity?.name.toLowerCase() ?? '';
  if (is(valueType, 'object', 'function', 'boolean', 'date'))
    return (
      second !== undefined &&
      hints.handleWord.test(firstWord) &&
      !ownType.endsWith(firstWord) &&
      !isDereferenced(checker, first, valueType)
    );
  return hints.labelWord.test(firstWord) && is(valueType, 'number') && is(keyType, 'string') && second !== undefined;
}

function sharesKind(a: Type | undefined, b: Type | undefined): boolean {
  return !a || !b || [...a.kinds].some((kind) => b.kinds.has(kind));
}

function isKeyOf(checker: Checker, variable: Variable, map: ts.Expression): boolean {
  return referencesTo(checker, variable).some((reference) => {
    const use = argumentUseOf(reference);
    const method = use?.position === 0 ? asMethodCall(use.call) : undefined;
    return (
      method !== undefined && /^(get|has|set|delete)$/.test(method.name) && isSamePlace(checker, method.receiver, map)
    );
  });
}

/** Whether the body reads a member that the value has, which shows that it knows what it got. */
function isDereferenced(checker: Checker, variable: Variable, type: Type | undefined): boolean {
  return referencesTo(checker, variable).some(
    ({ parent }) => ts.isPropertyAccessExpression(parent) && type?.member(parent.name.text) !== undefined,
  );
}
