import picocolors from 'picocolors';
import { relative } from '../../rules/compiler/loading/paths.js';
import type { Notice } from '../engine/results.js';

export interface Stream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Where the command runs. */
export interface Terminal {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** By default the process's own, which is opened only if it is needed. */
  readonly stdin?: NodeJS.ReadableStream & { readonly isTTY?: boolean };
  readonly stdout: Stream;
  readonly stderr: Stream;
}

export type Colours = ReturnType<typeof picocolors.createColors>;

export function coloursOf(stream: Stream, { env }: Terminal): Colours {
  return picocolors.createColors(stream.isTTY === true && !env.NO_COLOR && env.TERM !== 'dumb');
}

/** Source text and file names must not steer the terminal. Keeps the length, so that columns hold. */
export function printable(text: string): string {
  return text.replace(/[^\t\P{Cc}]|[\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}

export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeNotice({ file, line, column, text }: Notice, cwd: string): string {
  return `${[relative(cwd, file), line, column].filter((part) => part !== undefined).join(':')}: ${text}`;
}

export function printNotices(notices: readonly Notice[], terminal: Terminal): void {
  const { red, yellow } = coloursOf(terminal.stderr, terminal);
  const lines = notices.map((notice) => {
    const label = notice.level === 'error' ? red('error') : yellow(notice.level === 'skip' ? 'skipped' : 'warning');
    return `${label} ${printable(describeNotice(notice, terminal.cwd))}\n`;
  });
  for (const line of new Set(lines)) terminal.stderr.write(line);
}

/** Shows a progress bar while `run` works, on a terminal only. */
export async function withProgress<Result>(
  { stderr, env }: Terminal,
  run: (onProgress?: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  if (!stderr.isTTY || env.TERM === 'dumb') return run();
  const width = 24;
  let drawnAt = 0;
  try {
    return await run((done, total) => {
      if (Date.now() - drawnAt < 80 && done < total) return;
      drawnAt = Date.now();
      const filled = '█'.repeat(Math.round((width * done) / total));
      stderr.write(`\r${filled.padEnd(width, '░')} ${done}/${total} files`);
    });
  } finally {
    stderr.write('\r\x1b[K');
  }
}
