// The Lisp thread's entry: it loads every layer, connects them to the outside, and runs the session.
import { format } from 'node:util';
import { workerData } from 'node:worker_threads';
import type { WorkerSetup } from '../host/protocol';
import { bool, installStandardStreams, noninteractive, setValue, state } from '../lisp';
import '../buffer';
import '../search';
import '../frames';
import '../display';
import { installInputSource } from '../commands';
import {
  connectTerminal,
  flushStandardOutput,
  processStreams,
  rescueBuffers,
  setStartingDirectory,
  systemInputSource,
} from '../system';
import { runSession } from './session';

const { args, batch } = workerData as WorkerSetup;

// Node's console needs an event loop, which this thread never runs.
console.log = console.error = (...items: unknown[]): void => processStreams.writeError(`${format(...items)}\n`);

installStandardStreams(processStreams);
installInputSource(systemInputSource);
setValue(noninteractive, bool(batch));
setStartingDirectory();
if (!batch) connectTerminal();

// V8 describes every `throw` in case it goes uncaught, except inside a promise job. That description is
// about half of the cost of a Lisp error or `throw`.
void Promise.resolve().then(() => {
  try {
    runSession(args);
  } catch (crash) {
    state.depth = 0;
    state.handlers = null;
    rescueBuffers();
    flushStandardOutput();
    throw crash;
  }
});
