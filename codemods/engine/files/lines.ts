/** Lines as TypeScript and ESLint count them. */
export function linesOf(text: string): string[] {
  return text.split(/\r\n|[\r\n\u2028\u2029]/);
}

/** The size of a file in the summary: its lines that are not blank. */
export function lineCountOf(text: string): number {
  return text.match(/\S.*/g)?.length ?? 0;
}
