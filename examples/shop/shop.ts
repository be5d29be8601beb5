// Each function compiles, looks right, and breaks one contract.
import { maxOf, SortedMap } from 'collection-contracts';

export interface Item {
  name: string;
  price: number;
}

export function cheapestFirst(items: Item[]) {
  return items.sort((a, b) => (a.price > b.price ? 1 : 0));
}

export function highestBid(cells: string[]) {
  const bids = cells.map((cell) => parseFloat(cell));
  let best = bids[0];
  for (const bid of bids) if (bid > best) best = bid;
  return best;
}

export function dearest(items: Item[]) {
  return items[maxOf(items, (item) => item.price)];
}

export function total(cart: Set<Item>) {
  const prices = new Set([...cart].map((item) => item.price));
  return [...prices].reduce((sum, price) => sum + price, 0);
}

export function swapShelf(kept: number, dropped: number) {
  const shelves = new SortedMap([
    [1, 'tea'],
    [2, 'jam'],
  ]);
  const token = shelves.tokenOf(kept)!;
  shelves.delete(dropped);
  return shelves.valueAt(token);
}
