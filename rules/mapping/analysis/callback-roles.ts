import ts from 'typescript';
import { referencesTo, type Variable } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { argumentUseOf, asMethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { Type } from '../../compiler/type.js';
import type { ValueKind } from '../../compiler/value-kinds.js';
import { isSamePlace } from '../../flow/places.js';
import { comparisonOf } from '../../flow/tests.js';

/** The last word of a name in camel case or snake case, in lower case. */
function headWordOf(name: string): string {
  return /[A-Z]?[a-z]+$|[A-Z]+$/.exec(name.replace(/[\d_$]+$/, ''))?.[0].toLowerCase() ?? '';
}

export function isNamedAsIndex({ name }: Variable): boolean {
  return /^(i|j|n|ix|idx|ind|index|pos|position|rank|nth|ordinal)$/.test(headWordOf(name.text));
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

const keyWords = /^(k|key)$/;
const valueWords = /^(v|val|value)$/;
const labelWords = /^(name|label|word|sku|slug|title|path|url|email|tag|category|header|term|username)$/;
const quantityWords =
  /^(count|total|sum|score|price|cost|qty|quantity|amount|age|weight|size|frequency|freq|points|balance)$/;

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
  const isKeyLike = (word: string): boolean => keyWords.test(word) || word === 'id' || labelWords.test(word);
  const mapName = asMemberAccess(map)?.name ?? (ts.isIdentifier(unwrap(map)) ? unwrap(map).getText() : '');

  // A Map from values back to keys, or from one key to another, has good reason for these names.
  if (/key|revers|inver/i.test(mapName.replace(/ByKey$/, '')) || (second && isKeyOf(checker, second, map)))
    return false;
  // `emailById.forEach((id, email) => …)`
  const [valueName, keyName] = mapName.split(/By(?=[A-Z])/).map(headWordOf);
  if (keyName === firstWord && valueName !== keyName && second && valueName.startsWith(secondWord)) return true;
  const isFromObjects = is(keyType, 'object') && is(valueType, 'string', 'number');
  if (keyWords.test(firstWord) && valueWords.test(secondWord)) return !isFromObjects;
  if (isKeyOf(checker, first, map)) {
    const holdsOtherThanKeys = isKnown(keyType) && isKnown(valueType) && !sharesKind(keyType, valueType);
    return holdsOtherThanKeys || keyWords.test(firstWord);
  }
  if (!isKeyLike(firstWord) || isKeyLike(secondWord) || isFromObjects) {
    const isQuantityOfText = quantityWords.test(secondWord) && is(keyType, 'string') && is(valueType, 'number');
    return isQuantityOfText && !quantityWords.test(firstWord) && !valueWords.test(firstWord);
  }
  if (valueWords.test(secondWord)) return true;
  if (quantityWords.test(secondWord) && !is(keyType, 'number') && !is(valueType, 'string')) return true;
  if (!is(keyType, 'string', 'number')) return false;
  const ownType = valueType?.entity?.name.toLowerCase() ?? '';
  if (is(valueType, 'object', 'function', 'boolean', 'date'))
    return (
      second !== undefined &&
      /^(k|key|id|name)$/.test(firstWord) &&
      !ownType.endsWith(firstWord) &&
      !isDereferenced(checker, first, valueType)
    );
  return labelWords.test(firstWord) && is(valueType, 'number') && is(keyType, 'string') && second !== undefined;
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
