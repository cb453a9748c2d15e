// Events, keymaps, the command loop and the minibuffer.
import './keymaps/define';
import './keymaps/where-is';

export * from './input-source';
