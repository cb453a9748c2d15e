// The environment, and facts about the user, the machine and this process.
import { readFileSync } from 'node:fs';
import { endianness, freemem, hostname, loadavg, machine, release, totalmem } from 'node:os';
import { basename, dirname } from 'node:path';
import {
  any,
  carSafe,
  defun,
  defvar,
  findTail,
  flag,
  float,
  isCons,
  isString,
  list,
  optional,
  str,
  sym,
  symbol,
  text,
  toList,
  type Value,
  valueOf,
  vector,
} from '../../lisp';
import { setup } from '../events/host-link';

const inheritedEnvironment = (): Value =>
  toList(Object.entries(process.env).map(([name, value]) => str(`${name}=${value}`)));

export const processEnvironment = defvar(
  'process-environment',
  inheritedEnvironment(),
  `The environment of subprocesses, as a list of strings "NAME=VALUE".
The first entry for a name wins, and a bare "NAME" unsets it.`,
);
defvar('initial-environment', inheritedEnvironment(), "What `process-environment' was when the editor started.");

/** The value of NAME in the list ENVIRONMENT: null if an entry unsets it, undefined if none names it. */
function lookUp(name: string, environment: Value): string | null | undefined {
  const prefix = `${name}=`;
  const entry = carSafe(
    findTail(environment, ({ car }) => isString(car) && (car.text === name || car.text.startsWith(prefix))),
  );
  if (!isString(entry)) return undefined;
  return entry.text === name ? null : entry.text.slice(prefix.length);
}

/** The value of the variable NAME in `process-environment'. */
export const getenv = (name: string): string | null => lookUp(name, valueOf(processEnvironment)) ?? null;

defun(
  'getenv-internal',
  [text, optional(any)],
  `Return the value of the environment variable VARIABLE, or nil.
If ENV is a list, look there instead, and return t if an entry unsets VARIABLE.`,
  (variable, env) => {
    const value = lookUp(variable, isCons(env) ? env : valueOf(processEnvironment));
    return typeof value === 'string' ? str(value) : value === null && isCons(env);
  },
);

const SYSTEM_TYPES: Partial<Record<NodeJS.Platform, string>> = {
  linux: 'gnu/linux',
  freebsd: 'berkeley-unix',
  openbsd: 'berkeley-unix',
  netbsd: 'berkeley-unix',
  sunos: 'usg-unix-v',
  win32: 'windows-nt',
};

defvar(
  'system-type',
  sym(SYSTEM_TYPES[process.platform] ?? process.platform),
  "The kind of operating system: `gnu/linux', `darwin', `berkeley-unix' and so on.",
);
defvar(
  'system-configuration',
  str(`${machine()}-${process.platform === 'linux' ? 'pc-linux-gnu' : `unknown-${process.platform}`}`),
  'The processor and operating system that the editor runs on.',
);
defvar('operating-system-release', str(release()), "The version of the operating system's kernel.");

/** Defines NAME as a variable, and as a function that returns its value. */
function defineFact(name: string, value: string, doc: string): void {
  const variable = defvar(name, str(value), doc);
  defun(name, [], `Return the value of the variable \`${name}'.`, () => valueOf(variable));
}

defineFact('path-separator', ':', 'The string between the directories of a search path.');
defineFact('invocation-name', basename(setup.executable), 'The name of the program that was run, without directory.');
defineFact('invocation-directory', `${dirname(setup.executable)}/`, "The directory that holds `invocation-name'.");
defineFact('system-name', hostname(), 'The name of this machine.');

defun('byteorder', [], 'Return ?B on a big-endian machine, and ?l on a little-endian one.', () =>
  (endianness() === 'BE' ? 'B' : 'l').charCodeAt(0),
);
defun('daemonp', [], 'Return nil: the editor never runs as a daemon.', () => false);
defun('emacs-pid', [], "Return the editor's process id.", () => process.pid);

defun(
  'load-average',
  [flag],
  `Return the system load over the last 1, 5 and 15 minutes.
The figures are integer percentages, or plain floats if USE-FLOATS is non-nil.`,
  (useFloats) => toList(loadavg().map((load) => (useFloats ? float(load) : Math.floor(load * 100)))),
);

defun(
  'num-processors',
  [optional(any)],
  "Return how many processors the editor may use; with QUERY `all', how many there are.",
  (query) => {
    const os = require('node:os') as typeof import('node:os');
    return query === sym('all') ? os.cpus().length : os.availableParallelism();
  },
);

function swapKilobytes(field: string): number {
  if (process.platform !== 'linux') return 0;
  return Number(new RegExp(`^${field}:\\s*(\\d+)`, 'm').exec(readFileSync('/proc/meminfo', 'latin1'))?.[1] ?? 0);
}

defun('memory-info', [], 'Return (TOTAL-RAM FREE-RAM TOTAL-SWAP FREE-SWAP), in units of 1024 bytes.', () =>
  list(
    Math.floor(totalmem() / 1024),
    Math.floor(freemem() / 1024),
    swapKilobytes('SwapTotal'),
    swapKilobytes('SwapFree'),
  ),
);

/** The names of COUNT days or months in the locale, from the dates that DATE_OF gives. */
function calendarNames(options: Intl.DateTimeFormatOptions, count: number, dateOf: (index: number) => Date): Value {
  const { format } = new Intl.DateTimeFormat(undefined, options);
  return vector(Array.from({ length: count }, (_, index) => str(format(dateOf(index)))));
}

/** A year that starts on a Sunday. */
const SUNDAY_YEAR = 2006;

defun(
  'locale-info',
  [symbol],
  "Return the locale's ITEM: its `codeset', or the names of its `days' or `months'. Otherwise return nil.",
  (item) => {
    if (item === sym('days')) return calendarNames({ weekday: 'long' }, 7, (day) => new Date(SUNDAY_YEAR, 0, day + 1));
    if (item === sym('months')) return calendarNames({ month: 'long' }, 12, (month) => new Date(SUNDAY_YEAR, month));
    if (item !== sym('codeset')) return null;
    const codeset = /\.([^@]+)/.exec(process.env.LC_ALL || process.env.LC_CTYPE || process.env.LANG || '')?.[1];
    return str(codeset?.replace(/^utf-?8$/i, 'UTF-8') ?? 'ANSI_X3.4-1968');
  },
);
