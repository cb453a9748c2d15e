// Times as text, in the manner of C's strftime. Names are English.
import { checkAllocation, defaulted, defun, defvar, LispString, MAX_STRING_LENGTH, str, string } from '../../lisp';
import { daysOfDate, dateOfDays, floorModulo } from './calendar';
import { type LocalTime, localTime } from './conversion';
import { NANO, parseTime, ticksAt, type Timestamp } from './timestamps';
import { shortestOffset, timeZone } from './zones';

defvar('system-time-locale', null, 'The locale in which times should be written.  They are always in English.');

const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];
const NANO_DIGITS = 9;
const ISO_DATE_WIDTH = 10;

const daysSinceMonday = (time: LocalTime): number => (time.weekday + 6) % 7;

/** An ISO week belongs to the year that its Thursday is in. */
function isoWeek(time: LocalTime): { year: number; week: number } {
  const thursday = daysOfDate(time.year, time.month, time.day) - daysSinceMonday(time) + 3;
  const { year } = dateOfDays(thursday);
  return { year, week: Math.floor((thursday - daysOfDate(year, 1, 1)) / 7) + 1 };
}

type NumericField = [value: (time: LocalTime) => number, width: number, padding?: '_'];

const NUMBERS: Record<string, NumericField | undefined> = {
  C: [(time) => Math.trunc(time.year / 100), 2],
  d: [(time) => time.day, 2],
  e: [(time) => time.day, 2, '_'],
  g: [(time) => Math.abs(isoWeek(time).year) % 100, 2],
  G: [(time) => isoWeek(time).year, 4],
  H: [(time) => time.hour, 2],
  I: [(time) => time.hour % 12 || 12, 2],
  j: [(time) => time.dayOfYear + 1, 3],
  k: [(time) => time.hour, 2, '_'],
  l: [(time) => time.hour % 12 || 12, 2, '_'],
  m: [(time) => time.month, 2],
  M: [(time) => time.minute, 2],
  q: [(time) => Math.ceil(time.month / 3), 1],
  s: [(time) => time.epoch, 1],
  S: [(time) => time.second, 2],
  u: [(time) => daysSinceMonday(time) + 1, 1],
  U: [(time) => Math.floor((time.dayOfYear - time.weekday + 7) / 7), 2],
  V: [(time) => isoWeek(time).week, 2],
  w: [(time) => time.weekday, 1],
  W: [(time) => Math.floor((time.dayOfYear - daysSinceMonday(time) + 7) / 7), 2],
  y: [(time) => Math.abs(time.year) % 100, 2],
  Y: [(time) => time.year, 4],
};

const WORDS: Record<string, ((time: LocalTime) => string) | undefined> = {
  a: (time) => WEEKDAYS[time.weekday].slice(0, 3),
  A: (time) => WEEKDAYS[time.weekday],
  b: (time) => MONTHS[time.month - 1].slice(0, 3),
  B: (time) => MONTHS[time.month - 1],
  h: (time) => MONTHS[time.month - 1].slice(0, 3),
  p: (time) => (time.hour < 12 ? 'AM' : 'PM'),
  P: (time) => (time.hour < 12 ? 'am' : 'pm'),
  Z: (time) => time.abbreviation,
  n: () => '\n',
  t: () => '\t',
  '%': () => '%',
};

