// Sending input to a process, and waiting for its output.
import { checkRegion, currentBuffer } from '../../buffer';
import { any, defun, error, fixnum, isInteger, optional, real, text } from '../../lisp';
import { tellHost } from '../events/host-link';
import { waitUntil } from '../events/waiting';
import { describeStatus, totalOutputCount } from './delivery';
import { anyProcess, type Process, processDesignator, processOrCurrent } from './process';

/** Beyond this, sending waits for the process to read, so that memory does not fill up. */
const MOST_UNCONFIRMED_BYTES = 1 << 20;
const END_OF_FILE_CHAR = 4;

function checkWritable(process: Process): void {
  if (process.status.state === 'connect') waitUntil(() => process.status.state !== 'connect', Infinity);
  if (!process.isLive) error(`Process ${process.name} not running: ${describeStatus(process.status).trim()}`);
  if (process.status.state === 'listen') error(`Process ${process.name} is a server, and takes no input`);
}

function send(process: Process, input: string): void {
  checkWritable(process);
  if (process.hasSentEof) return;
  // A copy, since a small Buffer is a view that would take its whole pool to the other thread.
  const bytes = new Uint8Array(process.encoder.encode(input));
  tellHost('write', process.channel, bytes, process.peer ?? undefined);
  process.unconfirmedBytes += bytes.length;
  if (process.unconfirmedBytes <= MOST_UNCONFIRMED_BYTES) return;
  tellHost('reportDrained', process.channel);
  waitUntil(() => process.unconfirmedBytes === 0 || !process.isLive, Infinity);
}

defun(
  'process-send-string',
  [processDesignator, text],
  'Send STRING to PROCESS as input.\nIf a great deal is still unread, wait for PROCESS; filters can run meanwhile.',
  (process, string) => send(process, string),
);

defun(
  'process-send-region',
  [processDesignator, any, any],
  "Send the text from START to END to PROCESS, as `process-send-string' would.",
  (process, start, end) => send(process, currentBuffer().plainSubstring(...checkRegion(start, end)).text),
);

defun('process-send-eof', [processOrCurrent], 'Make PROCESS see the end of its input, and return it.', (process) => {
  checkWritable(process);
  if (process.ttyName !== null) tellHost('write', process.channel, Uint8Array.of(END_OF_FILE_CHAR));
  else if (process.peer === null) {
    tellHost('endInput', process.channel);
    process.hasSentEof = true;
  }
  return process;
});

defun(
  'accept-process-output',
  [optional(anyProcess), optional(real), optional(fixnum), optional(any)],
  `Run filters, sentinels and timers until output comes, and return non-nil if it did.
With PROCESS, wait for output from that one, or for its end. Wait at most SECONDS plus MILLISEC;
without those, for ever if PROCESS is given, and else not at all.
With JUST-THIS-ONE, attend to no other process; if it is an integer, run no timers either.`,
  (process, seconds, millisec, justThisOne) => {
    const hasTimeout = seconds !== null || millisec !== null;
    const timeoutMs = hasTimeout ? (seconds ?? 0) * 1000 + (millisec ?? 0) : process ? Infinity : 0;
    const outputCount = (): number => process?.outputCount ?? totalOutputCount;
    const before = outputCount();
    const stateBefore = process?.status.state;
    const options = process && justThisOne !== null ? { only: process, runsTimers: !isInteger(justThisOne) } : {};
    const hasEnded = (): boolean =>
      process !== null && (!process.isLive || (process.status.state === 'stop' && stateBefore !== 'stop'));
    waitUntil(() => outputCount() !== before || hasEnded(), timeoutMs, options);
    return outputCount() !== before;
  },
);
