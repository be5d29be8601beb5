import { closest, distance } from 'fastest-levenshtein';

/** ` Did you mean "…"?` if one of the names is near enough to be what was meant, and otherwise nothing. */
export function suggestionFor(given: string, names: readonly string[]): string {
  const wanted = given.toLowerCase().replace(/^.*\//, '');
  const nearest = names.length > 0 ? closest(wanted, names) : '';
  const isNear = nearest !== '' && distance(wanted, nearest.toLowerCase()) <= Math.max(2, wanted.length / 3);
  const name = isNear
    ? nearest
    : names.find((other) => wanted.length > 3 && (other.includes(wanted) || wanted.includes(other)));
  return name === undefined ? '' : ` Did you mean "${name}"?`;
}
