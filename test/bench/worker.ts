// Runs one contender of one benchmark, and prints its best readings as JSON.
import { contendersOf, keepBest, type Benchmark, type Meter, type Readings } from './benchmark.js';

const [caseFile, benchmarkName, contenderName] = process.argv.slice(2);
const benchmarks: Benchmark[] = (await import(caseFile)).default;
const benchmark = benchmarks.find(({ name }) => name === benchmarkName)!;
const best: Readings = {};
const keptAlive: unknown[] = [];

function bytesInUse(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function bytesAfterCollecting(): number {
  gc!();
  gc!();
  return bytesInUse();
}

const meter: Meter = {
  time(measure, operations, work) {
    const cpuBefore = process.cpuUsage();
    const start = performance.now();
    const checksum = work();
    const wall = (performance.now() - start) * 1e6;
    const { user, system } = process.cpuUsage(cpuBefore);
    // Wall time also counts other processes, and CPU time the engine's background threads, so the smaller is the
    // truer. Outside Linux, the CPU clock may be too coarse for a short run.
    const isCpuTimeExact = process.platform === 'linux' || wall > 500e6;
    const elapsed = isCpuTimeExact ? Math.min(wall, (user + system) * 1e3) : wall;
    keepBest(best, measure, { unit: 'ns', value: elapsed / operations, checksum: String(checksum) });
  },

  retained(measure, items, build) {
    const before = bytesAfterCollecting();
    keptAlive.push(build());
    keepBest(best, measure, { unit: 'B', value: (bytesAfterCollecting() - before) / items });
    keptAlive.length = 0;
  },

  allocated(measure, operations, work) {
    gc!({ type: 'minor' });
    const before = bytesInUse();
    const checksum = work();
    const bytes = bytesInUse() - before;
    if (bytes >= 0) keepBest(best, measure, { unit: 'B', value: bytes / operations, checksum: String(checksum) });
  },
};

const round = contendersOf(benchmark)[contenderName]();
const deadline = performance.now() + (benchmark.seconds ?? 0.4) * 1000;
for (let count = 0; count < (benchmark.rounds ?? 3) || performance.now() < deadline; count++) round(meter);
console.log(JSON.stringify(best));
