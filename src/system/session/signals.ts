// Signals sent to the editor.
import { onPoll } from '../../lisp';
import { onHostEvent, receiveHostEvents } from '../events/host-link';
import { exitOnSignal } from './exit';

let fatalSignal: NodeJS.Signals | null = null;

onHostEvent('signal', ({ name }) => {
  if (name !== 'SIGUSR1' && name !== 'SIGUSR2') fatalSignal = name;
});

onPoll(() => {
  receiveHostEvents();
  if (fatalSignal === null) return;
  const name = fatalSignal;
  fatalSignal = null;
  exitOnSignal(name);
});
