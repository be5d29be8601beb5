export { OrderedMap } from './ordered-map.js';
export { OrderedSet } from './ordered-set.js';
