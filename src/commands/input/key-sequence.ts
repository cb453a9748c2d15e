// Reading events until they make a complete key in the active keymaps.
import { setBuffer } from '../../buffer';
import { selectedWindow } from '../../frames';
import {
  call,
  carSafe,
  type Cons,
  list,
  defun,
  defvar,
  downcaseChar,
  flag,
  isCons,
  isFixnum,
  isSet,
  isSymbol,
  type LispString,
  MAX_CHAR,
  Modifier,
  nthSafe,
  optional,
  setValue,
  string,
  sym,
  t,
  toArray,
  type Value,
  valueOf,
  vector,
} from '../../lisp';
import { activeMaps, clickPosition, remappingIn } from '../keymaps/active';
import { asKeymap, composeKeymaps, keymapPrompt } from '../keymaps/keymap';
import { Lookup, lookUpEvent } from '../keymaps/lookup';
import { eventType, MouseModifier, symbolParts, withModifiers } from '../keys/events';
import { executingMacro, lastNonmenuEvent, shiftTranslated } from '../variables';
import { echoKeys, isHelpEvent, keyEcho, stopEchoing } from './echo';
import { clearCommandKeys, commandKeys, increment, inputKeyCount, packEvents } from './history';
import { isMacroExhausted } from './macro-recorder';
import { hasUnreadEvents, isInputPending } from './queue';
import { checkInteractionAllowed, readEvent } from './read-event';
import { inputDecodeMap, keyTranslationMap, localFunctionKeyMap, Translator } from './translation';

const prefixHelpCommand = defvar(
  'prefix-help-command',
  sym('describe-prefix-bindings'),
  'The command that runs when the help key follows a prefix key and has no binding there.',
);
const translatesUpperCase = defvar(
  'translate-upper-case-key-bindings',
  t,
  'Non-nil if an upper-case key that has no binding acts as the lower-case one.',
);
const menuPrompting = defvar(
  'menu-prompting',
  t,
  'Non-nil if a prefix keymap with a title lists its items in the echo area.',
);
const undefinedCommand = sym('undefined');

export interface SequenceRequest {
  readonly prompt?: LispString | null;
  /** Leaves the last event in upper case even when its binding was found in lower case. */
  readonly keepsLastCase?: boolean;
  /** Uses the keymaps of the selected window's buffer, which a timer may change during the wait. */
  readonly followsSelectedWindow?: boolean;
}

export interface KeySequence {
  readonly events: readonly Value[];
  readonly binding: Value;
}

/** EVENT without the shift modifier or in lower case, or undefined if it has neither. */
function unshifted(event: Value): Value | undefined {
  if (isFixnum(event)) {
    if (event & Modifier.Shift) return event & ~Modifier.Shift;
    const lower = downcaseChar(event & MAX_CHAR) | (event & Modifier.All);
    return lower !== event && isSet(translatesUpperCase) ? lower : undefined;
  }
  if (!isSymbol(event)) return undefined;
  const { base, modifiers } = symbolParts(event);
  return modifiers & Modifier.Shift ? withModifiers(base, modifiers & ~Modifier.Shift) : undefined;
}

const mouseModifiersOf = (event: Value): number => {
  const type = eventType(event);
  return isSymbol(type) ? symbolParts(type).modifiers : 0;
};

/** The next plainer kind of mouse event: triple, double, single; drag, click. */
function plainerMouseEvent(event: Value): Value | undefined {
  const type = eventType(event);
  if (!isSymbol(type)) return undefined;
  const { base, modifiers } = symbolParts(type);
  const dropped = [MouseModifier.Triple, MouseModifier.Double, MouseModifier.Drag].find((bit) => modifiers & bit);
  if (dropped === undefined) return undefined;
  const plainer = withModifiers(
    base,
    (modifiers & ~dropped) | (dropped === MouseModifier.Triple ? MouseModifier.Double : 0),
  );
  return isCons(event) ? list(plainer, nthSafe(1, event)) : plainer;
}

/** The symbol for the part of a window or frame, other than text, that mouse EVENT is in. */
function areaOf(event: Value): Value {
  const place = carSafe(event) === sym('mouse-movement') ? null : nthSafe(1, clickPosition([event]));
  const area = isCons(place) ? place.car : place;
  return isSymbol(area) ? area : null;
}

