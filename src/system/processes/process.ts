// The process object, and the list of those that exist.
import { bufferIfAny, currentBuffer, isBuffer, type LispBuffer, Marker } from '../../buffer';
import type { ChannelId, Endpoint } from '../../host/protocol';
import { type Converter, defaulted, error, instance, isString, Opaque, str, sym, type Value } from '../../lisp';
import { codingNamed, Decoder, Encoder } from '../coding';

export type ProcessType = 'real' | 'network' | 'pipe';
export type ProcessState = 'run' | 'stop' | 'exit' | 'signal' | 'open' | 'closed' | 'connect' | 'failed' | 'listen';

export interface ProcessStatus {
  readonly state: ProcessState;
  /** The exit status, or the number of the signal. */
  readonly code: number;
}

const FINAL_STATES: readonly ProcessState[] = ['exit', 'signal', 'closed', 'failed'];

export const defaultFilter = sym('internal-default-process-filter');
export const defaultSentinel = sym('internal-default-process-sentinel');

export class Process extends Opaque {
  channel: ChannelId = 0;
  /** It changes when the sentinel is called, so all output before it has been seen. */
  status: ProcessStatus;
  /** An exit that the host has reported and the sentinel has yet to hear of, and when that was. */
  unannouncedExit: { readonly status: ProcessStatus; readonly sinceMs: number } | null = null;
  buffer: LispBuffer | null = null;
  readonly mark = new Marker();
  /** A filter of t leaves output unread. */
  filter: Value = defaultFilter;
  sentinel: Value = defaultSentinel;
  plist: Value = null;
  queriesOnExit = true;
  inheritsCoding = false;
  decoder = new Decoder(codingNamed('utf-8-unix'));
  encoder = new Encoder(codingNamed('utf-8-unix'));
  /** How many pieces of output its filter has had. */
  outputCount = 0;
  /** What has arrived while its output is left unread. */
  readonly heldJobs: (() => void)[] = [];
  /** Bytes sent since the host last said that all had left. */
  unconfirmedBytes = 0;
  hasSentEof = false;

  // Subprocesses only.
  pid: number | null = null;
  command: Value = null;
  ttyName: string | null = null;
  /** The arguments with which `stty` last set the size of its terminal. */
  ttySize = '';
  readonly signalsSent = new Set<number>();

  // Connections only.
  contact: Value = null;
  /** Where datagrams go; null for a stream. */
  peer: Endpoint | null = null;
  isPaused = false;

  constructor(
    readonly name: string,
    readonly type: ProcessType,
  ) {
    super();
    this.status = { state: type === 'real' ? 'run' : 'open', code: 0 };
  }

  get typeName(): string {
    return 'process';
  }

  get isLive(): boolean {
    return !FINAL_STATES.includes(this.status.state);
  }

  setBuffer(buffer: LispBuffer | null): void {
    if (buffer === this.buffer) return;
    this.buffer = buffer;
    if (buffer?.isLive) this.mark.set(buffer, buffer.pointMax);
  }

  override describe(): string {
    return `process ${this.name}`;
  }

  override displayName(): string {
    return this.name;
  }

  override orderingKey(): Value {
    return str(this.name);
  }
}

/** By name, oldest first. */
const processes = new Map<string, Process>();

/** Newest first. */
export const processList = (): Process[] => [...processes.values()].reverse();
export const processNamed = (name: string): Process | null => processes.get(name) ?? null;
export const processOfBuffer = (buffer: LispBuffer | null): Process | null =>
  (buffer && processList().find((process) => process.buffer === buffer)) ?? null;

/** NAME, or NAME with a number after it, such that no process has it. */
export function unusedProcessName(name: string): string {
  let candidate = name;
  for (let number = 1; processes.has(candidate); number++) candidate = `${name}<${number}>`;
  return candidate;
}

export function addProcess(process: Process): void {
  processes.set(process.name, process);
}

export function removeProcess(process: Process): void {
  if (processes.get(process.name) === process) processes.delete(process.name);
}

export const anyProcess = instance(Process, 'processp');

/** A process, its name, its buffer or that buffer's name; nil is the current buffer's. */
export const processDesignator: Converter<Process> = (value) => {
  let target = value ?? currentBuffer();
  if (isString(target)) {
    target = processNamed(target.text) ?? bufferIfAny(target) ?? error(`Process ${target.text} does not exist`);
  }
  if (!isBuffer(target)) return anyProcess(target);
  if (!target.isLive) error('Attempt to get process for a dead buffer');
  return processOfBuffer(target) ?? error(`Buffer ${target.name} has no process`);
};

export const processOrCurrent = defaulted(processDesignator);
