import { OURS, type Benchmark, type Readings } from './benchmark.js';

export const TABLE_HEAD =
  '| Work | Ours | Best peer | Ratio | Target | Others |\n| --- | --: | --- | --: | --- | --- |';

export interface Row {
  readonly benchmark: Benchmark;
  readonly isTime: boolean;
  readonly ratio: number | undefined;
  readonly text: string;
}

function figure(value: number): string {
  return value < 0.005 ? '0.00' : Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 2 });
}

function verdict(ratio: number | undefined, target: number | undefined): string {
  if (ratio === undefined || target === undefined) return '';
  return `${target.toFixed(2)}× ${ratio >= target ? 'met' : '**missed**'}`;
}

function tableRow(...cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}

/** One row per measure. Throws if two contenders computed different results. */
export function rowsOf(benchmark: Benchmark, byContender: Record<string, Readings>): Row[] {
  return Object.entries(byContender[OURS]).map(([measure, ours]) => {
    const others = Object.entries(byContender)
      .filter(([name, readings]) => name !== OURS && measure in readings)
      .map(([name, readings]) => ({ name, ...readings[measure] }))
      .sort((a, b) => a.value - b.value);
    const dissenter = others.find(({ checksum }) => checksum !== ours.checksum);
    if (dissenter) {
      throw new Error(
        `${benchmark.name}, ${measure}: ${dissenter.name} gave ${dissenter.checksum}, ours ${ours.checksum}`,
      );
    }
    const peer = others.find(({ name }) => name in benchmark.peers);
    const ratio = peer && peer.value / ours.value;
    const describe = ({ name, value }: (typeof others)[number]) => `${name} ${figure(value)}`;
    const text = tableRow(
      measure === '' ? benchmark.name : `${benchmark.name}: ${measure}`,
      `${figure(ours.value)} ${ours.unit}`,
      peer ? describe(peer) : '',
      ratio === undefined ? '' : `${ratio.toFixed(2)}×`,
      verdict(ratio, benchmark.targets?.[measure]),
      others
        .filter((other) => other !== peer)
        .map(describe)
        .join(', '),
    );
    return { benchmark, isTime: ours.unit === 'ns', ratio, text };
  });
}

/** One row per group, with the geometric mean of its time ratios. */
export function groupRowsOf(rows: readonly Row[]): string[] {
  const groups = new Map(rows.flatMap(({ benchmark: { group } }) => (group ? [[group.name, group.target]] : [])));
  return [...groups].map(([name, target]) => {
    const logs = rows.flatMap(({ benchmark, isTime, ratio }) =>
      benchmark.group?.name === name && isTime && ratio !== undefined ? [Math.log(ratio)] : [],
    );
    const mean = Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
    return tableRow(
      `**${name}**, geometric mean of ${logs.length}`,
      '',
      '',
      `${mean.toFixed(2)}×`,
      verdict(mean, target),
      '',
    );
  });
}
