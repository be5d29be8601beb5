/**
 * Pairs each item with at most one of the old ones. Each round pairs what is left by a looser key, so that among
 * findings on equal code the right one stays unpaired.
 */
export function pair<Item, Old>(
  items: readonly Item[],
  olds: readonly Old[],
  rounds: readonly (readonly [ofItem: (item: Item) => string, ofOld: (old: Old) => string])[],
): Map<Item, Old> {
  const pairs = new Map<Item, Old>();
  const unpaired = new Set(olds);
  for (const [ofItem, ofOld] of rounds) {
    const candidates = groupBy([...unpaired].reverse(), ofOld);
    for (const item of items) {
      const twin = pairs.has(item) ? undefined : candidates.get(ofItem(item))?.pop();
      if (twin !== undefined && unpaired.delete(twin)) pairs.set(item, twin);
    }
  }
  return pairs;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
