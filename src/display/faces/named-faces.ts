// Named faces. A face works its attributes out from its specs only when they are first asked for.
import {
  any,
  call,
  conditionCase,
  defun,
  isFbound,
  isString,
  isSymbol,
  type LispSymbol,
  type Opaque,
  optional,
  signal,
  string,
  sym,
  symbol,
  t,
  toList,
  type Value,
  vector,
} from '../../lisp';
import { type Frame, frames, liveFrameOrSelected, selectedFrame } from '../../frames';
import { logErrorOnce } from '../guarded-calls';
import {
  Attribute,
  attributeNamed,
  type Attributes,
  attributeSetting,
  checkedValue,
  emptyAttributes,
  forEachSetting,
  mergeHeights,
  reset,
  terminalDefaults,
  unspecified,
} from './attributes';
import { attributeListsOf, backgroundMode, setBackgroundMode } from './specs';

export const defaultFace = sym('default');
const faceAlias = sym('face-alias');
const MAX_ALIAS_DEPTH = 20;

/** Counts changes to any face. */
export let faceChangeCount = 0;

export class NamedFace {
  /** What Lisp has set for frames yet to be made. */
  readonly forNewFrames = emptyAttributes();
  /** All frames are on one terminal, and share these unless Lisp has set an attribute for one of them. */
  private shared: Attributes | null = null;
  private readonly byFrame = new Map<Opaque, Attributes>();
  /** What Lisp has set on all frames since the specs were last applied. */
  private readonly changes = new Map<Attribute, Value>();

  constructor(
    readonly name: LispSymbol,
    readonly id: number,
  ) {}

  attributesOn(frame: Opaque): Attributes {
    return this.byFrame.get(frame) ?? this.sharedAttributes();
  }

  /** Sets ATTRIBUTE on FRAME, or on all present and future frames. */
  set(attribute: Attribute, value: Value, frame: Opaque | null): void {
    const stored =
      (value === unspecified || value === reset) && this.name === defaultFace ? terminalDefaults()[attribute] : value;
    faceChangeCount++;
    if (frame !== null) {
      if (!this.byFrame.has(frame)) this.byFrame.set(frame, [...this.sharedAttributes()]);
      this.attributesOn(frame)[attribute] = stored;
      return;
    }
    this.changes.set(attribute, stored);
    this.forNewFrames[attribute] = value;
    for (const attributes of [this.sharedAttributes(), ...this.byFrame.values()]) attributes[attribute] = stored;
  }

  /** Goes back to what the specs say. */
  recalculate(frame: Opaque | null): void {
    faceChangeCount++;
    this.shared = null;
    this.changes.clear();
    if (frame === null) this.byFrame.clear();
    else this.byFrame.delete(frame);
  }

  /** Chooses from the specs again, and keeps what Lisp has changed since. */
  followTerminal(): void {
    this.shared = null;
  }

  private sharedAttributes(): Attributes {
    if (this.shared) return this.shared;
    const attributes = (this.shared = this.name === defaultFace ? terminalDefaults() : emptyAttributes());
    const store = (attribute: Attribute, value: Value): void => {
      const checked = conditionCase(sym('error'), () => checkedValue(attribute, value), reportBadSpec);
      if ((checked !== unspecified && checked !== reset) || this.name !== defaultFace) attributes[attribute] = checked;
    };
    const reportBadSpec = (fault: Value): Value => (logErrorOnce(`face ${this.name.name}`, fault), unspecified);
    conditionCase<unknown>(
      sym('error'),
      () => attributeListsOf(this.name).forEach((plist) => forEachSetting(plist, store)),
      reportBadSpec,
    );
    for (const [attribute, value] of this.changes) attributes[attribute] = value;
    return attributes;
  }
}

const faces = new Map<Value, NamedFace>();

function resolveName(name: Value): Value {
  let resolved: Value = isString(name) ? sym(name.text) : name;
  for (let depth = 0; isSymbol(resolved) && resolved.get(faceAlias) !== null; depth++) {
    if (depth > MAX_ALIAS_DEPTH) return defaultFace;
    resolved = resolved.get(faceAlias);
  }
  return resolved;
}

export const findFace = (name: Value): NamedFace | undefined => faces.get(resolveName(name));

function makeFace(name: LispSymbol): NamedFace {
  let face = findFace(name);
  if (face) return face;
  const resolved = symbol(resolveName(name));
  face = new NamedFace(resolved, faces.size);
  faces.set(resolved, face);
  resolved.put(sym('face'), face.id);
  faceChangeCount++;
  return face;
}
makeFace(defaultFace);

export const faceWithId = (id: number): Value => [...faces.keys()][id] ?? null;

const namedFace = (name: Value): NamedFace => findFace(name) ?? signal('error', 'Invalid face', name);

