/** Files past these limits are taken to be generated. */
export const sizeLimits = {
  bytes: 1_000_000,
  /** Levels of the syntax tree. TypeScript's own recursion overflows the stack at a few times this. */
  nesting: 500,
} as const;
