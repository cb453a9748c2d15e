// Sampling the Lisp call stack. A sample is taken at a poll, and is charged what was used since the last.
import { gethash, type HashTable, makeHashTable, puthash } from '../data';
import { defun, error, heapStatistics, natnum, onPoll, sym, valueOf, defvar, vector } from '../runtime';
import { backtraceFrames } from './frames';

const maxStackDepth = defvar('profiler-max-stack-depth', 64, 'How many of the innermost calls a sample records.');

const NANOSECONDS_PER_MILLISECOND = 1e6;
const MEMORY_SAMPLE_BYTES = 1 << 16;

class Sampler {
  private log: HashTable | null = null;
  private stopListening: (() => void) | null = null;

  /** METER only grows, or else drops without anything being used. */
  constructor(
    readonly name: string,
    private readonly meter: () => number,
  ) {}

  get isRunning(): boolean {
    return this.stopListening !== null;
  }

  /** Samples each time the meter has gone up by INTERVAL, counting in UNITs of it. */
  start(interval: number, unit: number): true {
    if (this.isRunning) error(`The ${this.name} profiler is already running`);
    let last = this.meter();
    this.stopListening = onPoll(() => {
      const now = this.meter();
      if (now >= last && now - last < interval) return;
      if (now > last) this.record(Math.max(1, Math.round((now - last) / unit)));
      last = this.meter();
    });
    return true;
  }

  stop(): boolean {
    const wasRunning = this.isRunning;
    this.stopListening?.();
    this.stopListening = null;
    return wasRunning;
  }

  takeLog(): HashTable | null {
    const log = this.log;
    this.log = null;
    return log;
  }

  private record(weight: number): void {
    this.log ??= makeHashTable([sym(':test'), sym('equal')]);
    const stack = vector(backtraceFrames(natnum(valueOf(maxStackDepth))).map(({ callee }) => callee));
    puthash(stack, (gethash(stack, this.log, 0) as number) + weight, this.log);
  }
}

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const cpu = new Sampler('cpu', cpuMilliseconds);
const memory = new Sampler('memory', () => heapStatistics().used_heap_size);

defun(
  'profiler-cpu-start',
  [natnum],
  'Start sampling the Lisp stack every SAMPLING-INTERVAL nanoseconds of processor time.',
  (samplingInterval) => cpu.start(samplingInterval / NANOSECONDS_PER_MILLISECOND, 1),
);

defun('profiler-memory-start', [], 'Start sampling the Lisp stack as the heap grows.', () =>
  memory.start(MEMORY_SAMPLE_BYTES, 1),
);

for (const [sampler, unit] of [
  [cpu, 'milliseconds'],
  [memory, 'bytes'],
] as const) {
  const { name } = sampler;
  defun(`profiler-${name}-stop`, [], `Stop the ${name} profiler.  Return t if it was running.`, () => sampler.stop());
  defun(`profiler-${name}-running-p`, [], `Return t if the ${name} profiler is running.`, () => sampler.isRunning);
  defun(
    `profiler-${name}-log`,
    [],
    `Return and forget the samples: a hash table from vectors of functions, innermost first, to ${unit}.`,
    () => sampler.takeLog(),
  );
}
