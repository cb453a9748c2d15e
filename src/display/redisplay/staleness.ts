// Knowing when what was laid out earlier can no longer be used.
import { bufferIfAny } from '../../buffer';
import { Window, windowsShowing } from '../../frames';
import { any, defun, optional } from '../../lisp';

/** Counts the times that Lisp has said something has changed which redisplay cannot see for itself. */
export let forcedUpdateCount = 0;

export function forceUpdate(): void {
  forcedUpdateCount++;
}

export function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

defun(
  'force-mode-line-update',
  [optional(any)],
  'Have the next redisplay make mode lines, header lines and menus afresh.  Return ALL.',
  (all) => {
    forceUpdate();
    return all;
  },
);

defun(
  'force-window-update',
  [optional(any)],
  'Have the next redisplay lay out OBJECT afresh: a window, the windows of a buffer, or if nil all.\nReturn nil if that is no window at all.',
  (object) => {
    forceUpdate();
    if (object === null || object instanceof Window) return object?.isLive ?? true;
    const buffer = bufferIfAny(object);
    return buffer !== null && windowsShowing(buffer).length > 0;
  },
);
