// Running a program and waiting for it. No timer or filter runs meanwhile, but the user can quit.
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import {
  checkRegion,
  currentBuffer,
  deleteRange,
  eraseBuffer,
  getBufferCreate,
  insertString,
  isBuffer,
  type LispBuffer,
  liveBuffer,
  saveRestriction,
  widen,
  withBuffer,
} from '../../buffer';
import type { ChannelEvent, Destination } from '../../host/protocol';
import {
  any,
  cadr,
  call,
  carSafe,
  defun,
  flag,
  isCons,
  isFixnum,
  isString,
  LispString,
  optional,
  poll,
  recordUnwind,
  rest,
  setValue,
  str,
  string,
  sym,
  t,
  text,
  type Value,
  withBindingLevel,
} from '../../lisp';
import { type CodingSystem, Decoder, Encoder, lastCodingUsed } from '../coding';
import { sleepUntilPost, tellHost } from '../events/host-link';
import { sleepInterruptibly } from '../events/waiting';
import { attempt, fileName, systemPath } from '../files';
import { closeChannel, openChannel } from './channels';
import { chooseCodings } from './coding-choice';
import { describeSignal, sendSignal, SIGNALS } from './signal-names';
import { type Invocation, prepareInvocation, spawn } from './spawning';

/** How long a program that was interrupted has to tidy up before it is killed. */
const TIDY_UP_MS = 500;
const fileKeyword = sym(':file');

/** Opens FILE until the binding stack unwinds. */
function openFile(action: string, file: string, flags: string): number {
  const descriptor = attempt(action, file, () => openSync(systemPath(file), flags));
  recordUnwind(closeSync, descriptor);
  return descriptor;
}

/** A descriptor from which BYTES can be read, until the binding stack unwinds. */
function openBytes(bytes: Uint8Array): number {
  return attempt('Creating process input file', tmpdir(), () => {
    const directory = mkdtempSync(`${tmpdir()}/tsemacs-`);
    try {
      writeFileSync(`${directory}/input`, bytes);
      return openFile('Opening process input file', `${directory}/input`, 'r');
    } finally {
      rmSync(directory, { recursive: true });
    }
  });
}

/** The parts of a DESTINATION argument. */
class Outputs {
  readonly buffer: LispBuffer | null = null;
  readonly waits: boolean;
  private readonly output: Value;
  private readonly errors: Value;

  constructor(destination: Value) {
    const isPair = isCons(destination) && destination.car !== fileKeyword;
    this.output = isPair ? destination.car : destination;
    this.errors = isPair && destination.cdr !== null ? cadr(destination) : t;
    this.waits = !isFixnum(this.output);
    if (this.output === t) this.buffer = currentBuffer();
    else if (isBuffer(this.output)) this.buffer = liveBuffer(this.output);
    else if (this.waits && this.output !== null && carSafe(this.output) !== fileKeyword) {
      this.buffer = getBufferCreate(string(this.output));
    }
  }

  open(channel: number): { output: Destination; errors: Destination | 'with-output' } {
    const toFile = (action: string, file: Value): Destination => ({
      descriptor: openFile(action, fileName(file), 'w'),
    });
    const output = isCons(this.output)
      ? toFile('Opening process output file', cadr(this.output))
      : this.buffer && { channel };
    if (this.errors === t) return { output, errors: 'with-output' };
    return { output, errors: this.errors === null ? null : toFile('Cannot redirect stderr', this.errors) };
  }
}

class Run {
  readonly channel = openChannel((event) => this.receive(event));
  readonly chunks: Uint8Array[] = [];
  exit: { status: number; isSignal: boolean } | null = null;
  hasOutputEnded = false;

  private receive(event: ChannelEvent): void {
    if (event.kind === 'output') this.chunks.push(event.bytes);
    else if (event.kind === 'end') this.hasOutputEnded = true;
    else if (event.kind === 'exit') this.exit = event;
  }

  /** Ends the process group PID, if it is still running: politely at first. */
  abandon(pid: number): void {
    if (this.exit) return;
    sendSignal(-pid, SIGNALS.SIGINT);
    const deadline = Date.now() + TIDY_UP_MS;
    while (!this.exit && Date.now() < deadline) sleepUntilPost(deadline - Date.now());
    if (!this.exit) sendSignal(-pid, SIGNALS.SIGKILL);
  }

