// Reading and setting the parts of a process.
import { anyBuffer, bufferIfAny } from '../../buffer';
import { any, anyList, boolean, cons, defun, isString, optional, str, sym, t, text, toList } from '../../lisp';
import { codingSystem, Decoder, Encoder } from '../coding';
import { receiveHostEvents } from '../events/host-link';
import { releaseHeldJobs } from './delivery';
import {
  anyProcess,
  defaultFilter,
  defaultSentinel,
  Process,
  processDesignator,
  processList,
  processNamed,
  processOfBuffer,
  type ProcessStatus,
} from './process';

/**
 * Code that waits properly sees an exit only after all output and the sentinel. Code that spins on the
 * status without waiting is told after this long, or it would spin for ever.
 */
const UNANNOUNCED_EXIT_MS = 100;

function visibleStatus(process: Process): ProcessStatus {
  receiveHostEvents();
  const exit = process.unannouncedExit;
  if (exit && Date.now() - exit.sinceMs > UNANNOUNCED_EXIT_MS) return exit.status;
  return process.isPaused && process.isLive ? { state: 'stop', code: 0 } : process.status;
}

defun('processp', [any], 'Return t if OBJECT is a process.', (object) => object instanceof Process);
defun('process-list', [], 'Return a list of all processes, newest first.', () => toList(processList()));

defun('get-process', [any], 'Return the process called NAME, or nil. NAME may be a process itself.', (name) =>
  name instanceof Process ? name : processNamed(text(name)),
);

defun('get-buffer-process', [optional(bufferIfAny)], 'Return a process of BUFFER, or nil.', (buffer) =>
  processOfBuffer(buffer),
);

defun(
  'process-status',
  [any],
  `Return the state of PROCESS, or nil if it is a name that no process has.
A subprocess is \`run', \`stop', \`exit' or \`signal'.
A connection is \`open', \`closed', \`connect', \`failed', \`listen' or \`stop'.`,
  (process) => {
    const found = isString(process) ? processNamed(process.text) : processDesignator(process);
    return found && sym(visibleStatus(found).state);
  },
);

defun(
  'process-exit-status',
  [anyProcess],
  'Return the exit status of PROCESS, or the number of the signal that killed it; 0 while it runs.',
  (process) => visibleStatus(process).code,
);

defun('process-id', [anyProcess], 'Return the process id of PROCESS; nil for a connection.', (process) => process.pid);
defun('process-name', [anyProcess], 'Return the name of PROCESS.', (process) => str(process.name));
defun('process-type', [processDesignator], "Return the kind of PROCESS: `real', `network' or `pipe'.", (process) =>
  sym(process.type),
);

defun(
  'process-command',
  [anyProcess],
  'Return the program and arguments of PROCESS as a list.\nFor a connection, return t if it is stopped, else nil.',
  (process) => (process.isPaused ? t : process.command),
);

defun(
  'process-tty-name',
  [anyProcess, optional(any)],
  'Return the file name of the terminal of PROCESS, or nil if it has none.\nEvery STREAM has the same one.',
  (process, _stream) => (process.ttyName === null ? null : str(process.ttyName)),
);

defun('process-buffer', [anyProcess], 'Return the buffer of PROCESS, or nil.', (process) => process.buffer);
defun(
  'process-mark',
  [anyProcess],
  'Return the marker at the end of the output of PROCESS.',
  (process) => process.mark,
);

defun('set-process-buffer', [anyProcess, any], 'Make BUFFER, which may be nil, that of PROCESS.', (process, buffer) => {
  process.setBuffer(buffer === null ? null : anyBuffer(buffer));
  return buffer;
});

defun('process-filter', [anyProcess], 'Return the filter function of PROCESS.', (process) => process.filter);
defun('process-sentinel', [anyProcess], 'Return the sentinel function of PROCESS.', (process) => process.sentinel);

defun(
  'set-process-filter',
  [anyProcess, any],
  `Have FILTER called with PROCESS and each piece of its output.
nil restores the default, which inserts in its buffer; t leaves the output unread.`,
  (process, filter) => {
    process.filter = filter ?? defaultFilter;
    if (process.heldJobs.length > 0) releaseHeldJobs(process);
    return process.filter;
  },
);

defun(
  'set-process-sentinel',
  [anyProcess, any],
  'Have SENTINEL called with PROCESS and a description whenever its status changes.\nnil restores the default.',
  (process, sentinel) => (process.sentinel = sentinel ?? defaultSentinel),
);

defun('process-plist', [anyProcess], 'Return the property list of PROCESS.', (process) => process.plist);
defun(
  'set-process-plist',
  [anyProcess, anyList],
  'Make PLIST the property list of PROCESS.',
  (process, plist) => (process.plist = plist),
);

defun(
  'process-query-on-exit-flag',
  [anyProcess],
  'Return t if the user is asked before PROCESS is killed along with the editor or its buffer.',
  (process) => process.queriesOnExit,
);
defun(
  'set-process-query-on-exit-flag',
  [anyProcess, any],
  'Say by FLAG whether to ask before PROCESS is killed along with the editor or its buffer.',
  (process, flag) => {
    process.queriesOnExit = flag !== null;
    return flag;
  },
);

defun(
  'process-coding-system',
  [anyProcess],
  'Return the coding systems of PROCESS, as (DECODING . ENCODING).',
  (process) => cons(process.decoder.coding.symbol, process.encoder.coding.symbol),
);
defun(
  'set-process-coding-system',
  [anyProcess, optional(any), optional(any)],
  'Have the output of PROCESS decoded by DECODING, and its input encoded by ENCODING.',
  (process, decoding, encoding) => {
    [process.decoder, process.encoder] = [new Decoder(codingSystem(decoding)), new Encoder(codingSystem(encoding))];
  },
);

defun(
  'process-inherit-coding-system-flag',
  [anyProcess],
  'Return t if the buffer of PROCESS takes its file coding system from the output.',
  (process) => process.inheritsCoding,
);
defun(
  'set-process-inherit-coding-system-flag',
  [anyProcess, boolean],
  'Say by FLAG whether the buffer of PROCESS takes its file coding system from the output.',
  (process, flag) => (process.inheritsCoding = flag),
);
