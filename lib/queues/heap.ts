import { ComparatorError } from '../errors.js';
import { type Comparator, signOf } from '../order/comparator.js';
import { natural } from '../order/natural.js';

const CACHED_ELEMENTS = 2048;

/** Is kept told of its element's index, and of -1 when the element leaves. */
export interface Tracker {
  index: number;
}

/**
 * A stable binary heap. Each change first finds its target by comparisons alone and only then moves elements, so a
 * comparator that throws leaves the heap whole.
 */
export class Heap<T> {
  readonly elements: T[];
  version = 0;
  /** The version at which each element arrived, which breaks ties. */
  private readonly arrivals: number[];
  /** Absent until the first tracker, so that a queue without handles does not pay for them. */
  private trackers: (Tracker | undefined)[] | undefined = undefined;
  private readonly order: Comparator<T>;

  /** Takes over the array, whose elements count as having arrived before version 0. */
  constructor(order: Comparator<T>, elements: T[]) {
    const { length } = elements;
    this.order = order;
    this.elements = elements;
    this.arrivals = elements.map((_, index) => index - length);
    if (length === 1) this.admitAlone(this.elements[0]);
    for (let index = (length >> 1) - 1; index >= 0; index--) {
      const element = this.elements[index];
      const arrival = this.arrivals[index];
      this.settle(index, this.targetBelow(index, element, arrival, length), element, arrival, undefined);
    }
  }

  add(element: T, tracker: Tracker | undefined): void {
    const { elements, version } = this;
    const index = elements.length;
    if (index === 0) this.admitAlone(element);
    const target = this.targetAbove(index, element, version);
    this.commit(version);
    if (tracker !== undefined) this.trackers ??= elements.map(() => undefined);
    elements.push(element);
    this.arrivals.push(version);
    this.trackers?.push(tracker);
    this.settle(index, target, element, version, tracker);
  }

  replace(index: number, element: T): void {
    const { elements, version } = this;
    const arrival = this.arrivals[index];
    if (elements.length === 1) this.admitAlone(element);
    const target = this.targetOf(index, element, arrival, elements.length);
    this.commit(version);
    this.settle(index, target, element, arrival, this.trackers?.[index]);
  }

  remove(index: number): T {
    const { elements, arrivals, trackers, version } = this;
    const removed = elements[index];
    const last = elements.length - 1;
    const filler = elements[last];
    const arrival = arrivals[last];
    const target = index === last ? last : this.targetOf(index, filler, arrival, last);
    this.commit(version);
    const leaving = trackers?.[index];
    if (leaving !== undefined) leaving.index = -1;
    elements.pop();
    arrivals.pop();
    const tracker = trackers?.pop();
    if (index !== last) this.settle(index, target, filler, arrival, tracker);
    return removed;
  }

  clear(): void {
    for (const tracker of this.trackers ?? []) if (tracker !== undefined) tracker.index = -1;
    this.trackers = undefined;
    this.elements.length = 0;
    this.arrivals.length = 0;
    this.version++;
  }

  toSorted(): T[] {
    const { elements, arrivals, order } = this;
    return elements
      .map((_, index) => index)
      .sort((a, b) => signOf(order, elements[a], elements[b]) || arrivals[a] - arrivals[b])
      .map((index) => elements[index]);
  }

  /** A lone element meets no other, yet a NaN must not get in. */
  private admitAlone(element: T): void {
    if (this.order === natural) this.order(element, element);
  }

  private commit(versionBefore: number): void {
    if (this.version !== versionBefore) throw new ComparatorError('The comparator changed the queue that called it');
    this.version++;
  }

  private targetOf(index: number, element: T, arrival: number, size: number): number {
    const above = this.targetAbove(index, element, arrival);
    return above === index ? this.targetBelow(index, element, arrival, size) : above;
  }

  private targetAbove(index: number, element: T, arrival: number): number {
    const { elements, arrivals, order } = this;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      const sign = signOf(order, element, elements[parent]);
      if (sign > 0 || (sign === 0 && arrival > arrivals[parent])) break;
      index = parent;
    }
    return index;
  }

  /** Follows the lesser children to a leaf and climbs back: about half the comparisons of testing on the way down. */
  private targetBelow(index: number, element: T, arrival: number, size: number): number {
    const { elements, arrivals, order } = this;
    let target = index;
    for (let child = 2 * target + 1; child < size; child = 2 * target + 1) {
      target = child;
      if (child + 1 === size) break;
      const sign = signOf(order, elements[child + 1], elements[child]);
      // Which child is less cannot be predicted. Near the root, which is cached, arithmetic beats a wrong guess.
      // Further down a branch wins, since the processor fetches ahead along its guess.
      if (sign === 0) target += +(arrivals[child + 1] < arrivals[child]);
      else if (child < CACHED_ELEMENTS) target += +(sign < 0);
      else if (sign < 0) target++;
    }
    while (target > index) {
      const sign = signOf(order, element, elements[target]);
      if (sign > 0 || (sign === 0 && arrival > arrivals[target])) break;
      target = (target - 1) >> 1;
    }
    return target;
  }

  /** Puts an element at `target`, and shifts those on the path one step towards the vacant `index`. */
  private settle(index: number, target: number, element: T, arrival: number, tracker: Tracker | undefined): void {
    const { elements, arrivals, trackers } = this;
    // Counted from 1, an ancestor's number is a binary prefix of its descendant's.
    let depth = Math.clz32(index + 1) - Math.clz32(target + 1);
    while (index !== target) {
      const next = depth > 0 ? ((target + 1) >> --depth) - 1 : (index - 1) >> 1;
      elements[index] = elements[next];
      arrivals[index] = arrivals[next];
      if (trackers !== undefined) track(trackers, index, trackers[next]);
      index = next;
    }
    elements[target] = element;
    arrivals[target] = arrival;
    if (trackers !== undefined) track(trackers, target, tracker);
  }
}

function track(trackers: (Tracker | undefined)[], index: number, tracker: Tracker | undefined): void {
  trackers[index] = tracker;
  if (tracker !== undefined) tracker.index = index;
}
