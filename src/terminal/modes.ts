// The sequences that take a terminal over and give it back.
import { compileTemplate, type TerminalProfile } from './profile';

const BRACKETED_PASTE = '\x1b[?2004';
const FOCUS_REPORTS = '\x1b[?1004';
/** Clicks, drags, all motion, and the SGR encoding. A terminal takes the last of the first three that it knows. */
const MOUSE_MODES = ['\x1b[?1000', '\x1b[?1002', '\x1b[?1003', '\x1b[?1006'];
/** xterm's modifyOtherKeys, then the kitty protocol with its flags "disambiguate" and "report shifted keys". */
const ENABLE_MODIFIED_KEYS = '\x1b[>4;2m\x1b[>5u';
const DISABLE_MODIFIED_KEYS = '\x1b[<u\x1b[>4m';
const DEFAULT_CURSOR_SHAPE = '\x1b[0 q';

export const BACKGROUND_QUERY = '\x1b]11;?\x1b\\';

export const mouseTracking = (on: boolean): string => MOUSE_MODES.map((mode) => mode + (on ? 'h' : 'l')).join('');

export function takeOverSequence({ sequences, acceptsExtensions }: TerminalProfile): string {
  const extensions = `${BRACKETED_PASTE}h${FOCUS_REPORTS}h${ENABLE_MODIFIED_KEYS}`;
  return sequences.enterFullScreen + sequences.enterKeypad + (acceptsExtensions ? extensions : '');
}

/** Undoes whatever the editor may have turned on, and leaves the cursor on a clear last line of HEIGHT. */
export function giveBackSequence({ sequences, templates, acceptsExtensions }: TerminalProfile, height: number): string {
  const extensions = `${mouseTracking(false)}${DISABLE_MODIFIED_KEYS}${FOCUS_REPORTS}l${BRACKETED_PASTE}l`;
  return [
    acceptsExtensions ? extensions + DEFAULT_CURSOR_SHAPE : '',
    sequences.plain,
    compileTemplate(templates.moveTo)?.([height - 1, 0]),
    sequences.clearToLineEnd,
    sequences.showCursor,
    sequences.leaveKeypad,
    sequences.leaveFullScreen,
  ].join('');
}
