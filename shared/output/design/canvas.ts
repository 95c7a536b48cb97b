import { Hold } from '../../base/faults/hold.ts';
import type { Values } from '../../base/templates/template.ts';
import { countOf } from '../../base/text/count-of.ts';
import { joinBoxes, transformBox } from '../../page/drawing/boxes.ts';
import { type Font, glyphOf } from '../../page/drawing/font.ts';
import { compose, IDENTITY, type Matrix, rotation, translation } from '../../page/drawing/matrix.ts';
import { drawable } from '../../page/drawing/measure-text.ts';
import type { Box, GroupOperation, Operation } from '../../page/drawing/sheet.ts';
import type { Composition } from '../../page/model/composition.ts';
import type { Page } from '../../page/model/page.ts';
import type { Paints } from '../composition/draw-composition.ts';
import type { Origin, TraceEntry } from '../layout/trace.ts';
import type { Point } from './lengths.ts';

/** What lasts while one document is drawn. */
export interface Session {
  /** Pages that elements may name besides the current one. */
  readonly ends: { first?: Page; last?: Page };
  /** What each table draws on each of its pages, by the table. */
  readonly flowed: Map<object, readonly Draw[]>;
  /** The fonts and pictures of composed pages, loaded before the pages are drawn. */
  readonly paints: WeakMap<Composition, Paints>;
  readonly tracing: boolean;
  warn(message: string): void;
}

/** A sheet while it is drawn. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  readonly pageNumber: number;
  readonly operations: Operation[];
  readonly bookmarks: string[][];
  readonly trace?: TraceEntry[];
  /** The design's variables, as they stand now. */
  readonly variables: Record<string, unknown>;
  /** How much of `MAX_STEPS` it has taken. */
  steps: number;
}

export type Draw = (canvas: Canvas) => void;

interface View {
  readonly source: Page;
  readonly values: Values;
  readonly matrix?: Matrix;
  readonly opacity?: number;
  /** The entries of the elements that are running, innermost last. */
  readonly running?: { -readonly [Key in keyof TraceEntry]: TraceEntry[Key] }[];
}

/** Loops within loops multiply. Each element run, row looked at, and line or shape painted is a step. */
const MAX_STEPS = 500_000;
/** Text may pass an edge by this many points without a warning. */
const LEEWAY = 0.5;
const ASCII = /^[ -~]*$/;

/** What an element draws on: a sheet, seen from the element's own place, page and values. */
export class Canvas {
  readonly session: Session;
  readonly surface: Surface;
  readonly #view: Required<View>;
  #group: (GroupOperation & { operations: Operation[] }) | undefined;

  constructor(session: Session, surface: Surface, view: View) {
    this.session = session;
    this.surface = surface;
    const { source, values, matrix = IDENTITY, opacity = 1, running = [] } = view;
    this.#view = { source, values, matrix, opacity, running };
  }

  /** The spool page that is being laid out. */
  get source(): Page {
    return this.#view.source;
  }

  get values(): Values {
    const { variables } = this.surface;
    return Object.keys(variables).length > 0 ? { ...variables, ...this.#view.values } : this.#view.values;
  }

  /** The same canvas with more values, and perhaps another spool page. */
  with(values: Values, source = this.source): Canvas {
    return this.#changed({ source, values: { ...this.#view.values, ...values } });
  }

  /** A canvas whose top left corner is at this point. */
  moved([x, y]: Point, degrees = 0, opacity = 1): Canvas {
    if (x === 0 && y === 0 && degrees === 0 && opacity === 1) return this;
    const own = degrees === 0 ? translation(x, y) : compose(rotation(degrees), translation(x, y));
    return this.#changed({ matrix: compose(own, this.#view.matrix), opacity: this.#view.opacity * opacity });
  }

  /** A canvas whose top left corner is the sheet's. */
  fromCorner(): Canvas {
    return this.#changed({ matrix: translation(0, 0) });
  }

  onSheet(box: Box): Box {
    return transformBox(this.#view.matrix, box);
  }

  /** Paints operations that lie within `box`. */
  paint(operations: readonly Operation[], box: Box): void {
    const { matrix: transform, opacity, running } = this.#view;
    for (const operation of operations) this.surface.steps += stepsOf(operation);
    const painted = this.surface.operations;
    const last = painted.at(-1);
    // What follows on the same canvas joins the same group, which keeps a table's rows small in the PDF.
    if (transform === IDENTITY) painted.push(...operations);
    else if (this.#group && last === this.#group) this.#group.operations.push(...operations);
    else {
      this.#group = { kind: 'group', operations: [...operations], transform, opacity };
      painted.push(this.#group);
    }
    for (const entry of running) entry.box = joinBoxes(entry.box, this.onSheet(box));
  }

  /** Whether all of the box is on the sheet. */
  shows(box: Box): boolean {
    const { x, y, width, height } = this.onSheet(box);
    return Math.min(x, y, this.surface.width - x - width, this.surface.height - y - height) >= -LEEWAY;
  }

  /** Warns of text that will not be seen whole. */
  checkText(text: string, font: Font, box: Box, origin: Origin): void {
    if (!this.shows(box)) this.warn(origin, 'Text falls off the page. Move it, or make it smaller.');
    if (ASCII.test(text)) return;
    const lacking = [...drawable(text)].find((each) => glyphOf(font, each.codePointAt(0) ?? 0).missing);
    if (lacking) this.warn(origin, `The font has no glyph for "${lacking}". Add one that has it to "fonts".`);
  }

  warn({ position }: Origin, message: string): void {
    this.session.warn(`${position}: ${message}`);
  }

  /** Runs an element, and records what it does if a trace is wanted. */
  run(origin: Origin, kind: string, draw: Draw): void {
    this.spend(1, origin);
    const entry = this.surface.trace && { origin, kind };
    if (entry) {
      this.surface.trace?.push(entry);
      this.#view.running.push(entry);
    }
    draw(this);
    if (entry) this.#view.running.pop();
  }

  /** Throws `Hold` once the sheet has taken too many steps. */
  spend(steps: number, { position }: Origin): void {
    this.surface.steps += steps;
    if (this.surface.steps <= MAX_STEPS) return;
    throw new Hold(
      `${position}: Page ${this.surface.pageNumber} is past the limit of ${countOf(MAX_STEPS, 'step')} of drawing. Loops within loops multiply: give them fewer lines.`,
      { code: 'limit-exceeded' },
    );
  }

  /** Says in the trace what the running element did. */
  note(note: string): void {
    const entry = this.#view.running.at(-1);
    if (entry) entry.note = note;
  }

  #changed(changes: Partial<View>): Canvas {
    const view = this.#view;
    const {
      source = view.source,
      values = view.values,
      matrix = view.matrix,
      opacity = view.opacity,
    } = changes;
    return new Canvas(this.session, this.surface, { source, values, matrix, opacity, running: view.running });
  }
}

function stepsOf(operation: Operation): number {
  if (operation.kind === 'lines') return operation.lines.length;
  return operation.kind === 'path' ? operation.path.length : 1;
}
