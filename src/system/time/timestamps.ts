// The many forms of a Lisp time value, as one exact fraction of seconds since 1970.
import {
  bitLength,
  type Cons,
  cons,
  decompose,
  defvar,
  error,
  floorDivide,
  isCons,
  isFixnum,
  isFloat,
  isInteger,
  isSet,
  list,
  normalizeInteger,
  scaleByPowerOfTwo,
  t,
  type Value,
} from '../../lisp';

/** TICKS / HZ seconds. HZ is positive. */
export interface Timestamp {
  ticks: bigint;
  hz: bigint;
}

const currentTimeList = defvar(
  'current-time-list',
  t,
  'Non-nil means that time functions return (HIGH LOW MICRO PICO) where they can, not (TICKS . HZ).',
);

export const MICRO = 1_000_000n;
export const NANO = 1_000_000_000n;
export const PICO = MICRO * MICRO;
const LOW_BITS = 16n;

export const invalidTime = (): never => error('Invalid time specification');
export const timeOverflow = (): never => error('Specified time is not representable');
export const prefersLists = (): boolean => isSet(currentTimeList);

let clockOffset = performance.timeOrigin;

/** The time in milliseconds. The fine clock stops during sleep and ignores adjustments, so the coarse one corrects it. */
export function nowInMilliseconds(): number {
  const elapsed = performance.now();
  const coarse = Date.now();
  if (Math.abs(clockOffset + elapsed - coarse) > 10) clockOffset = coarse - elapsed;
  return clockOffset + elapsed;
}

const ofMilliseconds = (milliseconds: number): Timestamp => ({
  ticks: BigInt(Math.round(milliseconds * 1000)) * 1000n,
  hz: NANO,
});

function ofDouble(seconds: number): Timestamp {
  if (!Number.isFinite(seconds)) return Number.isNaN(seconds) ? invalidTime() : timeOverflow();
  if (seconds === 0) return { ticks: 0n, hz: 1n };
  const { mantissa, exponent } = decompose(seconds);
  return exponent >= 0
    ? { ticks: mantissa << BigInt(exponent), hz: 1n }
    : { ticks: mantissa, hz: 1n << BigInt(-exponent) };
}

/** `(HIGH LOW)`, `(HIGH LOW MICRO)` or `(HIGH LOW MICRO PICO)`. */
function ofList(high: Value, { car: low, cdr: rest }: Cons): Timestamp {
  if (!isInteger(high) || !isInteger(low)) return invalidTime();
  const seconds = (BigInt(high) << LOW_BITS) + BigInt(low);
  if (rest === null) return { ticks: seconds, hz: 1n };
  const part = (value: Value): bigint => (isFixnum(value) ? BigInt(value) : invalidTime());
  const micros = seconds * MICRO + part(isCons(rest) ? rest.car : rest);
  return isCons(rest) && isCons(rest.cdr)
    ? { ticks: micros * MICRO + part(rest.cdr.car), hz: PICO }
    : { ticks: micros, hz: MICRO };
}

export const isTicksAndHz = (value: Value): boolean => isCons(value) && !isCons(value.cdr);

/** Any time value; nil is now. */
export function parseTime(value: Value): Timestamp {
  if (value === null) return ofMilliseconds(nowInMilliseconds());
  if (isInteger(value)) return { ticks: BigInt(value), hz: 1n };
  if (isFloat(value)) return ofDouble(value.value);
  if (!isCons(value)) return invalidTime();
  const { car: ticks, cdr: hz } = value;
  if (isCons(hz)) return ofList(ticks, hz);
  return isInteger(ticks) && isInteger(hz) && hz > 0 ? { ticks: BigInt(ticks), hz: BigInt(hz) } : invalidTime();
}

/** TIME counted at HZ, rounded down. */
export const ticksAt = (time: Timestamp, hz: bigint): bigint => floorDivide(time.ticks * hz, time.hz);

export const asPair = ({ ticks, hz }: Timestamp): Value => cons(normalizeInteger(ticks), normalizeInteger(hz));
export const highAndLow = (seconds: bigint): Value[] => [
  normalizeInteger(seconds >> LOW_BITS),
  Number(BigInt.asUintN(Number(LOW_BITS), seconds)),
];

export function asList(time: Timestamp): Value {
  const seconds = ticksAt(time, 1n);
  const picos = ticksAt(time, PICO) - seconds * PICO;
  return list(...highAndLow(seconds), Number(picos / MICRO), Number(picos % MICRO));
}

export const inPreferredForm = (time: Timestamp): Value => (prefersLists() ? asList(time) : asPair(time));

/** The time value for MILLISECONDS since 1970, or for a duration. */
export const timeOfMilliseconds = (milliseconds: number): Value => inPreferredForm(ofMilliseconds(milliseconds));

/** The time value VALUE as the nearest double. */
export function timeInSeconds(value: Value): number {
  if (value === null) return nowInMilliseconds() / 1000;
  if (isFloat(value)) return value.value;
  const { ticks, hz } = parseTime(value);
  // A quotient of 64 bits, and one more that tells if it is inexact, rounds as the whole fraction would.
  const shift = Math.max(64 + bitLength(hz) - bitLength(ticks), 0);
  const scaled = ticks << BigInt(shift);
  const quotient = floorDivide(scaled, hz);
  return scaleByPowerOfTwo(Number(quotient * 2n + (quotient * hz === scaled ? 0n : 1n)), -shift - 1);
}
