// The terminal, as the Lisp thread sees it.
import './primitives';

export { connectTerminal } from './connection';