/** FACE's attributes on FRAME, where t stands for new frames. */
function attributesFor(face: NamedFace, frame: Value): Attributes {
  if (frame === t) return face.forNewFrames;
  if (face.name === defaultFace) adoptFrameColors(liveFrameOrSelected(frame));
  return face.attributesOn(liveFrameOrSelected(frame));
}

const frameSetBackgroundMode = sym('frame-set-background-mode');

/** The frame parameters that mirror attributes of the default face. */
const COLOR_PARAMETERS = [
  [sym('foreground-color'), Attribute.Foreground],
  [sym('background-color'), Attribute.Background],
] as const;

/** Gives the default face the colours that have been set as parameters of FRAME. */
export function adoptFrameColors(frame: Frame): void {
  const face = faces.get(defaultFace)!;
  for (const [name, attribute] of COLOR_PARAMETERS) {
    const color = frame.parameter(name);
    if (isString(color) && color.text !== string(face.attributesOn(frame)[attribute]).text)
      face.set(attribute, color, frame);
  }
}

function publishFrameColors(frame: Frame): void {
  const attributes = faces.get(defaultFace)!.attributesOn(frame);
  for (const [name, attribute] of COLOR_PARAMETERS) frame.setParameter(name, attributes[attribute]);
}

/** The default face's background decides which clauses of the other faces' specs apply. */
function noteChange(face: NamedFace, frame: Frame | null): void {
  if (face.name !== defaultFace) return;
  (frame ? [frame] : frames).forEach(publishFrameColors);
  if (isFbound(frameSetBackgroundMode)) call(frameSetBackgroundMode, frame ?? selectedFrame);
}

defun(
  'internal-make-lisp-face',
  [symbol, optional(any)],
  'Make FACE a face on every FRAME, and return its attributes as a vector.',
  (face, _frame) => vector([sym('face'), ...makeFace(face).forNewFrames]),
);

defun(
  'internal-lisp-face-p',
  [any, optional(any)],
  'A vector of the attributes of FACE on FRAME, or for new frames if that is nil; nil if FACE is no face.',
  (face, frame) => {
    const found = findFace(face);
    return found && vector([sym('face'), ...attributesFor(found, frame ?? t)]);
  },
);

defun('face-list', [], 'A list of all faces, the newest first.', () => toList([...faces.keys()].reverse()));

defun(
  'face-id',
  [namedFace, optional(any)],
  'The number that stands for FACE in glyph codes, on any FRAME.',
  (face, _frame) => face.id,
);

defun(
  'internal-get-lisp-face-attribute',
  [namedFace, attributeNamed, optional(any)],
  'The value that FACE itself has for the attribute KEYWORD on FRAME; t stands for new frames.',
  (face, keyword, frame) => attributesFor(face, frame)[keyword],
);

defun(
  'internal-set-lisp-face-attribute',
  [namedFace, any, any, optional(any)],
  'Give the attribute KEYWORD of FACE the value VALUE on FRAME.\nFRAME nil is the selected frame, t is new frames, and 0 is all frames, new ones too.',
  (face, keyword, value, frame) => {
    const [attribute, given] = attributeSetting(keyword, value) ?? [attributeNamed(keyword), value];
    const checked = checkedValue(attribute, given);
    if (frame === t) face.forNewFrames[attribute] = checked;
    else {
      const target = frame === 0 ? null : liveFrameOrSelected(frame);
      face.set(attribute, checked, target);
      if (attribute === Attribute.Background || attribute === Attribute.Foreground) noteChange(face, target);
    }
    return face.name;
  },
);

defun(
  'face-spec-recalc',
  [symbol, any],
  "Work out the attributes of FACE on FRAME again from its specs.\nThe themes in its `theme-face' property replace its `defface' spec, and its override spec comes last.",
  (face, frame) => {
    const target = frame === null ? null : liveFrameOrSelected(frame);
    const made = makeFace(face);
    made.recalculate(target);
    noteChange(made, target);
  },
);

defun(
  'merge-face-attribute',
  [any, any, any],
  'The value of the face attribute ATTRIBUTE when VALUE is laid over BASE.',
  (attribute, value, base) => {
    if (value === unspecified || value === sym(':ignore-defface')) return base;
    return attribute === sym(':height') ? mergeHeights(value, base) : value;
  },
);

defun(
  'internal-set-background-mode',
  [symbol],
  "Make face specs choose their clauses for a background that is MODE, `dark' or `light'.",
  (mode) => {
    if (mode === backgroundMode) return;
    frames.forEach(adoptFrameColors);
    setBackgroundMode(mode);
    faceChangeCount++;
    for (const face of faces.values()) face.followTerminal();
    frames.forEach(publishFrameColors);
  },
);

defun(
  'clear-face-cache',
  [optional(any)],
  'Make redisplay work out every face again, however THOROUGHLY.',
  (_thoroughly) => void faceChangeCount++,
);