const COMPOUNDS: Record<string, string | undefined> = {
  c: '%a %b %e %H:%M:%S %-Y',
  D: '%m/%d/%y',
  F: '%+4Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

/** PADDING is a flag: `-` for none, `_` for spaces, and otherwise zeros, which go after the sign. */
function padNumber(sign: string, digits: string, width: number, padding: string): string {
  if (padding === '-') return sign + digits;
  return padding === '_' ? (sign + digits).padStart(width) : sign + digits.padStart(width - sign.length, '0');
}

function formatOffset(offset: number, colons: number, width: number, padding: string): string {
  const [hours, minutes = '00', seconds = '00'] = shortestOffset(offset, ':').slice(1).split(':');
  const shown = colons === 3 ? (seconds !== '00' ? 3 : minutes !== '00' ? 2 : 1) : colons === 2 ? 3 : 2;
  const digits = [hours, minutes, seconds].slice(0, shown).join(colons > 0 ? ':' : '');
  return padNumber(
    offset < 0 ? '-' : '+',
    digits.replace(colons > 0 ? /^0/ : /^0+(?=\d)/, ''),
    width || digits.length + 1,
    padding,
  );
}

function formatFraction(time: Timestamp, width: number, padding: string): string {
  const nanoseconds = floorModulo(Number(ticksAt(time, NANO) % NANO), Number(NANO));
  const digits = String(nanoseconds)
    .padStart(NANO_DIGITS, '0')
    .slice(0, width)
    .replace(/(?<=.)0+$/, '');
  return padding === '-' ? digits : digits.padEnd(width, padding === '_' ? ' ' : '0');
}

const DIRECTIVE = /%([-_0^#+]*)(\d*)[EO]?(:{1,3}(?=z))?([^]?)/gu;

function formatTime(format: string, time: Timestamp, local: LocalTime): string {
  return format.replace(
    DIRECTIVE,
    (whole, flags: string, digits: string, colons: string | undefined, letter: string) => {
      const width = Number(digits);
      checkAllocation(width, 1, MAX_STRING_LENGTH);
      const padding = flags.replace(/[#^]/g, '').slice(-1);
      const numeric = NUMBERS[letter];
      if (numeric) {
        const [field, usualWidth, usualPadding = '0'] = numeric;
        const value = field(local);
        const isLongYear =
          padding === '+' && 'YGC'.includes(letter) && Math.max(String(value).length, width) > usualWidth;
        return padNumber(
          value < 0 ? '-' : isLongYear ? '+' : '',
          String(Math.abs(value)),
          width || usualWidth,
          padding || usualPadding,
        );
      }
      if (letter === 'z') return formatOffset(local.offset, colons?.length ?? 0, width, padding);
      if (letter === 'N') return formatFraction(time, width || NANO_DIGITS, padding);
      if (letter === 'F' && width > ISO_DATE_WIDTH && padding === '')
        return formatTime(`%${width - 6}Y-%m-%d`, time, local);
      const compound = COMPOUNDS[letter];
      let word = compound ? formatTime(compound, time, local) : (WORDS[letter]?.(local) ?? whole);
      if (flags.includes('#') && 'pZ'.includes(letter)) word = word.toLowerCase();
      else if (letter !== 'P' && (flags.includes('^') || (flags.includes('#') && 'aAbBh'.includes(letter))))
        word = word.toUpperCase();
      return padding === '-' ? word : word.padStart(width, padding === '0' || padding === '+' ? '0' : ' ');
    },
  );
}

defun(
  'format-time-string',
  [string, defaulted(parseTime), defaulted(timeZone)],
  `Return FORMAT with its %-directives filled in from TIME in ZONE, by default now and here.
Date: %Y year, %y its last two digits, %C century, %q quarter, %m month, %B its name, %b abbreviated,
%d day, %e space-padded, %j day of the year, %A weekday, %a abbreviated, %u from Monday as 1, %w from
Sunday as 0, %U and %W week from Sunday or Monday, %V ISO week, %G and %g its year.
Clock: %H and %k hour, %I and %l out of 12, %p and %P the half of the day, %M minute, %S second,
%N nanoseconds, %s seconds since 1970, %Z zone, %z, %:z, %::z and %:::z its offset.
Whole: %F, %D and %x dates; %T, %R, %r and %X times; %c both.  Also %n, %t and %%.
After the % may come flags and a width: - for no padding, _ for spaces, 0 for zeros, + for a sign on
long years, ^ for upper case, # for the other case.  The width of %N is its number of digits.`,
  (format, time, zone) => new LispString(formatTime(format.text, time, localTime(time, zone)), format.multibyte),
);

defun(
  'current-time-string',
  [defaulted(parseTime), defaulted(timeZone)],
  'Return TIME in ZONE, by default now and here, in the form "Sun Sep 16 01:03:52 1973".',
  (time, zone) => str(formatTime('%c', time, localTime(time, zone))),
);
