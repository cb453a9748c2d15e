// Window configurations, and the record that the window change hooks keep.
import { any, defalias, defun, flag, instance } from '../../lisp';
import { flaggedFrames, oldSelectedWindow, oldWindowState, runConfigurationChangeHook } from '../change-hooks';
import { captureConfiguration, restoreConfiguration, WindowConfiguration } from '../configuration';
import { optionalFrame, optionalWindow } from '../converters';
import { runScrollFunctions } from '../window-buffer';

const configuration = instance(WindowConfiguration, 'window-configuration-p');

defun(
  'window-configuration-p',
  [any],
  'Whether OBJECT is a window configuration.',
  (object) => object instanceof WindowConfiguration,
);

defun(
  'current-window-configuration',
  [optionalFrame],
  "A snapshot of FRAME's windows: their sizes, buffers, starts and points, and which is selected.\nPoint in the current buffer is not part of it.",
  (frame) => captureConfiguration(frame),
);

defun(
  'set-window-configuration',
  [configuration, flag, flag],
  `Put the windows back as CONFIGURATION has them. Return nil if its frame is dead.
DONT-SET-FRAME leaves the selected frame alone, and DONT-SET-MINIWINDOW the minibuffer window.`,
  (configuration, dontSetFrame, dontSetMiniwindow) =>
    restoreConfiguration(configuration, dontSetFrame, dontSetMiniwindow),
);

defun('window-configuration-frame', [configuration], 'The frame that CONFIG was made for.', (config) => config.frame);

defun(
  'window-configuration-equal-p',
  [configuration, configuration],
  'Whether X and Y show the same buffers in the same layout, whatever their points and starts.',
  (x, y) => x.hasSameLayout(y),
);

defalias('compare-window-configurations', 'window-configuration-equal-p');

defun(
  'run-window-configuration-change-hook',
  [optionalFrame],
  "Run `window-configuration-change-hook' for FRAME.",
  (frame) => runConfigurationChangeHook(frame),
);

defun('run-window-scroll-functions', [optionalWindow], "Run `window-scroll-functions' for WINDOW.", (window) =>
  runScrollFunctions(window),
);

defun(
  'frame-window-state-change',
  [optionalFrame],
  "Whether FRAME's state change functions are due regardless of changes.",
  (frame) => flaggedFrames.has(frame),
);

defun(
  'set-frame-window-state-change',
  [optionalFrame, flag],
  "If ARG is non-nil, have the next redisplay run `window-state-change-functions' for FRAME.",
  (frame, arg) => {
    if (arg) flaggedFrames.add(frame);
    else flaggedFrames.delete(frame);
    return arg;
  },
);

const SINCE = 'when the window change functions last ran.';

defun('old-selected-window', [], `The window that was selected ${SINCE}`, () => oldSelectedWindow());
defun('old-selected-frame', [], `The frame that was selected ${SINCE}`, () => oldSelectedWindow()?.frame);
defun('frame-old-selected-window', [optionalFrame], `FRAME's selected window ${SINCE}`, (frame) =>
  oldSelectedWindow(frame),
);
defun(
  'window-old-buffer',
  [optionalWindow],
  `WINDOW's buffer ${SINCE}\nIt is nil for a new window.`,
  (window) => oldWindowState(window)?.buffer,
);

for (const [name, size, description] of [
  ['window-old-pixel-width', 'width', 'total width'],
  ['window-old-pixel-height', 'height', 'total height'],
  ['window-old-body-pixel-width', 'bodyWidth', 'body width'],
  ['window-old-body-pixel-height', 'bodyHeight', 'body height'],
] as const) {
  defun(name, [optionalWindow], `WINDOW's ${description} ${SINCE}`, (window) => oldWindowState(window)?.[size] ?? 0);
}
