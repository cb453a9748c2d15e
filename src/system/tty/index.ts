// The terminal, as the Lisp thread sees it.
import './primitives';

export { useTerminal, connectTerminal } from './connection';
