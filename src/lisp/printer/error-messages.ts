// Errors as the messages that users read.
import {
  anyList,
  car,
  carSafe,
  cdr,
  defun,
  findTail,
  includes,
  isString,
  str,
  sym,
  symbol,
  type Value,
} from '../runtime';
import { printToText } from './printer';
import { styleQuotes } from './quoting';

const plainError = sym('error');
const fileError = sym('file-error');
const errorsWithPlainData: Value[] = [sym('user-error'), sym('end-of-file')];

/** The message for ERROR, which is `(SYMBOL . DATA)`. */
export function errorMessageText(error: Value): string {
  const name = symbol(car(error));
  const items: Value[] = [];
  findTail(cdr(error), (tail) => items.push(tail.car) < 0);
  const isFileError = includes(name.get(sym('error-conditions')), fileError);
  const isHeadedByData = name === plainError || (isFileError && items.length > 0);
  const heading = isHeadedByData ? items.shift() : name.get(sym('error-message'));
  const lead = isString(heading) ? (isHeadedByData ? heading.text : styleQuotes(heading.text)) : 'peculiar error';
  const escape = !isFileError && !errorsWithPlainData.includes(name);
  const details = items.map((item) => printToText(item, escape)).join(', ');
  return lead !== '' && items.length > 0 ? `${lead}: ${details}` : lead + details;
}

defun(
  'error-message-string',
  [anyList],
  'Return the message that describes ERROR, a list (SYMBOL . DATA).',
  (error) => {
    const data = cdr(error);
    // Giving back the string itself keeps its text properties.
    const isOneString = car(error) === plainError && isString(carSafe(data)) && cdr(data) === null;
    return isOneString ? car(data) : str(errorMessageText(error));
  },
);
