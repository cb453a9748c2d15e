// Turning a mode line construct into text.
import {
  forEachProperty,
  type LispBuffer,
  rewriteProperties,
  saveCurrentBuffer,
  setBuffer,
  setTextProperties,
  withProperty,
  anyBuffer,
  currentBuffer,
} from '../../buffer';
import { bindSelectedWindow, liveWindowOrSelected, minibufferState, selectedWindow, type Window } from '../../frames';
import {
  any,
  call,
  carSafe,
  cdrSafe,
  charsThatFit,
  concatStrings,
  type Cons,
  defaulted,
  defun,
  defvar,
  isCons,
  isFixnum,
  isSet,
  isString,
  isSymbol,
  type LispString,
  type LispSymbol,
  type List,
  list,
  optional,
  peekValue,
  plistLookup,
  recordUnwind,
  str,
  stringWidth,
  sym,
  t,
  type Value,
  withBindingLevel,
} from '../../lisp';
import { displayDevice } from '../device';
import { guarded } from '../guarded-calls';
import { faceProperty } from '../layout/strings';
import { COLUMN_CONSTRUCTS, NUMERIC_CONSTRUCTS, percentConstruct } from './percent-constructs';

const inNonSelectedWindows = defvar(
  'mode-line-in-non-selected-windows',
  t,
  "Non-nil to give windows that are not selected the face `mode-line-inactive'.",
);
defvar(
  'mode-line-format',
  str('%-'),
  'The construct that makes the mode line, or nil for none.\nA construct is a string with %-codes, a symbol, a list of constructs, (:eval FORM),\n(:propertize CONSTRUCT PROPERTIES...), (SYMBOL THEN ELSE) or (WIDTH CONSTRUCT...).',
  { local: 'on-set' },
);
defvar('header-line-format', null, "Like `mode-line-format', for a line at the top of the window.", {
  local: 'on-set',
});
defvar('tab-line-format', null, "Like `mode-line-format', for a line above the header line.", { local: 'on-set' });

const evalKeyword = sym(':eval');
const propertizeKeyword = sym(':propertize');
const riskyProperty = sym('risky-local-variable');
const MAX_DEPTH = 100;
const MAX_ELEMENTS = 5000;
const MAX_FIELD_WIDTH = 10000;
const isDigit = (unit: number): boolean => unit >= 0x30 && unit <= 0x39;

/** Gives TEXT those of the properties PLIST that it lacks. */
function withDefaults(text: LispString, plist: Value): LispString {
  if (plist === null || text.length === 0) return text;
  const addMissing = (own: List): List => {
    let merged = own;
    forEachProperty(plist, (name, value) => {
      if (plistLookup(own, name) === undefined) merged = withProperty(merged, name, value);
    });
    return merged;
  };
  const copy = text.slice(0);
  if (copy.properties !== null) rewriteProperties(copy, 0, copy.length, addMissing);
  else setTextProperties(copy, 0, copy.length, addMissing(null));
  return copy;
}

export class ModeLineFormatter {
  /** Whether the text depends on point's column. */
  showsColumn = false;
  /** Whether the text depends on the state of a process, which can change at any time. */
  showsProcess = false;
  private parts: LispString[] = [];

  constructor(
    private readonly window: Window,
    private readonly buffer: LispBuffer,
  ) {}

  /** The text of CONSTRUCT, a string for each of its elements, as mouse events report them. The buffer must be current. */
  format(construct: Value): LispString[] {
    return this.capture(() => this.add(construct, 0, true));
  }

  private capture(body: () => void): LispString[] {
    const outer = this.parts;
    this.parts = [];
    body();
    const { parts } = this;
    this.parts = outer;
    return parts;
  }

  /** Only a variable marked as risky may run code or set properties, since no file can set one unasked. */
  private add(construct: Value, depth: number, isTrusted: boolean): void {
    if (construct === null || construct === t) return;
    if (depth > MAX_DEPTH) this.parts.push(str('*too-deep*'));
    else if (isString(construct))
      this.parts.push(
        construct.text.includes('%') ? concatStrings(this.capture(() => this.addTemplate(construct))) : construct,
      );
    else if (isSymbol(construct)) this.addVariable(construct, depth, isTrusted);
    else if (isCons(construct)) this.addList(construct, depth + 1, isTrusted);
    else this.parts.push(str('*invalid*'));
  }

  private addVariable(variable: LispSymbol, depth: number, isTrusted: boolean): void {
    const value = peekValue(variable) ?? null;
    if (isString(value)) this.parts.push(value);
    else if (value !== variable) this.add(value, depth + 1, isTrusted && variable.get(riskyProperty) !== null);
  }

