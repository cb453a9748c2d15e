// Lisp's view of the terminal device.
import { closeSync, openSync } from 'node:fs';
import { optionalTerminal } from '../../frames';
import {
  any,
  bool,
  boolean,
  cons,
  defcommand,
  defun,
  defvar,
  error,
  isFixnum,
  list,
  optional,
  runHook,
  str,
  string,
  sym,
  t,
  text,
  toList,
  type Value,
} from '../../lisp';
import { askHost, tellHost } from '../events/host-link';
import { keyboard } from '../events/keyboard';
import { attempt, fileName, systemPath } from '../files';
import { processStreams } from '../session/standard-streams';
import { onTerminalFailure, terminal as connection } from './connection';

const suspendHook = defvar('suspend-hook', null, "Hook that `suspend-emacs' runs before the editor stops.");
const resumeHook = defvar('suspend-resume-hook', null, "Hook that `suspend-emacs' runs once the editor goes on.");
defvar('baud-rate', 38400, 'The speed of the terminal line, for code that adapts to slow ones.');
defvar('tty-erase-char', 0x7f, "The terminal's erase character.");

const OWNER_ONLY = 0o600;
const LAST_ASCII = 0x7f;

defun('tty-type', [optionalTerminal], 'Return the type of TERMINAL, from TERM; nil in batch mode.', (_terminal) =>
  connection ? str(connection.description.profile.type) : null,
);

defun(
  'controlling-tty-p',
  [optionalTerminal],
  'Return non-nil if TERMINAL is the controlling terminal of the editor.',
  (_terminal) => connection !== null,
);

defun(
  'terminal--accepts-extensions-p',
  [],
  "Return non-nil if xterm's private control sequences are safe to send.",
  () => connection?.description.profile.acceptsExtensions,
);

defun('terminal--function-keys', [], 'Return an alist from what keys send, according to terminfo, to events.', () =>
  toList((connection?.description.profile.keys ?? []).map(([sequence, event]) => cons(str(sequence), sym(event)))),
);

defun('terminal--track-mouse', [boolean], 'Have the terminal report the mouse if ON is non-nil, else not.', (on) => {
  if (connection) tellHost('setMouseTracking', on);
});

defun(
  'send-string-to-terminal',
  [text, optionalTerminal],
  'Write STRING to TERMINAL as it is, control sequences included.\nIn batch mode, write it to standard output.',
  (string, _terminal) => {
    if (!connection) return processStreams.writeOutput(string);
    connection.write(string);
    connection.screen.loseCursor();
  },
);

defcommand(
  'open-termscript',
  'FOpen termscript file: ',
  [optional(fileName)],
  'Copy all terminal output to FILE from now on; stop if FILE is nil.',
  (file) => {
    const tty = connection ?? error('Current frame is not on a tty device');
    if (tty.termscript !== null) closeSync(tty.termscript);
    tty.termscript = null;
    if (file === null) return;
    tty.termscript = attempt('Opening termscript', file, () => openSync(systemPath(file), 'w', OWNER_ONLY));
  },
);

defcommand(
  'suspend-emacs',
  '',
  [optional(string)],
  `Stop the editor and return to the shell that started it.
Run \`suspend-hook' before and \`suspend-resume-hook' after.
STUFFSTRING is ignored, since systems no longer let a program type into its terminal.`,
  (_stuffstring) => {
    const tty = connection ?? error('There is no terminal to suspend');
    runHook(suspendHook);
    askHost({ onFailure: onTerminalFailure }, 'suspend');
    tty.screen.invalidate();
    runHook(resumeHook);
  },
);

// Input always interrupts, without flow control, and is decoded as 8-bit text. The modes are only remembered.
const inputMode = { interrupt: t as Value, flow: null as Value, meta: 0 as Value };

function setMetaMode(meta: Value): void {
  inputMode.meta = meta === null || meta === t || meta === sym('encoded') ? meta : 0;
}

function setQuitChar(quit: Value): void {
  if (!isFixnum(quit) || quit < 0 || quit > LAST_ASCII) error('QUIT must be an ASCII character');
  if (connection) keyboard.quitChar = quit;
}

defun('set-quit-char', [any], 'Make the ASCII character QUIT the one that interrupts Lisp.', setQuitChar);

defun('set-input-interrupt-mode', [boolean], "Record INTERRUPT for `current-input-mode'.", (interrupt) => {
  inputMode.interrupt = bool(interrupt);
});

defun(
  'set-output-flow-control',
  [boolean, optionalTerminal],
  "Record FLOW for `current-input-mode'.",
  (flow, _terminal) => {
    inputMode.flow = bool(flow);
  },
);

defun('set-input-meta-mode', [any, optionalTerminal], "Record META for `current-input-mode'.", (meta, _terminal) =>
  setMetaMode(meta),
);

defun(
  'set-input-mode',
  [boolean, boolean, any, optional(any)],
  `Make QUIT, if non-nil, the character that interrupts Lisp.
INTERRUPT, FLOW and META are recorded for \`current-input-mode', and change nothing else.`,
  (interrupt, flow, meta, quit) => {
    if (quit !== null) setQuitChar(quit);
    Object.assign(inputMode, { interrupt: bool(interrupt), flow: bool(flow) });
    setMetaMode(meta);
  },
);

defun('current-input-mode', [], "Return (INTERRUPT FLOW META QUIT), as `set-input-mode' takes them.", () =>
  list(inputMode.interrupt, connection && inputMode.flow, connection ? inputMode.meta : t, keyboard.quitChar),
);
