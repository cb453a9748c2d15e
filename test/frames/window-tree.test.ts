import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../display/screen';
import {
  Axis,
  resizeMinibufferWindow,
  resizeTerminalFrames,
  selectedFrame,
  selectedWindow,
  type Window,
} from '../../src/frames';

const windows = fc.nat(20).map((index) => `(nth (% ${index} (length (window-list))) (window-list))`);
const booleans = fc.constantFrom('nil', 't');
const deltas = fc.integer({ min: -9, max: 9 });
const sides = fc.constantFrom('above', 'below', 'left', 'right');
const attempt = (form: string) => (): unknown =>
  evaluate(`(condition-case nil ${form} (internal-error (car 0)) (error nil))`);

const steps = fc.oneof(
  fc
    .tuple(windows, fc.option(deltas), sides, booleans, booleans)
    .map(([window, size, side, isolates, shares]) =>
      attempt(`(window--split ${window} ${size ?? 'nil'} '${side} ${isolates} ${shares})`),
    ),
  windows.map((window) => attempt(`(delete-window-internal ${window})`)),
  windows.map((window) => attempt(`(select-window ${window})`)),
  fc
    .tuple(fc.constantFrom('window-resize', 'adjust-window-trailing-edge'), windows, deltas, booleans)
    .map((words) => attempt(`(${words.join(' ')})`)),
  fc.constant(attempt('(window--balance nil)')),
  fc
    .tuple(fc.integer({ min: 1, max: 120 }), fc.integer({ min: 1, max: 50 }))
    .map((size) => () => resizeTerminalFrames(...size)),
  fc.nat(8).map((rows) => () => resizeMinibufferWindow(selectedFrame, rows)),
);

function expectTiling(window: Window): void {
  expect(window.width >= 2 && window.height >= 1).toBe(true);
  expect(window.isLive).toBe(window.children.length === 0);
  if (window.isLive) return;
  expect(window.children.length).toBeGreaterThan(1);
  const across = window.axis === Axis.Vertical ? Axis.Horizontal : Axis.Vertical;
  let edge = window.origin(window.axis);
  for (const child of window.children) {
    expect(child.parent === window).toBe(true);
    expect([child.origin(window.axis), child.origin(across), child.size(across)]).toEqual([
      edge,
      window.origin(across),
      window.size(across),
    ]);
    edge += child.size(window.axis);
    expectTiling(child);
  }
  expect(edge).toBe(window.origin(window.axis) + window.size(window.axis));
}

const layout = (): string =>
  selectedFrame
    .windows()
    .map(({ id, left, top, width, height }) => [id, left, top, width, height])
    .join(' ');

function reset(): void {
  evaluate('(delete-other-windows-internal)');
  resizeTerminalFrames(100, 40);
  resizeMinibufferWindow(selectedFrame, 1);
}

test('windows tile their frame after any changes, and a configuration undoes those', () => {
  const property = fc.property(fc.array(steps, { maxLength: 25, size: 'max' }), (changes) => {
    reset();
    evaluate(`(window--split nil nil 'right nil nil) (setq saved (current-window-configuration))`);
    const before = layout();
    for (const change of changes) {
      change();
      expectTiling(selectedFrame.rootWindow);
      expect(selectedFrame.windows().includes(selectedWindow)).toBe(true);
    }
    resizeTerminalFrames(100, 40);
    evaluate('(set-window-configuration saved)');
    expect(layout()).toBe(before);
  });
  fc.assert(property, { seed: 5, numRuns: 150 });
});
