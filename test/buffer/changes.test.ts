import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  deleteRange,
  getBufferCreate,
  Insertion,
  insertText,
  killBuffer,
  type LispBuffer,
  lookUpProperty,
  type Marker,
  markerAt,
  nextOverlayChange,
  nextSinglePropertyChange,
  Overlay,
  overlaysAt,
  placeOverlay,
  previousOverlayChange,
  previousSinglePropertyChange,
  putTextProperty,
  removeTextProperties,
  setBuffer,
  syntaxRunsOf,
  textProperty,
} from '../../src/buffer';
import { collectGarbage, sym } from '../../src/lisp';

const property = sym('k');
const syntaxTable = sym('syntax-table');

/** The same state as a buffer has, in plain arrays that every edit walks. */
class Model {
  values: (number | null)[] = [];
  markers: { marker: Marker; at: number }[] = [];
  overlays: { overlay: Overlay; start: number; end: number }[] = [];

  insert(at: number, length: number, how: number): void {
    const moved = (place: number, advances: boolean): number =>
      place > at || (place === at && (advances || how === Insertion.BeforeMarkers)) ? place + length : place;
    const value = how === Insertion.Inherit ? (this.values[at - 2] ?? null) : null;
    this.values.splice(at - 1, 0, ...new Array<number | null>(length).fill(value));
    for (const entry of this.markers) entry.at = moved(entry.at, entry.marker.advances);
    for (const entry of this.overlays) {
      entry.end = moved(entry.end, entry.overlay.rearAdvances);
      entry.start = Math.min(entry.end, moved(entry.start, entry.overlay.frontAdvances));
    }
  }

  delete(start: number, end: number): void {
    const moved = (place: number): number => (place <= start ? place : Math.max(start, place - end + start));
    this.values.splice(start - 1, end - start);
    for (const entry of this.markers) entry.at = moved(entry.at);
    for (const entry of this.overlays) Object.assign(entry, { start: moved(entry.start), end: moved(entry.end) });
  }
}

interface Step {
  kind: string;
  place: number;
  length: number;
  choice: number;
}

const step = fc.record<Step>({
  kind: fc.constantFrom('insert', 'insert', 'delete', 'put', 'remove', 'marker', 'marker', 'move', 'overlay'),
  place: fc.nat(500),
  length: fc.nat(8),
  choice: fc.nat(3),
});

function perform(buffer: LispBuffer, model: Model, { kind, place, length, choice }: Step): void {
  const start = 1 + (place % buffer.end);
  const end = Math.min(start + length, buffer.end);
  if (kind === 'insert') {
    buffer.point = start;
    insertText('é'.repeat(length), choice % 3);
    model.insert(start, length, choice % 3);
  } else if (kind === 'delete') {
    deleteRange(start, end);
    model.delete(start, end);
  } else if (kind === 'put' || kind === 'remove') {
    if (kind === 'put') putTextProperty(buffer, start, end, property, choice);
    else removeTextProperties(buffer, start, end, [property, syntaxTable]);
    if (kind === 'put' && choice < 2) putTextProperty(buffer, start, Math.min(start + 2, end), syntaxTable, choice);
    model.values.fill(kind === 'put' ? choice : null, start - 1, end - 1);
  } else if (kind === 'overlay') {
    const overlay = placeOverlay(new Overlay(choice % 2 === 1, choice > 1), buffer, start, end);
    model.overlays.push({ overlay, start, end });
  } else if (kind === 'move' && model.markers.length > 0) {
    const entry = model.markers[length % model.markers.length];
    entry.marker.set(buffer, (entry.at = start)).setAdvances(choice > 1);
  } else model.markers.push({ marker: markerAt(buffer, start, choice > 1), at: start });
}

function compare(buffer: LispBuffer, { values, markers, overlays }: Model): void {
  expect(markers.map(({ marker }) => marker.position)).toEqual(markers.map(({ at }) => at));
  expect(overlays.map(({ overlay }) => [overlay.start, overlay.end])).toEqual(overlays.map((o) => [o.start, o.end]));
  const edges = overlays.flatMap(({ start, end }) => [start, end]);
  const changes = values.flatMap((value, at) => (at > 0 && value !== values[at - 1] ? [at + 1] : []));
  const after = (places: number[], at: number): number => Math.min(buffer.end, ...places.filter((p) => p > at));
  const before = (places: number[], at: number): number => Math.max(1, ...places.filter((p) => p < at));
  const actual = values.map((_, index) => [
    textProperty(buffer, index + 1, property),
    nextSinglePropertyChange(buffer, index + 1, property, buffer.end),
    previousSinglePropertyChange(buffer, index + 2, property, 1),
    overlaysAt(buffer, index + 1).length,
    nextOverlayChange(buffer, index + 1),
    previousOverlayChange(buffer, index + 2),
  ]);
  const expected = values.map((value, index) => [
    value,
    after(changes, index + 1),
    before(changes, index + 2),
    overlays.filter(({ start, end }) => start <= index + 1 && index + 1 < end).length,
    after(edges, index + 1),
    before(edges, index + 2),
  ]);
  expect(actual).toEqual(expected);
  const syntaxes = values.map((_, index) => lookUpProperty(syntaxRunsOf(buffer).at(index + 1), syntaxTable));
  expect(syntaxes).toEqual(values.map((_, index) => textProperty(buffer, index + 1, syntaxTable)));
}

test('markers, properties and overlays follow random edits', () => {
  const follows = fc.property(fc.array(step, { maxLength: 250, size: 'max' }), (steps) => {
    const buffer = getBufferCreate('edited');
    const model = new Model();
    setBuffer(buffer);
    for (const each of steps) perform(buffer, model, each);
    compare(buffer, model);
    killBuffer(buffer);
  });
  fc.assert(follows, { seed: 1, numRuns: 100 });
});

test('they also follow once their trees are several levels deep', () => {
  const buffer = getBufferCreate('crowded');
  const model = new Model();
  setBuffer(buffer);
  const steps = fc.sample(step, { seed: 1, numRuns: 12000, unbiased: true });
  for (const each of steps) perform(buffer, model, { ...each, place: each.place * 97 });
  compare(buffer, model);
  for (const kind of ['put', 'delete']) perform(buffer, model, { kind, place: 9, length: buffer.end - 200, choice: 1 });
  compare(buffer, model);
  killBuffer(buffer);
});

test('markers that nobody holds leave the buffer', () => {
  const buffer = getBufferCreate('marked');
  setBuffer(buffer);
  insertText('text');
  for (let count = 0; count < 5000; count++) markerAt(buffer, 2);
  const kept = markerAt(buffer, 3);
  for (let count = 0; count < 5000; count++) markerAt(buffer, 4);
  collectGarbage();
  expect(buffer.contents.markers.size).toBeLessThan(500);
  deleteRange(1, 2);
  expect(kept.position).toBe(2);
});
