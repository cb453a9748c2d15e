// Events, keymaps, the command loop and the minibuffer.
import './keymaps/define';
import './keymaps/where-is';
import './loop/call-interactively';
import './loop/keyboard-macros';
import './minibuffer/read';
import './minibuffer/completion';

export * from './input-source';
