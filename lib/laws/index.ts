export { checkCollection, type CheckCollectionOptions, type CollectionCounterexample } from './check-collection.js';
export { checkComparator } from './check-comparator.js';
export { checked } from './checked.js';
export type { OrderCounterexample, OrderLaw } from './order-laws.js';
export type { CollectionLaw } from './subject.js';