  private addList(construct: Cons, depth: number, isTrusted: boolean): void {
    const { car: head, cdr: tail } = construct;
    if (head === evalKeyword) {
      if (isTrusted)
        this.add(
          guarded(construct, () => call(sym('eval'), carSafe(tail), t)),
          depth,
          isTrusted,
        );
    } else if (head === propertizeKeyword) {
      if (!isTrusted) return;
      const plist = cdrSafe(tail);
      for (const part of this.capture(() => this.add(carSafe(tail), depth, isTrusted))) {
        this.parts.push(withDefaults(part, isCons(cdrSafe(plist)) ? plist : null));
      }
    } else if (head === null || isSymbol(head)) {
      if (!isCons(tail)) this.parts.push(str('*invalid*'));
      else this.add(head !== null && isSet(head) ? tail.car : carSafe(tail.cdr), depth, isTrusted);
    } else if (isFixnum(head)) {
      let width = 0;
      for (const part of this.capture(() => this.add(tail, depth, isTrusted))) {
        this.parts.push(head < 0 ? part.slice(0, charsThatFit(part, Math.max(-head - width, 0))) : part);
        width += stringWidth(part);
      }
      this.pad(head - width, null);
    } else if (isString(head) || isCons(head)) {
      let count = 0;
      for (let rest: Value = construct; isCons(rest) && count++ < MAX_ELEMENTS; rest = rest.cdr)
        this.add(rest.car, depth, isTrusted);
    }
  }

  private pad(columns: number, plist: List): void {
    if (columns > 0) this.parts.push(withDefaults(str(' '.repeat(Math.min(columns, MAX_FIELD_WIDTH))), plist));
  }

  private addTemplate(template: LispString): void {
    const indexOf = (offset: number): number =>
      template.isOneUnitPerChar ? offset : str(template.text.slice(0, offset)).length;
    const source = template.text;
    let done = 0;
    for (let offset = source.indexOf('%'), next; offset >= 0; offset = source.indexOf('%', next)) {
      let codeOffset = offset + 1;
      while (isDigit(source.charCodeAt(codeOffset))) codeOffset++;
      const digits = source.slice(offset + 1, codeOffset);
      const code = source.charAt(codeOffset);
      const start = indexOf(offset);
      if (done < start) this.parts.push(template.slice(done, start));
      done = indexOf((next = codeOffset + code.length));
      if (code === '') break;
      this.showsProcess ||= code === 's';
      this.showsColumn ||= COLUMN_CONSTRUCTS.includes(code);
      const value = percentConstruct(code, this.window, this.buffer);
      const text = typeof value === 'string' ? str(value) : value;
      const plist = template.propertiesAt(start);
      const missing = digits === '' ? 0 : Number(digits) - stringWidth(text);
      if (NUMERIC_CONSTRUCTS.includes(code)) this.pad(missing, plist);
      this.parts.push(withDefaults(text, plist));
      if (!NUMERIC_CONSTRUCTS.includes(code)) this.pad(missing, plist);
    }
    if (done < template.length) this.parts.push(template.slice(done));
  }
}

/** The window that the user has selected, while another is selected for the sake of its mode line. */
let usersWindow: Window | null = null;

/** Whether WINDOW is selected, or was when the minibuffer was entered. */
function isCurrentWindow(window: Window): boolean {
  const selected = usersWindow ?? selectedWindow;
  return window === selected || (selected === minibufferState.activeWindow && window === minibufferState.callerWindow);
}

export function modeLineFace(window: Window): LispSymbol {
  return sym(isCurrentWindow(window) || !isSet(inNonSelectedWindows) ? 'mode-line-active' : 'mode-line-inactive');
}

/** Runs BODY with WINDOW selected and BUFFER current. */
export function inWindow<T>(window: Window, buffer: LispBuffer, body: () => T): T {
  return withBindingLevel(() => {
    saveCurrentBuffer();
    if (window !== selectedWindow) {
      const shown = window.buffer!;
      const [outer, ownPoint] = [usersWindow, shown.point];
      usersWindow ??= selectedWindow;
      recordUnwind(() => {
        usersWindow = outer;
        if (shown.isLive) shown.point = shown.clip(ownPoint);
      });
      bindSelectedWindow(window);
    }
    setBuffer(buffer);
    return body();
  });
}

defun(
  'format-mode-line',
  [any, optional(any), defaulted(liveWindowOrSelected), optional(anyBuffer)],
  "The text that the mode line construct FORMAT gives for WINDOW and BUFFER.\nFACE is a face to put under the text's own, t for that of WINDOW's mode line, or an\ninteger for no text properties at all.  In batch mode the text is empty.",
  (format, face, window, buffer) => {
    if (displayDevice === null) return str('');
    const subject = buffer ?? (window === selectedWindow ? currentBuffer() : window.buffer!);
    const base = face === t ? modeLineFace(window) : face;
    const text = concatStrings(inWindow(window, subject, () => new ModeLineFormatter(window, subject).format(format)));
    if (isFixnum(face)) text.properties = null;
    else if (base !== null) {
      rewriteProperties(text, 0, text.length, (plist) => {
        const own = plistLookup(plist, faceProperty) ?? null;
        return withProperty(plist, faceProperty, own === null ? base : list(own, base));
      });
    }
    return text;
  },
);

defun(
  'mode-line-window-selected-p',
  [],
  'While a mode line is being made, whether its window is the one that the user is in.',
  () => isCurrentWindow(selectedWindow),
);
