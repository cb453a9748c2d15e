// A full heap ends the worker without warning, so Lisp gets an error while there is still room.
import type { HeapInfo } from 'node:v8';
import { createContext, runInContext, runInNewContext, type Context } from 'node:vm';
import { error } from './errors';

const USABLE_HEAP_FRACTION = 0.8;
/** V8 aborts the process on an array much longer than this. */
export const MAX_ARRAY_LENGTH = 100_000_000;
export const MAX_STRING_LENGTH = 500_000_000;
const SMALL_REQUEST_BYTES = 1 << 20;

// Loading this module takes several milliseconds, which a short run need not spend.
const v8 = (): typeof import('node:v8') => require('node:v8') as typeof import('node:v8');

export const heapStatistics = (): HeapInfo => v8().getHeapStatistics();

function hasRoomFor(bytes: number): boolean {
  const heap = heapStatistics();
  return heap.used_heap_size + bytes < heap.heap_size_limit * USABLE_HEAP_FRACTION;
}

/** Signals an error unless BYTES more will fit on the heap. */
export function checkHeadroom(bytes = 0): void {
  if (hasRoomFor(bytes)) return;
  collectGarbage();
  if (!hasRoomFor(bytes)) error('Memory exhausted: save your work and drop large Lisp data');
}

/** Call this before making an array, list or string of COUNT elements whose size Lisp chose. */
export function checkAllocation(count: number, bytesEach = 8, limit = MAX_ARRAY_LENGTH): void {
  if (count * bytesEach < SMALL_REQUEST_BYTES) return;
  if (count > limit) error(`Memory exhausted: ${count} elements is over the limit of ${limit}`);
  checkHeadroom(count * bytesEach);
}

const preparers: (() => void)[] = [];
const sweepers: (() => void)[] = [];
let checkpointContext: Context | undefined;
let fullCollection: (() => void) | undefined;

/** Registers PREPARE to let go of what some structure holds only weakly, before a forced collection. */
export function beforeCollection(prepare: () => void): void {
  preparers.push(prepare);
}

/** Registers SWEEP to drop the dead `WeakRef`s of some structure after a forced collection. */
export function afterCollection(sweep: () => void): void {
  sweepers.push(sweep);
}

/** Lets go of `WeakRef` targets, which V8 keeps alive until a thread yields. Call it between commands. */
export function releaseWeakTargets(): void {
  checkpointContext ??= createContext({}, { microtaskMode: 'afterEvaluate' });
  runInContext('', checkpointContext);
}

export function collectGarbage(): void {
  for (const prepare of preparers) prepare();
  releaseWeakTargets();
  if (!fullCollection) {
    v8().setFlagsFromString('--expose-gc');
    fullCollection = runInNewContext('gc') as () => void;
  }
  fullCollection();
  for (const sweep of sweepers) sweep();
}
