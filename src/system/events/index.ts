// Events from outside the Lisp thread, timers, and waiting for them.
import './file-watches';

export { systemInputSource } from './waiting';
