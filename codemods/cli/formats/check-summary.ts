import { groupBy } from '../../engine/pairing.js';
import { type Colours, counted } from '../terminal.js';
import type { Report } from './format.js';

export function checkSummary(report: Report, { bold, dim }: Colours): string[] {
  const { recorded, gone } = report.baseline;
  const messages = report.files.flatMap((file) => file.messages);
  const errors = messages.filter(({ severity }) => severity === 'error').length;
  const automatic = messages.filter(({ rewrites }) => rewrites.some(({ kind }) => kind !== 'decision')).length;
  const none = recorded > 0 ? 'No new findings' : 'No findings';
  const [checked, ...skipped] = coverageOf(report);
  return [
    messages.length > 0
      ? bold(`${counted(errors, 'error')}, ${counted(messages.length - errors, 'warning')}; ${checked}`)
      : `${none}; ${checked}`,
    ...skipped,
    recorded > 0 && `The baseline hides ${counted(recorded, 'finding')}; --no-baseline shows all.`,
    gone > 0 && `The baseline holds ${counted(gone, 'finding')} that the code no longer has; run --update-baseline.`,
    automatic > 0 && `"collection-contracts migrate" has a rewrite for ${automatic} of the findings above.`,
    messages.length > 0 && dim('"collection-contracts explain <rule>" describes a rule.'),
  ].filter((line) => line !== false);
}

/** A sentence on what was checked, and one on what was skipped, if anything was. */
export function coverageOf(report: Report): string[] {
  const sizeOf = (files: readonly { readonly lines: number }[], verb: string): string =>
    `${counted(files.length, 'file')} ${verb} (${counted(
      files.reduce((sum, { lines }) => sum + lines, 0),
      'line',
    )})`;
  const skipped = report.skipped();
  const reasons = [...groupBy(skipped, ({ reason }) => reason)].map(([reason, { length }]) => `${length} ${reason}`);
  return [
    `${sizeOf(report.files, 'checked')}.`,
    ...(skipped.length > 0 ? [`${sizeOf(skipped, 'skipped')}: ${reasons.join(', ')}.`] : []),
  ];
}