class SequenceReader {
  /** The events so far, as translated. Those from `looked` on have still to be looked up. */
  private readonly events: Value[] = [];
  private looked = 0;
  /** The active keymaps as one. The first event chooses them, since a click has its own buffer. */
  private maps: Cons | null = null;
  private binding: Value = null;
  /** Where the last mouse event starts, counting the prefix for its area. */
  private lastEventStart = 0;
  private shiftedOriginal: { index: number; event: Value } | undefined;
  /** For each mouse event that was made plainer to find a binding, the real one, which the command gets. */
  private unsimplified: Map<Value, Value> | undefined;
  private readonly earlierKeys = commandKeys.events;
  private readonly raw: Value[] = [];
  private readonly decoder: Translator;
  private readonly functionKeys: Translator;
  private readonly translation: Translator;

  constructor(private readonly request: SequenceRequest) {
    const prompt = request.prompt ?? null;
    this.decoder = new Translator(inputDecodeMap, prompt);
    this.functionKeys = new Translator(localFunctionKeyMap, prompt);
    this.translation = new Translator(keyTranslationMap, prompt);
  }

  /** Null if a keyboard macro ends first. */
  read(): KeySequence | null {
    this.publish();
    do {
      if (this.looked === this.events.length && !this.readMore()) return null;
      if (this.lookUpNext() && !this.translate() && this.binding === null) this.rescueUnbound();
    } while (this.wantsMore());
    const original = this.shiftedOriginal;
    if (original?.index === this.events.length - 1 && (this.request.keepsLastCase || this.binding === null)) {
      this.events[original.index] = original.event;
    } else if (original) setValue(shiftTranslated, t);
    this.publish();
    return { events: this.events, binding: this.binding };
  }

  private wantsMore(): boolean {
    if (this.looked === 0) return true;
    return this.binding === null ? this.translation.start < this.looked : asKeymap(this.binding) !== null;
  }

  /** Lets timers and the functions in keymaps see the sequence so far. */
  private publish(): void {
    commandKeys.events = [...this.earlierKeys, ...this.events.map((event) => this.unsimplified?.get(event) ?? event)];
    commandKeys.sequenceStart = this.earlierKeys.length;
    commandKeys.raw = this.raw;
  }

  private readMore(): boolean {
    if (isMacroExhausted() && !hasUnreadEvents()) return false;
    const menu = this.looked > 0 && this.decoder.start === this.looked ? asKeymap(this.binding) : null;
    const previous = this.events.at(-1);
    if (menu && isCons(previous) && clickPosition([previous])) return this.chooseFromMenu(previous, menu);
    const showsMenu = menu && isSet(menuPrompting) && !isSet(executingMacro) && !isInputPending() && keymapPrompt(menu);
    const event = showsMenu
      ? call(sym('keyboard--read-with-menu-prompt'), menu)
      : readEvent({ takesQuitChar: true, usesInputMethod: this.looked === 0 })!;
    const area = areaOf(event);
    this.raw.push(event);
    this.lastEventStart = this.events.length;
    if (area !== null) this.events.push(area);
    this.events.push(event);
    setValue(lastNonmenuEvent, event);
    this.publish();
    return true;
  }

  /** A keymap bound to a mouse event is a pop-up menu. Dismissing it starts the sequence afresh. */
  private chooseFromMenu(click: Value, menu: Cons): boolean {
    const chosen = toArray(call(sym('x-popup-menu'), click, menu));
    this.events.push(...chosen);
    if (chosen.length > 0) return true;
    this.truncate(0);
    return this.readMore();
  }

  private lookUpAgain(): void {
    this.looked = 0;
    this.binding = null;
    this.publish();
  }

  private truncate(length: number): void {
    this.events.length = length;
    for (const translator of [this.decoder, this.functionKeys, this.translation]) {
      if (translator.end > length) translator.restartAt(Math.min(translator.start, length));
    }
    this.lookUpAgain();
  }

  /** Follows one more event through the keymaps. Returns false if it was a press that nothing wants. */
  private lookUpNext(): boolean {
    if (this.looked === 0) {
      if (this.request.followsSelectedWindow) setBuffer(selectedWindow.buffer!);
      this.binding = this.maps = composeKeymaps(activeMaps(true, clickPosition(this.events)));
    }
    const map = asKeymap(this.binding);
    const index = this.looked++;
    this.binding = null;
    for (
      let event: Value | undefined = this.events[index];
      map && event !== undefined;
      event = plainerMouseEvent(event)
    ) {
      this.binding = lookUpEvent(map, event, Lookup.AcceptDefault);
      if (this.binding === null) continue;
      if (event !== this.events[index]) (this.unsimplified ??= new Map()).set(event, this.events[index]);
      this.events[index] = event;
      return true;
    }
    if (!(mouseModifiersOf(this.events[index]) & (MouseModifier.Down | MouseModifier.Up))) return true;
    this.truncate(Math.min(index, this.lastEventStart));
    return false;
  }

