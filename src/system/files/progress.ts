// Reporting on a long read or write, and letting it be interrupted.
import { call, isSet, poll, str, sym, withBinding } from '../../lisp';

/** Files are read, converted and written this many bytes at a time. */
export const CHUNK_SIZE = 1 << 22;
const REPORT_INTERVAL_MS = 250;

/** A function to call with the bytes done so far, out of TOTAL, while doing ACTION. It may quit. */
export function progressReporter(action: string, total: number): (done: number) => void {
  let lastReport = Date.now();
  return (done) => {
    if (total <= CHUNK_SIZE) return;
    poll();
    if (Date.now() - lastReport < REPORT_INTERVAL_MS || isSet(sym('noninteractive'))) return;
    lastReport = Date.now();
    const report = str(`${action}...${Math.floor((100 * done) / total)}%`);
    withBinding(sym('message-log-max'), null, () => call(sym('message'), str('%s'), report));
  };
}
