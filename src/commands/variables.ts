// The variables through which Lisp sees the command loop.
import { defvar } from '../lisp';

export const thisCommand = defvar(
  'this-command',
  null,
  "The command now running.\nIt may change this, to choose what the next one sees as `last-command'.",
);
export const realThisCommand = defvar('real-this-command', null, "Like `this-command', but commands leave it alone.");
export const thisOriginalCommand = defvar(
  'this-original-command',
  null,
  'The command that the current key is bound to, before remapping.',
);
export const lastCommand = defvar(
  'last-command',
  null,
  "The value that `this-command' had when the last command ended.",
);
export const realLastCommand = defvar('real-last-command', null, "Like `last-command', but commands leave it alone.");
export const lastRepeatableCommand = defvar(
  'last-repeatable-command',
  null,
  'The last command that was not run by an event with parameters.',
);
export const prefixArg = defvar('prefix-arg', null, 'The raw prefix argument for the next command.');
export const currentPrefixArg = defvar(
  'current-prefix-arg',
  null,
  "The raw prefix argument of this command: nil, a number, the symbol `-', or a list of a number.",
);
export const lastPrefixArg = defvar('last-prefix-arg', null, 'The raw prefix argument of the previous command.');
export const lastCommandEvent = defvar('last-command-event', null, 'The last event of the key that ran this command.');
export const lastInputEvent = defvar('last-input-event', null, 'The last event read, for a command or by a program.');
export const lastNonmenuEvent = defvar(
  'last-nonmenu-event',
  null,
  'The last event of the current key sequence that was not a choice from a menu.',
);
export const lastEventFrame = defvar('last-event-frame', null, 'The frame in which the last event happened.');
export const shiftTranslated = defvar(
  'this-command-keys-shift-translated',
  null,
  'Non-nil if the shift modifier had to be dropped to find a binding for the current key.',
);
export const executingMacro = defvar('executing-kbd-macro', null, 'The keyboard macro that is running, or nil.');
export const definingMacro = defvar('defining-kbd-macro', null, 'Non-nil while a keyboard macro is being recorded.');
export const helpChar = defvar('help-char', 8, 'The character that asks for help.');
export const helpEventList = defvar('help-event-list', null, "Other events that ask for help, as `help-char' does.");
export const helpForm = defvar('help-form', null, "If non-nil, a form whose string value `help-char' displays.");
export const inhibitInteraction = defvar(
  'inhibit-interaction',
  null,
  "If non-nil, asking the user for input signals `inhibited-interaction'.",
);
