// What a terminal can do, as plain data that can pass between threads.
import { capabilitySource, capabilityText, readTerminfo, type TerminfoEntry } from './terminfo';

export const TRUE_COLOR_COUNT = 1 << 24;

/** Our names for terminfo's capabilities without parameters. */
const FIXED = {
  clearScreen: 'clear_screen',
  clearToLineEnd: 'clr_eol',
  scrollForward: 'scroll_forward',
  scrollBackward: 'scroll_reverse',
  hideCursor: 'cursor_invisible',
  showCursor: 'cursor_normal',
  bell: 'bell',
  plain: 'exit_attribute_mode',
  bold: 'enter_bold_mode',
  dim: 'enter_dim_mode',
  italic: 'enter_italics_mode',
  inverse: 'enter_reverse_mode',
  underline: 'enter_underline_mode',
  strikeThrough: 'smxx',
  enterFullScreen: 'enter_ca_mode',
  leaveFullScreen: 'exit_ca_mode',
  enterKeypad: 'keypad_xmit',
  leaveKeypad: 'keypad_local',
} as const;

const PARAMETERIZED = {
  moveTo: 'cursor_address',
  setScrollRegion: 'change_scroll_region',
  foreground: 'set_a_foreground',
  background: 'set_a_background',
  underlineStyle: 'Smulx',
} as const;

/** Terminfo's keys, without `key_`, and the events that they are. Function keys are found by pattern. */
const KEY_EVENTS: Record<string, string> = {
  up: 'up',
  down: 'down',
  left: 'left',
  right: 'right',
  home: 'home',
  end: 'end',
  ic: 'insertchar',
  dc: 'deletechar',
  ppage: 'prior',
  npage: 'next',
  btab: 'backtab',
};

export interface TerminalProfile {
  /** The value of TERM. */
  readonly type: string;
  readonly colorCount: number;
  readonly showsUnicode: boolean;
  /** Whether it knows, or safely ignores, xterm's private modes and strings, which terminfo does not name. */
  readonly acceptsExtensions: boolean;
  /** False if writing the bottom right cell would scroll the screen. */
  readonly canWriteLastCell: boolean;
  /** Empty where the capability is missing. */
  readonly sequences: Readonly<Record<keyof typeof FIXED, string>>;
  /** Sources for `compileTemplate`; empty where the capability is missing. */
  readonly templates: Readonly<Record<keyof typeof PARAMETERIZED, string>>;
  /** Pairs of what a key sends and the name of its event. */
  readonly keys: readonly (readonly [string, string])[];
}

export type Template = (params: number[]) => string;

export function compileTemplate(source: string): Template | null {
  return source === '' ? null : (new Function(`return ${source}`)() as Template);
}

function mapValues<Key extends string>(
  names: Record<Key, string>,
  read: (name: string) => string,
): Record<Key, string> {
  const entries = Object.entries<string>(names).map(([key, name]) => [key, read(name)]);
  return Object.fromEntries(entries) as Record<Key, string>;
}

function colorCountOf(entry: TerminfoEntry, env: NodeJS.ProcessEnv): number {
  const listed = entry.numbers.max_colors ?? 0;
  if (listed < 8 || listed > 0x7fff || !entry.strings.set_a_foreground) return 0;
  if (/^(truecolor|24bit)$/.test(env.COLORTERM ?? '') || entry.bools.RGB || entry.bools.Tc) return TRUE_COLOR_COUNT;
  return listed >= 256 ? 256 : listed >= 16 ? 16 : 8;
}

function keysOf(entry: TerminfoEntry): [string, string][] {
  return Object.entries(entry.strings).flatMap(([name, sequence]): [string, string][] => {
    const event = name.startsWith('key_') && (KEY_EVENTS[name.slice(4)] ?? /^key_(f([1-9]|1[0-2]))$/.exec(name)?.[1]);
    // The Linux console's back-tab is also its M-TAB.
    return event && sequence?.startsWith('\x1b') && sequence !== '\x1b\t' ? [[sequence, event]] : [];
  });
}

/** The profile of the terminal that ENV describes. */
export function readProfile(env: NodeJS.ProcessEnv): TerminalProfile {
  const type = env.TERM ?? '';
  const entry = readTerminfo(type);
  return {
    type,
    colorCount: colorCountOf(entry, env),
    showsUnicode: /utf-?8/i.test(env.LC_ALL || env.LC_CTYPE || env.LANG || ''),
    acceptsExtensions: !type.startsWith('linux') && (entry.strings.key_mouse !== undefined || entry.bools.XT === true),
    canWriteLastCell: !entry.bools.auto_right_margin || entry.bools.eat_newline_glitch === true,
    sequences: mapValues(FIXED, (name) => capabilityText(entry, name)),
    templates: mapValues(PARAMETERIZED, (name) => capabilitySource(entry, name)),
    keys: keysOf(entry),
  };
}
