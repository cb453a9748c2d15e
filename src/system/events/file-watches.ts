// Notifications of changes to files. filenotify.el builds the public interface on these.
import { call, defineError, defun, fixnum, signal, str, sym, text } from '../../lisp';
import { askHost, onHostEvent, tellHost } from './host-link';
import { addJob, runCallback } from './jobs';
import { sleepInterruptibly } from './waiting';

defineError('file-notify-error', 'File notification error', 'file-error');

let lastWatch = 0;

onHostEvent('file', ({ watch, action, file }) =>
  addJob(null, () =>
    runCallback('file notification', () => call(sym('file-notify--dispatch'), watch, sym(action), str(file))),
  ),
);

defun(
  'file-notify--start',
  [text],
  "Watch the absolute FILE, and return an integer that `file-notify--dispatch' gets with each change.",
  (file) => {
    const watch = ++lastWatch;
    const onFailure = ({ message }: { message: string }): never => {
      tellHost('unwatchFile', watch);
      return signal('file-notify-error', 'Could not add watch for file', message, file);
    };
    askHost({ onFailure, sleep: sleepInterruptibly }, 'watchFile', watch, file);
    return watch;
  },
);

defun('file-notify--stop', [fixnum], "End WATCH, which `file-notify--start' returned.", (watch) =>
  tellHost('unwatchFile', watch),
);
