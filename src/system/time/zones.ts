// Time zones as Lisp names them, and the one in force.
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { any, cadr, defun, isCons, isFixnum, isString, signal, sym, t, type Value } from '../../lisp';
import { fixedZone, type Zone, zoneOfFile, zoneOfTzString } from './zone-rules';

const UNIVERSAL = fixedZone(0, 'GMT');
const SYSTEM_ZONE_FILE = '/etc/localtime';
const zonesByName = new Map<string, Zone>();

function readZoneFile(name: string): Zone | null {
  const path = resolve(process.env.TZDIR || '/usr/share/zoneinfo', name);
  try {
    return statSync(path).isFile() ? zoneOfFile(readFileSync(path)) : null;
  } catch {
    // What names no readable file is taken as a TZ string instead.
    return null;
  }
}

function namedZone(description: string): Zone {
  const name = description.replace(/^:/, '');
  if (!zonesByName.has(name)) {
    zonesByName.set(
      name,
      readZoneFile(name) ?? zoneOfTzString(name === '' || name === SYSTEM_ZONE_FILE ? 'UTC0' : name),
    );
  }
  return zonesByName.get(name)!;
}

/** OFFSET as a sign, hours, and as many of minutes and seconds as it needs, with SEPARATOR between them. */
export function shortestOffset(offset: number, separator: string): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
  const needed = parts.slice(0, size % 60 !== 0 ? 3 : size % 3600 !== 0 ? 2 : 1);
  return (offset < 0 ? '-' : '+') + needed.map((part) => String(part).padStart(2, '0')).join(separator);
}

let chosenZone: Zone | null = null;

/** nil is the zone in force, t universal time, `wall` the system's; or a TZ string, an offset, or (OFFSET NAME). */
export function timeZone(zone: Value): Zone {
  if (zone === null) return (chosenZone ??= namedZone(process.env.TZ ?? SYSTEM_ZONE_FILE));
  if (zone === t || zone === 0) return UNIVERSAL;
  if (zone === sym('wall')) return namedZone(SYSTEM_ZONE_FILE);
  if (isString(zone)) return namedZone(zone.text);
  if (isFixnum(zone)) return fixedZone(zone, shortestOffset(zone, ''));
  const name = isCons(zone) && isCons(zone.cdr) ? cadr(zone) : null;
  if (isCons(zone) && isFixnum(zone.car) && isString(name)) return fixedZone(zone.car, name.text);
  return signal('error', 'Invalid time zone specification', zone);
}

defun(
  'set-time-zone-rule',
  [any],
  'Make ZONE the time zone that time functions use by default.\nIt is a name such as "Europe/Paris" or a TZ rule, an offset in seconds east of Greenwich, a list\n(OFFSET ABBREVIATION), t for universal time, or nil or `wall\' for that of the system.',
  (zone) => {
    chosenZone = timeZone(zone ?? sym('wall'));
  },
);
