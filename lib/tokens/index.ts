export type { ContainerRange } from './container-range.js';
export type { Cursor } from './cursor.js';
export type { BetweenOptions, Insertion } from './token-container.js';
export type { Token } from './token.js';
