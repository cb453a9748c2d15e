// Signalling, stopping and deleting processes.
import { closeSync, constants, openSync } from 'node:fs';
import { bufferEvents } from '../../buffer';
import {
  any,
  defcommand,
  defun,
  defvar,
  error,
  isInteger,
  isString,
  list,
  natnum,
  optional,
  runHookUntilSuccess,
  str,
  sym,
  toList,
  type Value,
} from '../../lisp';
import { addJob } from '../events/jobs';
import { orUndefined } from '../files/syscalls';
import { beforeExit } from '../session/exit';
import { changeStatus, describeStatus, releaseHeldJobs } from './delivery';
import {
  anyProcess,
  type Process,
  processDesignator,
  processList,
  processNamed,
  processOrCurrent,
  type ProcessStatus,
  removeProcess,
} from './process';
import { sendSignal, signalNumber, SIGNALS } from './signal-names';
import { statusField } from './system-processes';

const interruptFunctions = defvar(
  'interrupt-process-functions',
  list(sym('internal-default-interrupt-process')),
  "Functions that `interrupt-process' calls with its arguments, until one returns non-nil.",
);
const signalFunctions = defvar(
  'signal-process-functions',
  list(sym('internal-default-signal-process')),
  "Functions that `signal-process' calls with its arguments, until one returns non-nil.",
);

/** Whether PROCESS's id is still its own, and so safe to signal. */
const isRunning = (process: Process): boolean => process.pid !== null && process.isLive && !process.unannouncedExit;

function checkSubprocess(process: Process): void {
  if (process.type !== 'real') error(`Process ${process.name} is not a subprocess`);
  if (!process.isLive) error(`Process ${process.name} is not active`);
}

/** The process group in the foreground of PROCESS's terminal, or else its own. */
function foregroundGroup(process: Process): number {
  const group = process.ttyName === null ? undefined : statusField(process.pid!, 'tpgid');
  return group !== undefined && group > 0 ? group : process.pid!;
}

/** Call this before sending SIGNAL to PROCESS. Node does not report that a child has stopped or gone on. */
function noteSignal(process: Process, signal: number): void {
  process.signalsSent.add(signal);
  const announce = (status: ProcessStatus, event: string): void =>
    addJob(
      process,
      () => process.isLive && process.status.state !== status.state && changeStatus(process, status, event),
    );
  if (signal === SIGNALS.SIGSTOP)
    announce({ state: 'stop', code: signal }, describeStatus({ state: 'stop', code: signal }));
  if (signal !== SIGNALS.SIGCONT && signal !== SIGNALS.SIGKILL) return;
  // The program that holds its terminal stops whenever it does.
  const holder = process.ttyName === null ? undefined : statusField(process.pid!, 'ppid');
  if (holder !== undefined && holder > 1) {
    // In this order, or a holder that has yet to notice the stop would notice it now, and stop for good.
    sendSignal(process.pid!, signal);
    sendSignal(holder, SIGNALS.SIGCONT);
  }
  if (signal === SIGNALS.SIGCONT) announce({ state: 'run', code: 0 }, 'run');
}

function signalGroup(designator: Value, signal: number, currentGroup: Value): Value {
  const process = processDesignator(designator);
  checkSubprocess(process);
  if (!isRunning(process)) return designator;
  const group = currentGroup === null ? process.pid! : foregroundGroup(process);
  if (currentGroup === sym('lambda') && process.ttyName !== null && group === process.pid) return designator;
  if (group === process.pid) noteSignal(process, signal);
  sendSignal(-group, signal);
  return designator;
}

export function deleteProcess(process: Process): void {
  removeProcess(process);
  if (!process.isLive) return;
  if (process.type !== 'real') {
    return changeStatus(process, { state: 'closed', code: 0 }, process.type === 'pipe' ? 'finished\n' : 'deleted\n');
  }
  if (isRunning(process)) sendSignal(-process.pid!, SIGNALS.SIGKILL);
  const status = process.unannouncedExit?.status ?? { state: 'signal', code: SIGNALS.SIGKILL };
  changeStatus(process, status, describeStatus(status));
}

function hangUp(process: Process): void {
  if (!isRunning(process)) return;
  noteSignal(process, SIGNALS.SIGHUP);
  sendSignal(-process.pid!, SIGNALS.SIGHUP);
}

bufferEvents.killing.push((buffer) => {
  for (const process of processList()) {
    if (process.buffer !== buffer) continue;
    if (process.pid === null) deleteProcess(process);
    else hangUp(process);
  }
});
beforeExit(() => processList().forEach(hangUp));

