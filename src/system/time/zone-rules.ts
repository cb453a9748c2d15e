// The two descriptions of a time zone: POSIX's TZ strings, and the system's compiled files (RFC 8536).
// `Intl` would not do: it knows no TZ strings, few abbreviations, and not whether daylight saving is on.
import { dateOfDays, daysOfDate, floorModulo, isLeapYear, SECONDS_PER_DAY, weekdayOf } from './calendar';

/** How clocks are set for some stretch of time. */
export interface Period {
  /** Seconds east of Greenwich. */
  offset: number;
  isDst: boolean;
  abbreviation: string;
}

/** Gives the period in force at a number of seconds since 1970. */
export type Zone = (seconds: number) => Period;

export function fixedZone(offset: number, abbreviation: string): Zone {
  const period = { offset, isDst: false, abbreviation };
  return () => period;
}

const HOUR = 3600;
const NAME = '([A-Za-z]{3,}|<[^>]*>)';
const CLOCK = '([-+]?\\d+(?::\\d+){0,2})';
const CHANGE = `,(M\\d+\\.\\d\\.\\d|J?\\d+)(?:/${CLOCK})?`;
const TZ_STRING = `^${NAME}(?:${CLOCK}(?:${NAME}${CLOCK}?(?:${CHANGE}${CHANGE})?)?)?`;

function parseClock(clock: string): number {
  const [hours, minutes = 0, seconds = 0] = clock.split(':').map(Number);
  return (clock.startsWith('-') ? -1 : 1) * (Math.abs(hours) * HOUR + minutes * 60 + seconds);
}

/** The day of YEAR that RULE means: `Mmonth.week.weekday`, `Jday` without leap days, or a day from 0. */
function dayOfChange(rule: string, year: number): number {
  if (!rule.startsWith('M')) {
    const day = Number(rule.replace('J', ''));
    return daysOfDate(year, 1, rule.startsWith('J') && !(isLeapYear(year) && day >= 60) ? day : day + 1);
  }
  const [month, week, weekday] = rule.slice(1).split('.').map(Number);
  const first = daysOfDate(year, month, 1);
  const day = first + floorModulo(weekday - weekdayOf(first), 7) + (week - 1) * 7;
  return day < daysOfDate(year, month + 1, 1) ? day : day - 7;
}

/** The zone for a TZ string such as `CET-1CEST,M3.5.0,M10.5.0/3`. Nonsense means universal time, as in C. */
export function zoneOfTzString(description: string): Zone {
  const [
    ,
    name = '',
    west = '0',
    summerName,
    summerWest,
    start = 'M3.2.0',
    startAt = '2',
    end = 'M11.1.0',
    endAt = '2',
  ] = new RegExp(TZ_STRING).exec(description) ?? [];
  const bare = (written: string): string => written.replace(/[<>]/g, '');
  const winter = { offset: 0 - parseClock(west), isDst: false, abbreviation: bare(name) };
  if (summerName === undefined) return () => winter;
  const offset = summerWest === undefined ? winter.offset + HOUR : 0 - parseClock(summerWest);
  const summer = { offset, isDst: true, abbreviation: bare(summerName) };
  return (seconds) => {
    const { year } = dateOfDays(Math.floor((seconds + winter.offset) / SECONDS_PER_DAY));
    const from = dayOfChange(start, year) * SECONDS_PER_DAY + parseClock(startAt) - winter.offset;
    const to = dayOfChange(end, year) * SECONDS_PER_DAY + parseClock(endAt) - summer.offset;
    return (from < to ? seconds >= from && seconds < to : seconds >= from || seconds < to) ? summer : winter;
  };
}

const HEADER_BYTES = 44;
const PERIOD_BYTES = 6;

/** Where the parts of the data block are whose header is at START, and whose times take TIME_BYTES each. */
function blockLayout(
  file: Buffer,
  start: number,
  timeBytes: number,
): Record<'count' | 'times' | 'indices' | 'periods' | 'names' | 'end', number> {
  const [utcFlags, standardFlags, leaps, count, periodCount, nameBytes] = [20, 24, 28, 32, 36, 40].map((at) =>
    file.readUInt32BE(start + at),
  );
  const times = start + HEADER_BYTES;
  const indices = times + count * timeBytes;
  const periods = indices + count;
  const names = periods + periodCount * PERIOD_BYTES;
  return {
    count,
    times,
    indices,
    periods,
    names,
    end: names + nameBytes + leaps * (timeBytes + 4) + standardFlags + utcFlags,
  };
}

/** The zone that the contents of a TZif FILE describe, or null if it is not one. */
export function zoneOfFile(file: Buffer): Zone | null {
  if (file.length < HEADER_BYTES || !/^TZif[2-9]/.test(file.toString('latin1', 0, 5))) return null;
  // The first block has only 32-bit times; the second repeats it with 64.
  const second = blockLayout(file, 0, 4).end;
  const layout = second + HEADER_BYTES <= file.length ? blockLayout(file, second, 8) : null;
  if (layout === null || layout.end > file.length) return null;
  const changes = Array.from({ length: layout.count }, (_, index) =>
    Number(file.readBigInt64BE(layout.times + index * 8)),
  );
  const footer = file.toString('latin1', layout.end).trim();
  const afterwards = footer === '' ? null : zoneOfTzString(footer);
  return (seconds) => {
    const latest = changes.findLastIndex((change) => change <= seconds);
    if (afterwards && latest === changes.length - 1) return afterwards(seconds);
    const at = layout.periods + (latest < 0 ? 0 : file[layout.indices + latest]) * PERIOD_BYTES;
    const name = layout.names + file[at + 5];
    return {
      offset: file.readInt32BE(at),
      isDst: file[at + 4] !== 0,
      abbreviation: file.toString('latin1', name, file.indexOf(0, name)),
    };
  };
}