  /** Inserts the output in BUFFER as it comes, until it ends. */
  copyOutput(buffer: LispBuffer, coding: CodingSystem, display: boolean): void {
    const decoder = new Decoder(coding);
    for (let isLast = false; !isLast; poll()) {
      while (this.chunks.length === 0 && !this.hasOutputEnded) sleepInterruptibly(Infinity);
      isLast = this.hasOutputEnded;
      const bytes = Buffer.concat(this.chunks.splice(0));
      tellHost('acknowledge', this.channel, bytes.length);
      const decoded = decoder.decode(bytes, isLast);
      if (decoded !== '') withBuffer(buffer, () => insertString(new LispString(decoded, true)));
      if (display) call(sym('redisplay'));
    }
    setValue(lastCodingUsed, decoder.coding.symbol);
  }
}

function run(
  invocation: Invocation,
  input: number | null,
  outputs: Outputs,
  coding: CodingSystem,
  display: boolean,
): Value {
  const running = new Run();
  recordUnwind(closeChannel, running.channel);
  const { pid } = spawn({ ...invocation, channel: running.channel, input, ...outputs.open(running.channel) });
  if (!outputs.waits) return null;
  recordUnwind(() => running.abandon(pid));
  if (outputs.buffer) running.copyOutput(outputs.buffer, coding, display);
  while (!running.exit) sleepInterruptibly(Infinity);
  return running.exit.isSignal ? str(describeSignal(running.exit.status)) : running.exit.status;
}

defun(
  'call-process',
  [string, optional(fileName), optional(any), flag, rest(text)],
  `Run PROGRAM with the strings ARGS, and return its exit status, or a string naming a fatal signal.
Its input is the file INFILE, or nothing. DESTINATION says where its output goes:
  a buffer or its name, or t for the current one: before point there
  nil: nowhere;  0: nowhere, and return nil without waiting
  (:file FILE): into FILE
  (OUTPUT ERRORS): OUTPUT is one of those, and ERRORS is t to join it, nil, or a file name.
With DISPLAY, redisplay as output comes.`,
  (program, infile, destination, display, args) =>
    withBindingLevel(() => {
      const outputs = new Outputs(destination);
      const input = infile === null ? null : openFile('Opening process input file', infile, 'r');
      const operands = [program, infile === null ? null : str(infile), destination, null, ...args.map(str)];
      const { decoding } = chooseCodings('call-process', operands, outputs.buffer?.multibyte === false);
      return run(prepareInvocation(program.text, args), input, outputs, decoding, display);
    }),
);

/** The text that START and END stand for in `call-process-region`, and how to delete it. */
function regionInput(start: Value, end: Value): [text: string, remove: () => unknown] {
  if (isString(start)) return [start.text, () => null];
  const buffer = currentBuffer();
  if (start !== null) {
    const [from, to] = checkRegion(start, end);
    return [buffer.plainSubstring(from, to).text, () => deleteRange(from, to)];
  }
  return withBindingLevel(() => {
    saveRestriction();
    widen(buffer);
    return [buffer.plainSubstring(1, buffer.end).text, eraseBuffer];
  });
}

defun(
  'call-process-region',
  [any, any, string, flag, optional(any), flag, rest(text)],
  `Like \`call-process', with the text from START to END as the input of PROGRAM.
START may also be nil for the whole buffer, or a string to send. With DELETE, delete the text.
BUFFER is the destination; DISPLAY and ARGS are as for \`call-process'.`,
  (start, end, program, _delete, buffer, display, args) =>
    withBindingLevel(() => {
      const outputs = new Outputs(buffer);
      const [input, remove] = regionInput(start, end);
      const operands = [start, end, program, null, buffer, null, ...args.map(str)];
      const { decoding, encoding } = chooseCodings(
        'call-process-region',
        operands,
        outputs.buffer?.multibyte === false,
      );
      // Whatever can fail comes before the deletion.
      const invocation = prepareInvocation(program.text, args);
      const descriptor = openBytes(new Encoder(encoding).encode(input));
      if (_delete) remove();
      return run(invocation, descriptor, outputs, decoding, display);
    }),
);
