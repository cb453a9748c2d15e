// Making asynchronous subprocesses and pipes.
import { currentBuffer, defaultDirectory, getBufferCreate, isBuffer, type LispBuffer } from '../../buffer';
import {
  any,
  apply,
  defun,
  defvar,
  error,
  isCons,
  isSet,
  isString,
  plistGet,
  rest,
  signal,
  str,
  string,
  sym,
  t,
  text,
  toArray,
  toList,
  unwindProtect,
  type Value,
  valueOf,
} from '../../lisp';
import { Decoder, Encoder } from '../coding';
import { findHandler } from '../files';
import { closeChannel, openChannel } from './channels';
import { chooseCodings } from './coding-choice';
import { receiveEvent } from './delivery';
import { addProcess, defaultFilter, defaultSentinel, Process, type ProcessType, unusedProcessName } from './process';
import { prepareInvocation, spawn } from './spawning';

const connectionType = defvar(
  'process-connection-type',
  t,
  'Non-nil means that subprocesses get a pseudo-terminal by default; nil means pipes, which start faster.',
);

/** The keyword arguments of a function that makes a process. */
export class ProcessOptions {
  constructor(readonly plist: Value) {}

  get(keyword: string): Value {
    return plistGet(this.plist, sym(keyword));
  }

  get name(): string {
    const name = this.get(':name');
    return isString(name) ? name.text : error('Missing or invalid :name keyword parameter');
  }
}

const bufferNamed = (value: Value): LispBuffer | null =>
  value === null || isBuffer(value) ? value : getBufferCreate(string(value));

/** A process of TYPE with what all types take from OPTIONS. OPERATION and its OPERANDS select the codings. */
export function newProcess(type: ProcessType, options: ProcessOptions, operation: string, operands: Value[]): Process {
  const process = new Process(unusedProcessName(options.name), type);
  process.setBuffer(bufferNamed(options.get(':buffer')));
  process.filter = options.get(':filter') ?? defaultFilter;
  process.sentinel = options.get(':sentinel') ?? defaultSentinel;
  process.queriesOnExit = options.get(':noquery') === null;
  if (type !== 'real') {
    process.contact = options.plist;
    process.plist = toList(toArray(options.get(':plist')));
    process.isPaused = options.get(':stop') !== null;
  }
  const isUnibyte = type !== 'real' && !(process.buffer ?? currentBuffer()).multibyte;
  const args = [str(process.name), process.buffer, ...operands];
  const { decoding, encoding } = chooseCodings(operation, args, isUnibyte, options.get(':coding'));
  process.decoder = new Decoder(decoding);
  process.encoder = new Encoder(encoding);
  return process;
}

function makePipe(args: Value[]): Process {
  const options = new ProcessOptions(toList(args));
  const pipe = newProcess('pipe', options, 'start-process', [str('')]);
  pipe.setBuffer(pipe.buffer ?? getBufferCreate(options.name));
  pipe.channel = openChannel((event) => receiveEvent(pipe, event));
  addProcess(pipe);
  return pipe;
}

function wantsPty(type: Value): boolean {
  if (type === null) return isSet(connectionType);
  if (type === sym('pty') || type === sym('pipe')) return type === sym('pty');
  // (INPUT . OUTPUT) gets a terminal only if both ask for one.
  if (isCons(type)) return wantsPty(type.car) && wantsPty(type.cdr);
  return signal('file-error', 'Unknown connection type', type);
}

function errorPipe(options: ProcessOptions): Process | null {
  const target = options.get(':stderr');
  if (target === null) return null;
  if (target instanceof Process) return target.type === 'pipe' ? target : error('Process is not a pipe process');
  const name = str(`${options.name} stderr`);
  return makePipe([sym(':name'), name, sym(':buffer'), target, sym(':noquery'), options.get(':noquery')]);
}

function makeSubprocess(options: ProcessOptions): Process {
  const command = toArray(options.get(':command'));
  const process = newProcess('real', options, 'start-process', command);
  const isOnPty = wantsPty(options.get(':connection-type'));
  process.command = toList(command);
  // Without a program, it is only something to attach a buffer and a filter to.
  if (command[0] ?? null) {
    const [program, ...args] = command.map(text);
    const invocation = prepareInvocation(program, args);
    const errors = errorPipe(options);
    const channel = (process.channel = openChannel((event) => receiveEvent(process, event)));
    const start = (): object =>
      Object.assign(
        process,
        spawn({
          ...invocation,
          channel,
          input: 'channel',
          output: { channel },
          errors: errors ? { channel: errors.channel } : 'with-output',
          wantsPty: isOnPty && !errors,
        }),
      );
    unwindProtect(start, () => process.pid === null && closeChannel(channel));
  }
  addProcess(process);
  return process;
}

defun(
  'make-process',
  [rest(any)],
  `Start a program in a subprocess, and return the process. ARGS are keywords and values:
:name NAME             made unique if need be
:command LIST          the program and its arguments
:buffer BUFFER         a buffer or its name, for the default filter's output
:filter, :sentinel     see \`set-process-filter' and \`set-process-sentinel'
:coding CODING         a coding system, or (DECODING . ENCODING)
:connection-type TYPE  \`pty' or \`pipe'; the default is \`process-connection-type'
:stderr TARGET         a buffer or pipe process for error output; it implies pipes
:noquery BOOL          do not ask before killing it at exit
:file-handler BOOL     let the handler of \`default-directory' make the process`,
  (args) => {
    if (args.length === 0) return null;
    const options = new ProcessOptions(toList(args));
    const operation = sym('make-process');
    const handler = options.get(':file-handler') && findHandler(text(valueOf(defaultDirectory)), operation);
    return handler ? apply(handler, [operation, ...args]) : makeSubprocess(options);
  },
);

defun(
  'make-pipe-process',
  [rest(any)],
  `Return a process that is only a pipe, for the :stderr of \`make-process'.
ARGS may have :name, :buffer, :coding, :noquery, :stop, :filter and :sentinel.`,
  (args) => (args.length === 0 ? null : makePipe(args)),
);
