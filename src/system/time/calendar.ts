// The Gregorian calendar, extended without limit in both directions. Days are counted from 1 January 1970.

export const SECONDS_PER_DAY = 86_400;
/** The calendar repeats after 400 years, which lets `Date` work on years far outside its range. */
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146_097;
const MILLISECONDS_PER_DAY = SECONDS_PER_DAY * 1000;
const BASE_YEAR = 2000;
const EPOCH_WEEKDAY = 4;

export const floorModulo = (a: number, b: number): number => a - Math.floor(a / b) * b + 0;
export const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

/** The day of the week, from 0 for Sunday. */
export const weekdayOf = (days: number): number => floorModulo(days + EPOCH_WEEKDAY, 7);

/** The number of a date. MONTH counts from 1; it and DAY may be out of range. */
export function daysOfDate(year: number, month: number, day: number): number {
  const yearsPastBase = year - BASE_YEAR + Math.floor((month - 1) / 12);
  const firstOfMonth = Date.UTC(BASE_YEAR + floorModulo(yearsPastBase, CYCLE_YEARS), floorModulo(month - 1, 12));
  return firstOfMonth / MILLISECONDS_PER_DAY + Math.floor(yearsPastBase / CYCLE_YEARS) * CYCLE_DAYS + day - 1;
}

export function dateOfDays(days: number): { year: number; month: number; day: number } {
  const date = new Date(floorModulo(days, CYCLE_DAYS) * MILLISECONDS_PER_DAY);
  const year = date.getUTCFullYear() + Math.floor(days / CYCLE_DAYS) * CYCLE_YEARS;
  return { year, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}
