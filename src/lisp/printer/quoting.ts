// How grave accents and apostrophes in messages are shown.
import { defun, defvar, sym, type Value, valueOf } from '../runtime';

const textQuotingStyle = defvar(
  'text-quoting-style',
  null,
  "How messages and help show quotation marks.\n`curve' (or nil) means curved quotes, `straight' means apostrophes, and `grave' leaves them as written.",
);
const curve = sym('curve');
const straight = sym('straight');
const grave = sym('grave');

function currentStyle(): Value {
  const style = valueOf(textQuotingStyle);
  return style === grave || style === straight ? style : curve;
}

/** TEXT with its grave accents and apostrophes in the style that the user wants. */
export function styleQuotes(text: string): string {
  const style = currentStyle();
  if (style === grave) return text;
  return style === straight ? text.replaceAll('`', "'") : text.replaceAll('`', '‘').replaceAll("'", '’');
}

defun('text-quoting-style', [], "Return the quoting style in force: `curve', `straight' or `grave'.", currentStyle);
