// What the system says about any process, from /proc. Without /proc, nothing is known.
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { totalmem, uptime } from 'node:os';
import { cons, decodeUtf8, defun, float, real, str, sym, toList, type Value } from '../../lisp';
import { orUndefined } from '../files/syscalls';
import { groupWithId, userWithId } from '../session/users';
import { timeOfMilliseconds } from '../time';

/** The fields of /proc/PID/stat after the command's name. Those without a name are of no use here. */
const STATUS_FIELDS = (
  'state ppid pgrp sess - tpgid - minflt cminflt majflt cmajflt utime stime cutime cstime ' +
  'pri nice thcount - start vsize'
).split(' ');
const PLAIN_FIELDS = 'ppid pgrp sess tpgid minflt majflt cminflt cmajflt pri nice thcount'.split(' ');
const TICKS_PER_SECOND = 100;

function readProcFile(pid: number, name: string): string | undefined {
  const bytes = orUndefined(() => readFileSync(`/proc/${pid}/${name}`));
  return bytes && decodeUtf8(bytes);
}

function readStatus(pid: number): Record<string, string> | undefined {
  const parts = /^\d+ \((.*)\) (.*)/s.exec(readProcFile(pid, 'stat') ?? '');
  if (!parts) return undefined;
  const values = parts[2].split(' ');
  return { comm: parts[1], ...Object.fromEntries(STATUS_FIELDS.map((name, index) => [name, values[index]])) };
}

export function statusField(pid: number, name: 'ppid' | 'tpgid'): number | undefined {
  const status = readStatus(pid);
  return status && Number(status[name]);
}

const timeValue = (seconds: number): Value => timeOfMilliseconds(seconds * 1000);

function attributesOf(pid: number, status: Record<string, string>): Record<string, Value | string | undefined> {
  const details = readProcFile(pid, 'status') ?? '';
  const detail = (pattern: RegExp): number => Number(pattern.exec(details)?.[1] ?? 0);
  const seconds = (...names: string[]): number =>
    names.reduce((sum, name) => sum + Number(status[name]), 0) / TICKS_PER_SECOND;
  const [euid, egid, rss] = [/^Uid:\s+\d+\s+(\d+)/m, /^Gid:\s+\d+\s+(\d+)/m, /^VmRSS:\s+(\d+)/m].map(detail);
  const age = Math.max(uptime() - seconds('start'), 1 / TICKS_PER_SECOND);
  const words = (readProcFile(pid, 'cmdline') ?? '').split('\0').slice(0, -1);
  const input = orUndefined(() => readlinkSync(`/proc/${pid}/fd/0`)) ?? '';
  return {
    euid,
    user: userWithId(euid)?.name,
    egid,
    group: groupWithId(egid)?.name,
    comm: status.comm,
    state: status.state,
    ttname: /^\/dev\/(pts|tty)/.test(input) ? input : '',
    ...Object.fromEntries(PLAIN_FIELDS.map((name) => [name, Number(status[name])])),
    ...Object.fromEntries(['utime', 'stime', 'cutime', 'cstime'].map((name) => [name, timeValue(seconds(name))])),
    time: timeValue(seconds('utime', 'stime')),
    ctime: timeValue(seconds('cutime', 'cstime')),
    start: timeValue(Date.now() / 1000 - age),
    etime: timeValue(age),
    vsize: Math.floor(Number(status.vsize) / 1024),
    rss,
    pcpu: float((100 * seconds('utime', 'stime')) / age),
    pmem: float((100 * rss * 1024) / totalmem()),
    args: words.map((word) => word.replace(/[\s\\]/g, '\\$&')).join(' ') || `[${status.comm}]`,
  };
}

defun('list-system-processes', [], 'Return the ids of all processes on this machine.', () =>
  toList((orUndefined(() => readdirSync('/proc')) ?? []).filter((name) => /^\d+$/.test(name)).map(Number)),
);

defun(
  'process-attributes',
  [real],
  `Return an alist that describes the process with id PID, or nil if there is none.
Among its keys are \`comm', \`args', \`state', \`user', \`ppid', \`start', \`time', \`rss' and \`pcpu'.`,
  (pid) => {
    const status = readStatus(pid);
    const entries = Object.entries(status ? attributesOf(pid, status) : {});
    return toList(
      entries.flatMap(([name, value]) =>
        value === undefined ? [] : [cons(sym(name), typeof value === 'string' ? str(value) : value)],
      ),
    );
  },
);
