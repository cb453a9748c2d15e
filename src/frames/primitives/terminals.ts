// The terminal as a Lisp object.
import { alistEntry, any, car, cdr, cons, defun, defvar, error, flag, list, str, toArray, toList } from '../../lisp';
import { optionalFrame, optionalTerminal, terminalOrFrame } from '../converters';
import { Frame, terminal } from '../frame';

defvar('window-system', null, 'The window system of the selected frame: nil, since it is on a text terminal.');
defvar('initial-window-system', null, 'The window system of the first frame: nil, since it is on a text terminal.');

defun('window-system', [optionalFrame], 'Return nil: FRAME is on a text terminal.', (_frame) => null);
defun('frame-terminal', [optionalFrame], 'The terminal that FRAME is on.', (_frame) => terminal);
defun('terminal-list', [], 'A list of the terminals. There is just one.', () => list(terminal));
defun('terminal-name', [optionalTerminal], "The name of TERMINAL's device.", (terminal) => str(terminal.name));
defun('tty-top-frame', [optionalTerminal], 'The root frame that TERMINAL shows.', (terminal) => terminal.topFrame);

defun(
  'terminal-live-p',
  [any],
  'Return t if OBJECT is the terminal, or a frame on it, or nil.',
  (object) => object === null || object === terminal || (object instanceof Frame && object.isLive),
);

defun(
  'delete-terminal',
  [optionalTerminal, flag],
  'Signal an error, since TERMINAL is the only one.',
  (_terminal, _force) => error('Attempt to delete the sole active display terminal'),
);

defun('terminal-parameters', [optionalTerminal], "A fresh alist of TERMINAL's parameters.", (terminal) =>
  toList(toArray(terminal.parameters).map((entry) => cons(car(entry), cdr(entry)))),
);

defun('terminal-parameter', [terminalOrFrame, any], "The value of TERMINAL's PARAMETER.", (terminal, parameter) =>
  cdr(alistEntry(terminal.parameters, parameter)),
);

defun(
  'set-terminal-parameter',
  [terminalOrFrame, any, any],
  "Set TERMINAL's PARAMETER to VALUE, and return its previous value.",
  (terminal, parameter, value) => {
    const entry = alistEntry(terminal.parameters, parameter);
    const previous = cdr(entry);
    if (entry) entry.cdr = value;
    else terminal.parameters = cons(cons(parameter, value), terminal.parameters);
    return previous;
  },
);
