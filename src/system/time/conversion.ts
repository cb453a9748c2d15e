// Between time values and what a calendar and a clock show.
import {
  any,
  bool,
  consCell,
  defaulted,
  defun,
  fixnum,
  list,
  optional,
  rest,
  str,
  sym,
  t,
  toList,
  type Value,
  wrongArgumentCount,
  wrongType,
} from '../../lisp';
import { dateOfDays, daysOfDate, floorModulo, SECONDS_PER_DAY, weekdayOf } from './calendar';
import { asPair, highAndLow, parseTime, prefersLists, ticksAt, timeOverflow, type Timestamp } from './timestamps';
import type { Period, Zone } from './zone-rules';
import { timeZone } from './zones';

export interface LocalTime extends Period {
  /** Whole seconds since 1970. */
  epoch: number;
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  weekday: number;
  /** From 0. */
  dayOfYear: number;
}

const representable = (seconds: number): number => (Number.isSafeInteger(seconds) ? seconds : timeOverflow());

export function localTime(time: Timestamp, zone: Zone): LocalTime {
  const epoch = representable(Number(ticksAt(time, 1n)));
  const period = zone(epoch);
  const days = Math.floor((epoch + period.offset) / SECONDS_PER_DAY);
  const clock = floorModulo(epoch + period.offset, SECONDS_PER_DAY);
  const { year, month, day } = dateOfDays(days);
  return {
    offset: period.offset,
    isDst: period.isDst,
    abbreviation: period.abbreviation,
    epoch,
    year,
    month,
    day,
    hour: Math.floor(clock / 3600),
    minute: Math.floor(clock / 60) % 60,
    second: clock % 60,
    weekday: weekdayOf(days),
    dayOfYear: days - daysOfDate(year, 1, 1),
  };
}

const DAYS_AROUND = [-1, 1, -90, 90, -180, 180, -270, 270];

/** The offset of ZONE when its clocks show SHOWN. IS_DST settles a repeated hour, or overrules the calendar. */
function offsetWhenShowing(shown: number, zone: Zone, isDst: boolean | null): number {
  const nearby = DAYS_AROUND.slice(0, isDst === null ? 2 : undefined).map((days) =>
    zone(shown + days * SECONDS_PER_DAY),
  );
  const isInForce = ({ offset }: Period): boolean => zone(shown - offset).offset === offset;
  const wanted = nearby.filter((period) => isDst === null || period.isDst === isDst);
  // A time that the clocks skipped is read by the offset from before they changed.
  return (wanted.find(isInForce) ?? wanted[0] ?? nearby.find(isInForce) ?? nearby[0]).offset;
}

function encodeTime([second, ...others]: Value[], isDst: boolean | null, zone: Value): Value {
  const { ticks, hz } = parseTime(second ?? wrongType('fixnump', null));
  const wholeSeconds = ticksAt({ ticks, hz }, 1n);
  const [minute, hour, day, month, year] = others.slice(0, 5).map(fixnum);
  const shown = representable(
    daysOfDate(year, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + Number(wholeSeconds),
  );
  const epoch = BigInt(shown - offsetWhenShowing(shown, timeZone(zone), isDst));
  if (hz !== 1n) return asPair({ ticks: ticks + (epoch - wholeSeconds) * hz, hz });
  return prefersLists() ? toList(highAndLow(epoch)) : Number(epoch);
}

const CLOCK_AND_DATE = 6;
const DECODED_LENGTH = 9;

defun(
  'encode-time',
  [any, rest(any)],
  `Return the time value for TIME, a list (SECOND MINUTE HOUR DAY MONTH YEAR IGNORED DST ZONE).
DST is t or nil to say whether daylight saving applies, or -1 to work it out.  The last three may be
left out, and the others may be out of range.  The parts may also be given as TIME and MORE, and then
the last of any after the sixth is the zone.`,
  (time, more) => {
    if (more.length > 0) {
      if (more.length < CLOCK_AND_DATE - 1) wrongArgumentCount(sym('encode-time'), more.length + 1);
      return encodeTime([time, ...more], null, more.length >= CLOCK_AND_DATE ? more.at(-1)! : null);
    }
    const parts: Value[] = [];
    for (
      let tail = time;
      parts.length < DECODED_LENGTH && (tail !== null || parts.length !== CLOCK_AND_DATE);
      tail = consCell(tail).cdr
    ) {
      parts.push(consCell(tail).car);
    }
    const [dst, zone = null] = parts.slice(CLOCK_AND_DATE + 1);
    return encodeTime(parts, dst === null || dst === t ? dst === t : null, zone);
  },
);

defun(
  'decode-time',
  [defaulted(parseTime), defaulted(timeZone), optional(any)],
  `Return TIME, by default now, as a list (SECOND MINUTE HOUR DAY MONTH YEAR WEEKDAY DST OFFSET).
WEEKDAY is 0 for Sunday, and OFFSET is in seconds east of Greenwich.  ZONE is as for
\`set-time-zone-rule'.  If FORM is t, SECOND is a time value that keeps any fraction.`,
  (time, zone, form) => {
    const local = localTime(time, zone);
    const { ticks, hz } = time;
    const second =
      form === t && hz !== 1n ? asPair({ ticks: ticks - BigInt(local.epoch - local.second) * hz, hz }) : local.second;
    return list(
      second,
      local.minute,
      local.hour,
      local.day,
      local.month,
      local.year,
      local.weekday,
      bool(local.isDst),
      local.offset,
    );
  },
);

defun(
  'current-time-zone',
  [defaulted(parseTime), defaulted(timeZone)],
  'Return (OFFSET ABBREVIATION) for ZONE at TIME, by default here and now.\nOFFSET is in seconds east of Greenwich.',
  (time, zone) => {
    const { offset, abbreviation } = localTime(time, zone);
    return list(offset, str(abbreviation));
  },
);
