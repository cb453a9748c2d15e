// Reading the clocks, and calculating with time values.
import {
  any,
  cons,
  defun,
  float,
  isFloat,
  isInteger,
  normalizeInteger,
  optional,
  sym,
  t,
  type Value,
} from '../../lisp';
import {
  asList,
  asPair,
  inPreferredForm,
  invalidTime,
  isTicksAndHz,
  MICRO,
  parseTime,
  PICO,
  prefersLists,
  ticksAt,
  timeInSeconds,
  timeOfMilliseconds,
  type Timestamp,
} from './timestamps';

function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [a < 0n ? -a : a, b];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

/** A + SIGN * B, exactly: in lowest terms, but no coarser than the coarser of the two. */
function combine(a: Timestamp, b: Timestamp, sign: bigint): Timestamp {
  if (a.hz === b.hz) return { ticks: a.ticks + sign * b.ticks, hz: a.hz };
  const ticks = a.ticks * b.hz + sign * b.ticks * a.hz;
  const common = gcd(ticks, a.hz * b.hz);
  const hz = (a.hz * b.hz) / common;
  const scale = ((a.hz < b.hz ? a.hz : b.hz) + hz - 1n) / hz;
  return { ticks: (ticks / common) * scale, hz: hz * scale };
}

const isUnbounded = (time: Value): boolean => isFloat(time) && !Number.isFinite(time.value);

function addTimes(a: Value, b: Value, sign: bigint): Value {
  if (isUnbounded(a) || isUnbounded(b)) return float(timeInSeconds(a) + Number(sign) * timeInSeconds(b));
  const first = parseTime(a);
  const result = combine(first, a === b ? first : parseTime(b), sign);
  if (result.hz === 1n) return normalizeInteger(result.ticks);
  const fitsList = prefersLists() && !isTicksAndHz(a) && !isTicksAndHz(b) && PICO % result.hz === 0n;
  return fitsList ? asList(result) : asPair(result);
}

/** Negative, zero or positive as A is before, at or after B; NaN if either is. */
function compareTimes(a: Value, b: Value): number {
  if (isUnbounded(a) || isUnbounded(b))
    return timeInSeconds(a) === timeInSeconds(b) ? 0 : timeInSeconds(a) - timeInSeconds(b);
  const first = parseTime(a);
  const second = a === b ? first : parseTime(b);
  return Number(first.ticks * second.hz - second.ticks * first.hz);
}

defun(
  'current-time',
  [],
  "Return the current time, as a time value in the form that `current-time-list' chooses.",
  () => inPreferredForm(parseTime(null)),
);

for (const name of ['float-time', 'time-to-seconds']) {
  defun(name, [optional(any)], 'Return TIME, by default now, as a float: the number of seconds since 1970.', (time) =>
    float(timeInSeconds(time)),
  );
}

defun('time-add', [any, any], 'Return the sum of the time values A and B.', (a, b) => addTimes(a, b, 1n));
defun('time-subtract', [any, any], 'Return the time value A less the time value B.', (a, b) => addTimes(a, b, -1n));
defun(
  'time-less-p',
  [any, any],
  'Return t if the time value A is before B.  nil means now.',
  (a, b) => compareTimes(a, b) < 0,
);
defun(
  'time-equal-p',
  [any, any],
  'Return t if the time values A and B are the same moment.',
  (a, b) => (a === null) === (b === null) && compareTimes(a, b) === 0,
);

for (const name of ['time-convert', 'seconds-to-time']) {
  defun(
    name,
    [any, optional(any)],
    "Return the time value TIME in FORM, rounding down if need be.\nFORM is `integer' for seconds, `list' for (HIGH LOW MICRO PICO), a positive integer HZ for\n(TICKS . HZ), or t for such a pair that loses nothing.",
    (time, form) => {
      const exact = parseTime(time);
      if (form === null) return inPreferredForm(exact);
      if (form === t) return asPair(exact);
      if (form === sym('list')) return asList(exact);
      if (form === sym('integer')) return normalizeInteger(ticksAt(exact, 1n));
      return isInteger(form) && form > 0 ? cons(normalizeInteger(ticksAt(exact, BigInt(form))), form) : invalidTime();
    },
  );
}

function processorMicroseconds(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

defun('get-internal-run-time', [], 'Return the processor time that the editor has used, as a time value.', () =>
  timeOfMilliseconds(processorMicroseconds() / 1000),
);
defun('current-cpu-time', [], 'Return the processor time that the editor has used, as (TICKS . HZ).', () =>
  cons(processorMicroseconds(), Number(MICRO)),
);
