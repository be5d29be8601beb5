/** The lower-case words of an identifier. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
}

/**
 * Whether a declared name says "comparator". `(a: T, b: T) => number` alone does not: it is also the type of a
 * distance, a score and a sum.
 */
export function namesAnOrder(name: string | undefined): boolean {
  return name !== undefined && /compar|cmp|sort|order|collat|scending/i.test(name) && wordsOf(name).some(isOrderWord);
}

function isOrderWord(word: string): boolean {
  return /^(r?compar(e|er|ator|ators|ison)|(str)?cmp|sort(er|ing|ed)?|order(ing)?|collat(e|or)|(a|de)scending)$/.test(
    word,
  );
}

/** Whether a key's name suggests that each element has a value of its own, unlike a `kind` or a `status`. */
export function namesAnIdentity(shape: string): boolean {
  return (
    /\[0\]$/.test(shape) ||
    wordsOf(shape).some((word) => /^(id|uuid|key|name|slug|code|label|title|value|path)$/.test(word))
  );
}