  private isUndefined(): boolean {
    const { binding } = this;
    return binding === null || binding === undefinedCommand || remappingIn(this.maps!, binding) === undefinedCommand;
  }

  /** Runs the translators over the events looked up so far, and returns whether one changed them. */
  private translate(): boolean {
    const { decoder, functionKeys, translation, events, looked } = this;
    const changed = (change: number | undefined, ...earlier: Translator[]): boolean => {
      if (change === undefined) return false;
      for (const translator of earlier) translator.shift(change);
      this.lookUpAgain();
      return true;
    };
    while (decoder.end < looked) if (changed(decoder.advance(events, true))) return true;
    const isCommand = decoder.start >= looked && !asKeymap(this.binding) && !this.isUndefined();
    if (isCommand && functionKeys.start < looked) functionKeys.restartAt(looked);
    while (functionKeys.end < Math.min(decoder.start, looked)) {
      const mayReplace = functionKeys.end + 1 === looked && this.isUndefined();
      if (changed(functionKeys.advance(events, mayReplace), decoder)) return true;
    }
    while (translation.end < Math.min(functionKeys.start, looked)) {
      if (changed(translation.advance(events, true), decoder, functionKeys)) return true;
    }
    return false;
  }

  /** Gives an unbound sequence that no translation can change a last chance: as help, or unshifted. */
  private rescueUnbound(): void {
    const index = this.looked - 1;
    if (this.translation.start <= index) return;
    const event = this.events[index];
    const plain = unshifted(event);
    if (plain !== undefined) {
      if (this.shiftedOriginal?.index !== index) this.shiftedOriginal = { index, event };
      this.events[index] = plain;
      // The plain function key may itself have a translation.
      if (isSymbol(plain)) for (const translator of [this.functionKeys, this.translation]) translator.restartAt(index);
      this.lookUpAgain();
    } else if (index > 0 && isHelpEvent(eventType(event))) this.binding = valueOf(prefixHelpCommand);
  }
}

/** Reads a key sequence and finds its binding. Null means that the running keyboard macro has ended. */
export function readKeySequence(request: SequenceRequest): KeySequence | null {
  setValue(shiftTranslated, null);
  if (request.prompt) {
    keyEcho.prompt = request.prompt;
    keyEcho.isOn = true;
  }
  const sequence = new SequenceReader(request).read();
  if (sequence) increment(inputKeyCount);
  if (keyEcho.isOn && !isSet(executingMacro)) echoKeys(false);
  if (request.prompt) stopEchoing();
  return sequence;
}

function readForLisp(request: SequenceRequest, continuesEcho: boolean): readonly Value[] {
  checkInteractionAllowed();
  if (!continuesEcho) {
    clearCommandKeys();
    stopEchoing();
  }
  return readKeySequence(request)?.events ?? [];
}

const SEQUENCE_PARAMETERS = [optional(string), flag, flag, flag, flag, flag] as const;

defun(
  'read-key-sequence',
  SEQUENCE_PARAMETERS,
  'Read a complete key, showing PROMPT, and return it as a string or a vector.\n' +
    'CONTINUE-ECHO adds it to the keys of the current command.  An unbound upper-case key\n' +
    'is returned in lower case if that is bound, unless DONT-DOWNCASE-LAST.\n' +
    'CMD-LOOP follows the selected window, and DISABLE-TEXT-CONVERSION and\n' +
    'CAN-RETURN-SWITCH-FRAME make no difference in a terminal.',
  (prompt, continueEcho, dontDowncaseLast, _canReturnSwitchFrame, cmdLoop, _disableTextConversion) =>
    packEvents(readForLisp({ prompt, keepsLastCase: dontDowncaseLast, followsSelectedWindow: cmdLoop }, continueEcho)),
);

defun(
  'read-key-sequence-vector',
  SEQUENCE_PARAMETERS,
  "Like `read-key-sequence', with the same arguments, but always return a vector.",
  (prompt, continueEcho, dontDowncaseLast, _canReturnSwitchFrame, cmdLoop, _disableTextConversion) =>
    vector([...readForLisp({ prompt, keepsLastCase: dontDowncaseLast, followsSelectedWindow: cmdLoop }, continueEcho)]),
);
