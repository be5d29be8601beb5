/** A function body in TypeScript, with some lists, numbers and texts in scope. */
export const typed = (body: string) =>
  `type Row = { id: number; cells: number[] }; declare function use(...all: unknown[]): boolean; export function f(xs: number[], ys: number[], rows: Row[], row: Row, n: number, text: string) { ${body} }`;

/** The same in JavaScript without types. */
export const untyped = (body: string) => `export function f(xs, ys, rows, row, n, text, use) { ${body} }`;
