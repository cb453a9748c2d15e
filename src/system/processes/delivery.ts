// Giving a process's output to its filter, and changes of its status to its sentinel.
import {
  bufferReadOnly,
  Insertion,
  insertString,
  markerAt,
  saveRestriction,
  setPoint,
  widen,
  withBuffer,
} from '../../buffer';
import type { ChannelEvent } from '../../host/protocol';
import {
  bind,
  call,
  defun,
  defvar,
  isSet,
  LispString,
  setLocal,
  setValue,
  sym,
  str,
  string,
  t,
  unibyteString,
  stringBytes,
  withBindingLevel,
} from '../../lisp';
import { lastCodingUsed } from '../coding';
import { tellHost } from '../events/host-link';
import { addJob, runCallback } from '../events/jobs';
import { closeChannel } from './channels';
import { isRawCoding } from './coding-choice';
import { anyProcess, type Process, type ProcessStatus, removeProcess } from './process';
import { describeSignal, SIGNALS } from './signal-names';

const deleteExited = defvar(
  'delete-exited-processes',
  t,
  "Non-nil means that a process leaves `process-list' as soon as it has ended.",
);
defvar('read-process-output-max', 65536, 'The most bytes of output that a filter gets in one call, approximately.');
defvar('process-adaptive-read-buffering', null, 'Has no effect: output is read by another thread, as it comes.');

/** The exit status of a connection that the other side has closed. */
const BROKEN_CONNECTION_CODE = 256;
const SIGNAL_STATUS_BASE = 128;
const HIGHEST_SIGNAL = 31;

/** How many pieces of output all filters together have had. */
export let totalOutputCount = 0;

const isHeld = (process: Process): boolean => process.filter === t || process.isPaused;

/** Has RUN called at the next wait, after PROCESS's earlier jobs, unless PROCESS has ended by then. */
export function addProcessJob(process: Process, run: () => void): void {
  addJob(process, () => {
    if (!process.isLive) return;
    if (isHeld(process) || process.heldJobs.length > 0) process.heldJobs.push(run);
    else run();
  });
}

/** Call this when PROCESS's output may no longer be held back. */
export function releaseHeldJobs(process: Process): void {
  addJob(process, () => {
    while (process.isLive && !isHeld(process) && process.heldJobs.length > 0) process.heldJobs.shift()!();
  });
}

function runFilter(process: Process, bytes: Uint8Array, isLast: boolean): void {
  const text = process.decoder.decode(bytes, isLast);
  if (text === '') return;
  const { coding } = process.decoder;
  const decoded = new LispString(text, true);
  process.outputCount++;
  totalOutputCount++;
  setValue(lastCodingUsed, coding.symbol);
  if (process.inheritsCoding && process.buffer?.isLive) {
    setLocal(sym('buffer-file-coding-system'), coding.symbol, process.buffer);
  }
  const output = isRawCoding(coding) ? unibyteString(stringBytes(decoded)) : decoded;
  runCallback('process filter', () => call(process.filter, process, output));
}

/** Gives PROCESS the new STATUS, and tells its sentinel of it in the words EVENT. */
export function changeStatus(process: Process, status: ProcessStatus, event: string): void {
  process.status = status;
  if (!process.isLive) {
    process.unannouncedExit = null;
    closeChannel(process.channel);
    if (isSet(deleteExited)) removeProcess(process);
  }
  runCallback('process sentinel', () => call(process.sentinel, process, str(event)));
}

export function describeStatus({ state, code }: ProcessStatus): string {
  if (state === 'signal' || state === 'stop') return `${describeSignal(code).toLowerCase()}\n`;
  return code === 0 ? 'finished\n' : `exited abnormally with code ${code}\n`;
}

function finish(process: Process, status: ProcessStatus, event: string): void {
  if (process.filter !== t) runFilter(process, new Uint8Array(0), true);
  if (process.isLive) changeStatus(process, status, event);
}

/**
 * What holds a pseudo-terminal reports a fatal signal as a shell does. Programs give the statuses of the
 * keyboard's signals for reasons of their own, so those count only if we have sent them.
 */
function exitStatus(process: Process, code: number): ProcessStatus {
  const signal = code - SIGNAL_STATUS_BASE;
  const isSignal = process.signalsSent.has(signal) || (signal > SIGNALS.SIGQUIT && signal <= HIGHEST_SIGNAL);
  return process.ttyName !== null && isSignal ? { state: 'signal', code: signal } : { state: 'exit', code };
}

/** Queues what EVENT means for PROCESS. */
export function receiveEvent(process: Process, event: ChannelEvent): void {
  if (event.kind === 'output') {
    addProcessJob(process, () => {
      tellHost('acknowledge', process.channel, event.bytes.length);
      process.peer = event.sender ?? process.peer;
      runFilter(process, event.bytes, false);
    });
  } else if (event.kind === 'exit') {
    const status = event.isSignal
      ? { state: 'signal' as const, code: event.status }
      : exitStatus(process, event.status);
    process.unannouncedExit = { status, sinceMs: Date.now() };
    addJob(process, () => process.isLive && finish(process, status, describeStatus(status)));
  } else if (event.kind === 'end' && process.type === 'pipe') {
    addProcessJob(process, () => finish(process, { state: 'closed', code: 0 }, 'finished\n'));
  } else if (event.kind === 'end' && process.type === 'network') {
    const status: ProcessStatus = { state: 'closed', code: BROKEN_CONNECTION_CODE };
    addProcessJob(process, () => finish(process, status, 'connection broken by remote peer\n'));
  } else if (event.kind === 'drained') process.unconfirmedBytes = 0;
}

/** Inserts TEXT at PROCESS's mark, in the way HOW says, and leaves point and narrowing where they were. */
function insertAtMark(process: Process, text: LispString, how: number): void {
  const { buffer, mark } = process;
  if (!buffer?.isLive) return;
  withBuffer(buffer, () =>
    withBindingLevel(() => {
      const oldPoint = markerAt(buffer, buffer.point, true);
      const place = mark.buffer === buffer ? mark.position : buffer.pointMax;
      bind(bufferReadOnly, null);
      if (place < buffer.pointMin || place > buffer.pointMax) {
        saveRestriction();
        widen(buffer);
      }
      setPoint(buffer.clip(place));
      insertString(text, how);
      mark.set(buffer, buffer.point);
      setPoint(buffer.clip(oldPoint.position));
      oldPoint.detach();
    }),
  );
}

defun(
  'internal-default-process-filter',
  [anyProcess, string],
  "Insert TEXT, the output of PROC, at the `process-mark' in its buffer, if it has one.",
  (proc, text) => insertAtMark(proc, text, Insertion.BeforeMarkers),
);

defun(
  'internal-default-process-sentinel',
  [anyProcess, string],
  'Say in the buffer of PROC, if it has one, that MSG has happened to it.',
  (proc, msg) => {
    if (proc.status.state === 'run' || proc.status.state === 'open') return;
    insertAtMark(proc, str(`\nProcess ${proc.name} ${msg.text}`), Insertion.Plain);
  },
);