defcommand(
  'delete-process',
  '',
  [processOrCurrent],
  'Kill PROCESS, or close its connection, and forget it at once. Its sentinel is told.',
  (process) => deleteProcess(process),
);

const GROUP_DOC = `With CURRENT-GROUP, signal the job in the foreground of its terminal instead;
if that is \`lambda', do nothing when the foreground job is PROCESS itself.`;
const target = [optional(any), optional(any)] as const;

defun('interrupt-process', target, `Send SIGINT to PROCESS and its children.\n${GROUP_DOC}`, (process, currentGroup) =>
  runHookUntilSuccess(interruptFunctions, process, currentGroup),
);
defun(
  'internal-default-interrupt-process',
  target,
  "Do what `interrupt-process' does for a local PROCESS, with CURRENT-GROUP.",
  (process, currentGroup) => signalGroup(process, SIGNALS.SIGINT, currentGroup),
);
defun('kill-process', target, `Send SIGKILL to PROCESS and its children.\n${GROUP_DOC}`, (process, currentGroup) =>
  signalGroup(process, SIGNALS.SIGKILL, currentGroup),
);
defun('quit-process', target, `Send SIGQUIT to PROCESS and its children.\n${GROUP_DOC}`, (process, currentGroup) =>
  signalGroup(process, SIGNALS.SIGQUIT, currentGroup),
);

function setStopped(designator: Value, isStopped: boolean, currentGroup: Value): Value {
  const process = processDesignator(designator);
  if (process.type === 'real')
    return signalGroup(designator, isStopped ? SIGNALS.SIGTSTP : SIGNALS.SIGCONT, currentGroup);
  process.isPaused = isStopped;
  releaseHeldJobs(process);
  return designator;
}

defun(
  'stop-process',
  target,
  `Send SIGTSTP to PROCESS; for a connection, stop taking its output.\n${GROUP_DOC}`,
  (process, currentGroup) => setStopped(process, true, currentGroup),
);
defun('continue-process', target, `Undo \`stop-process' on PROCESS.\n${GROUP_DOC}`, (process, currentGroup) =>
  setStopped(process, false, currentGroup),
);

defcommand(
  'signal-process',
  'sProcess (name or number): \nnSignal code: ',
  [any, any, optional(any)],
  `Send the signal SIGCODE, a number or a name such as \`SIGINT', to PROCESS, which may be a process id.
Return 0, or -1 on failure. REMOTE names the machine, for \`signal-process-functions'.`,
  (process, sigcode, remote) => runHookUntilSuccess(signalFunctions, process, sigcode, remote),
);

defun(
  'internal-default-signal-process',
  [any, any, optional(any)],
  "Do what `signal-process' does with PROCESS and SIGCODE on this machine. REMOTE is ignored.",
  (process, sigcode, _remote) => {
    const signal = signalNumber(sigcode);
    const pidNamed = (name: string): number | null => (/^-?\d+$/.test(name) ? Number(name) : null);
    const found = isString(process) ? (processNamed(process.text) ?? pidNamed(process.text)) : process;
    if (found === null && process !== null) return null;
    if (isInteger(found)) return sendSignal(Number(found), signal) ? 0 : -1;
    const child = processDesignator(found);
    if (child.pid === null) error(`Cannot signal process ${child.name}`);
    if (!isRunning(child)) return -1;
    noteSignal(child, signal);
    return sendSignal(child.pid, signal) ? 0 : -1;
  },
);

defun('signal-names', [], 'Return the names of the signals of this system, without "SIG".', () =>
  toList(Object.keys(SIGNALS).map((name) => str(name.slice('SIG'.length)))),
);

defun(
  'process-running-child-p',
  [processOrCurrent],
  `Return the process group that PROCESS has put in the foreground of its terminal.
Return nil if it is in the foreground itself, and t if that cannot be told.`,
  (process) => {
    checkSubprocess(process);
    if (process.ttyName === null) return true;
    const group = foregroundGroup(process);
    return group === process.pid ? null : group;
  },
);

defun(
  'set-process-window-size',
  [anyProcess, natnum, natnum],
  'Tell PROCESS that its terminal has HEIGHT rows and WIDTH columns. Return nil if it has none.',
  (process, height, width) => {
    const { ttyName } = process;
    if (ttyName === null || !isRunning(process)) return false;
    const size = `rows ${height} cols ${width}`;
    if (size === process.ttySize) return true;
    const tty = orUndefined(() => openSync(ttyName, constants.O_RDONLY | constants.O_NOCTTY));
    if (tty === undefined) return false;
    const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
    const { status } = spawnSync('stty', size.split(' '), { stdio: [tty, 'ignore', 'ignore'] });
    closeSync(tty);
    process.ttySize = size;
    return status === 0;
  },
);
