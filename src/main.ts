// The entry point. It starts the Lisp thread before anything else, then serves it from this one.
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { runClient, serve } from './host';
import type { WorkerSetup } from './host/protocol';

const BATCH_OPTION = /^--?(batch|script(=.*)?|x|help|version)$/;
/** The next argument after one of these is its value, whatever it looks like. */
const OPTION_WITH_VALUE = /^--?(eval|execute|l|load|f|funcall|L|directory|file|find-file|visit|insert|chdir)$/;

const MEGABYTE = 1 << 20;
/** Only the pages that are used cost memory. */
const STACK_MB = 512;
const YOUNG_GENERATION_MB = 192;
const SMALLEST_HEAP_MB = 1024;

function isBatch(args: readonly string[]): boolean {
  for (let index = 0; index < args.length && args[index] !== '--'; index++) {
    if (BATCH_OPTION.test(args[index])) return true;
    if (OPTION_WITH_VALUE.test(args[index])) index++;
  }
  return false;
}

function heapLimitMb(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(SMALLEST_HEAP_MB, Math.floor(memory / MEGABYTE / 2));
}

function start(args: string[]): void {
  const events = new MessageChannel();
  const replies = new MessageChannel();
  const setup: WorkerSetup = {
    args,
    batch: isBatch(args),
    executable: process.argv[1],
    events: events.port2,
    replies: replies.port2,
    postCount: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  };
  const worker = new Worker(join(__dirname, 'worker-loader.cjs'), {
    workerData: setup,
    transferList: [setup.events, setup.replies],
    resourceLimits: {
      stackSizeMb: STACK_MB,
      maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
      maxOldGenerationSizeMb: heapLimitMb(),
    },
    // The worker writes to the descriptors itself. Node's own plumbing would make pipes non-blocking.
    stdout: true,
    stderr: true,
    trackUnmanagedFds: false,
  });
  serve(worker, { ...setup, events: events.port1, replies: replies.port1 });
}

const commandLine = process.argv.slice(2);
if (commandLine[0] === '--client') runClient(commandLine.slice(1));
else start(commandLine);
