// What the control sequences in a terminal's input mean.

export type InputItem =
  | { readonly kind: 'char'; readonly char: number }
  | { readonly kind: 'paste'; readonly text: string }
  | { readonly kind: 'focus'; readonly focused: boolean }
  | {
      readonly kind: 'mouse';
      readonly action: 'press' | 'release' | 'move';
      readonly button: number;
      readonly column: number;
      readonly row: number;
      readonly modifiers: number;
      readonly timeMs: number;
    }
  /** The answer to a query, from an operating system command: `11;rgb:…` for the background colour. */
  | { readonly kind: 'answer'; readonly text: string };

/** The modifier bits of an Emacs event. */
const SHIFT_BIT = 1 << 25;
const CONTROL_BIT = 1 << 26;
const META_BIT = 1 << 27;

const enum MouseCode {
  ButtonMask = 3,
  Shift = 4,
  Meta = 8,
  Control = 16,
  Motion = 32,
  Wheel = 64,
  Extra = 128,
}

const NO_BUTTON = 3;

/** The mouse report with xterm's CODE, at X and Y counted from 1. */
export function mouseReport(code: number, x: number, y: number, isRelease: boolean, timeMs: number): InputItem {
  const low = code & MouseCode.ButtonMask;
  const firstOfGroup = code & MouseCode.Extra ? 8 : code & MouseCode.Wheel ? 4 : 1;
  return {
    kind: 'mouse',
    action: code & MouseCode.Motion ? 'move' : isRelease ? 'release' : 'press',
    button: firstOfGroup === 1 && low === NO_BUTTON ? 0 : firstOfGroup + low,
    column: Math.max(x - 1, 0),
    row: Math.max(y - 1, 0),
    modifiers:
      (code & MouseCode.Shift ? SHIFT_BIT : 0) |
      (code & MouseCode.Meta ? META_BIT : 0) |
      (code & MouseCode.Control ? CONTROL_BIT : 0),
    timeMs,
  };
}

const enum KeyModifier {
  Shift = 1,
  Alt = 2,
  Control = 4,
  /** Caps Lock and Num Lock lie above this. */
  All = 63,
}

const KITTY_KEY = /^(\d+)(?::(\d*)(?::\d*)?)?(?:;(\d*)(?::(\d))?(?:;[\d:]*)?)?u$/;
const XTERM_KEY = /^27;(\d+);(\d+)~$/;
const KITTY_RELEASE = '3';
const [SPACE, DELETE] = [0x20, 0x7f];

/** Kitty numbers the keypad and media keys in the private use area. */
const isFunctionKey = (code: number): boolean => code >= 0xe000 && code <= 0xf8ff;

/**
 * What to give Lisp for the CSI sequence BODY, if it is a key in the kitty or modifyOtherKeys encoding. A key
 * that an old terminal can send becomes what that sends, so `C-g` quits and `read-char` needs no keymap. The
 * others all become `CSI code ; modifiers u`.
 */
export function normalizeKey(body: string): string | null {
  const xterm = XTERM_KEY.exec(body);
  if (xterm) return encodeKey(Number(xterm[2]), Number(xterm[1]));
  const kitty = KITTY_KEY.exec(body);
  if (!kitty) return null;
  const [, code, shiftedCode, modifiers, action] = kitty;
  return action === KITTY_RELEASE ? '' : encodeKey(Number(shiftedCode || code), Number(modifiers || 1));
}

function encodeKey(code: number, parameter: number): string {
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return '';
  let modifiers = Math.max(parameter - 1, 0) & KeyModifier.All;
  let key = String.fromCodePoint(code);
  if (modifiers & KeyModifier.Shift && code > SPACE && code !== DELETE && !isFunctionKey(code)) {
    // Shift is part of a graphic character, except that C-S-a is not C-A.
    const upper = key.toUpperCase();
    if (modifiers & KeyModifier.Control && upper !== key.toLowerCase()) key = key.toLowerCase();
    else [key, modifiers] = [upper.length === key.length ? upper : key, modifiers & ~KeyModifier.Shift];
  }
  const prefix = modifiers & KeyModifier.Alt ? '\x1b' : '';
  const others = modifiers & ~KeyModifier.Alt;
  if (others === 0 && !isFunctionKey(code)) return prefix + key;
  if (others === KeyModifier.Control && /[ @-_a-z]/.test(key)) return prefix + String.fromCharCode(code & 0x1f);
  return `\x1b[${key.codePointAt(0)};${modifiers + 1}u`;
}
