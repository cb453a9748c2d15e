// Signals sent to the editor.
import { call, onPoll, sym } from '../../lisp';
import { onHostEvent, receiveHostEvents } from '../events/host-link';
import { addJob, runCallback } from '../events/jobs';
import { exitOnSignal } from './exit';

let fatalSignal: NodeJS.Signals | null = null;

onHostEvent('signal', ({ name }) => {
  const later = (handler: () => unknown): void => addJob(null, () => runCallback(`${name} handler`, handler));
  if (name === 'SIGTSTP') later(() => call(sym('suspend-emacs')));
  else if (name.startsWith('SIGUSR')) later(() => call(sym('terminal--handle-signal'), sym(name.toLowerCase())));
  else fatalSignal = name;
});

/** Saves what can be saved and exits, if a signal has asked for that. */
export function exitIfSignalled(): void {
  if (fatalSignal === null) return;
  const name = fatalSignal;
  fatalSignal = null;
  exitOnSignal(name);
}

onPoll(() => {
  receiveHostEvents();
  exitIfSignalled();
});
