import fs from 'node:fs';
import path from 'node:path';

export interface Verdict {
  at: string;
  verdict: 'true' | 'false' | 'unread';
  reason: string;
}

const fileOf = (rule: string) => path.join(import.meta.dirname, 'verdicts', `${rule}.json`);

export function readVerdicts(rule: string): Verdict[] {
  return fs.existsSync(fileOf(rule)) ? JSON.parse(fs.readFileSync(fileOf(rule), 'utf8')) : [];
}

export function writeVerdicts(rule: string, verdicts: Verdict[]): void {
  if (verdicts.length === 0) return fs.rmSync(fileOf(rule), { force: true });
  const sorted = verdicts.toSorted((a, b) => a.at.localeCompare(b.at, 'en', { numeric: true }));
  fs.mkdirSync(path.dirname(fileOf(rule)), { recursive: true });
  fs.writeFileSync(fileOf(rule), `${JSON.stringify(sorted, null, 2)}\n`);
}
