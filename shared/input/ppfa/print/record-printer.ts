import { Hold } from '../../../base/faults/hold.ts';
import type { DataRecord, LayoutKind, PageFormat, Point, RecordLayout } from '../definition.ts';
import { type Action, ConditionTester } from './condition-tester.ts';
import { NO_RECORD, type Output } from './output.ts';
import { depthOf, Pen } from './pen.ts';

/** The id of a record depends on the page format's RECIDLEN, so it is cut only when the format is known. */
export type RecordSource = (format: PageFormat) => DataRecord;

interface Piece {
  readonly layout: RecordLayout;
  readonly record: DataRecord;
}

/** The header and trailer records that a page format goes on printing until others come. */
type Saved = Readonly<Partial<Record<LayoutKind, readonly Piece[]>>>;

/** Prints record-format data and XML: each record finds its layout, and pages end when they are full. */
export class RecordPrinter {
  readonly #output: Output;
  readonly #pen: Pen;
  readonly #tester = new ConditionTester();
  readonly #saved = new Map<PageFormat, Saved>();
  /** `y` is the baseline of the last layout, and `x` is where its text ended. */
  #cursor: Point = { x: 0, y: 0 };
  #hasBody = false;
  #showsGroupHeader = false;
  /** The kinds of header that have arrived on this page, and that CONTINUE adds to. */
  readonly #arrived = new Set<LayoutKind>();
  /** This page's records, and what was saved before them: BEFORE PAGE prints them anew. */
  #page: RecordSource[] = [];
  #savedBefore: Saved = {};
  #afterPage: Action | undefined;

  constructor(output: Output) {
    this.#output = output;
    this.#pen = new Pen(output);
    this.#startPage();
  }

  print(source: RecordSource, isRepeated = false): void {
    const { format } = this.#output;
    const record = source(format);
    const layout = format.layouts.get(record.id);
    if (!layout && !record.element) {
      throw new Hold(
        `${record.place} has the record id "${record.id}". Give page format ${format.name} (${format.place}) a LAYOUT for it.`,
        { code: 'design-failed' },
      );
    }
    if (!layout) {
      this.#page.push(source);
      return;
    }
    if (this.#needsNewPage(layout)) {
      this.#endPage(this.#afterPage);
      this.print(source, isRepeated);
      return;
    }
    const actions = this.#tester.test(layout.content, record, isRepeated);
    const before = actions['BEFORE PAGE'] ?? actions['BEFORE LINE'];
    if (before) {
      const again = before.timing === 'BEFORE PAGE' ? [...this.#takeBackPage(), source] : [source];
      this.#endPage(before);
      for (const earlier of again) this.print(earlier, true);
      return;
    }
    this.#page.push(source);
    this.#output.pageNumber = layout.content.resetsPageTo ?? this.#output.pageNumber;
    if (layout.kind === 'BODY') this.#printBody({ layout, record });
    else this.#save({ layout, record });
    this.#afterPage ??= actions['AFTER PAGE'];
    if (actions['AFTER LINE']) this.#endPage(actions['AFTER LINE']);
  }

  finish(): void {
    this.#hasBody ||= this.#arrived.has('PAGEHEADER') || this.#arrived.has('PAGETRAILER');
    this.#endPage(undefined);
  }

  get #current(): Saved {
    return this.#saved.get(this.#output.format) ?? {};
  }

  #needsNewPage(layout: RecordLayout): boolean {
    // A header that would be replaced unseen gets its page, though it has no body.
    if (layout.startsPage && layout.kind.startsWith('PAGE') && !layout.continues)
      this.#hasBody ||= this.#arrived.has(layout.kind);
    return this.#hasBody && (layout.startsPage || (layout.kind === 'BODY' && !this.#fits(layout)));
  }

  #headerFor(layout: RecordLayout): readonly Piece[] {
    return layout.isInGroup && !this.#showsGroupHeader ? (this.#current.GRPHEADER ?? []) : [];
  }

  #fits(body: RecordLayout): boolean {
    const { height, bottomMargin } = this.#output.format;
    let { y } = this.#cursor;
    for (const layout of [...this.#headerFor(body).map((piece) => piece.layout), body]) {
      y = layout.y.by + (layout.y.isRelative ? y : 0);
      const depth = layout.content.direction === 0 ? depthOf(layout.content) : 0;
      const isChecked = layout.y.isRelative || layout.endSpace > 0;
      if (isChecked && y + Math.max(depth, layout.endSpace) > height - bottomMargin + 0.01) return false;
      y += layout.extraSpace;
    }
    return true;
  }

  #printBody(piece: Piece): void {
    const { layout, record } = piece;
    if (!this.#fits(layout)) {
      throw new Hold(
        `${record.place} does not fit between the margins of a page. Check its layout at ${layout.content.place}.`,
        { code: 'design-failed' },
      );
    }
    this.#cursor = this.#draw([...this.#headerFor(layout), piece], this.#cursor);
    if (!layout.isInGroup) this.#dropGroupHeader();
    this.#showsGroupHeader = true;
    this.#hasBody = true;
    this.#arrived.delete('GRPHEADER');
  }

  #dropGroupHeader(): void {
    const [first] = this.#current.GRPHEADER ?? [];
    if (!first) return;
    if (this.#arrived.has('GRPHEADER')) {
      this.#output.warn(
        `${first.layout.content.place}: This group header was not printed, as no BODY GROUP layout followed it.`,
      );
    }
    this.#saved.set(this.#output.format, { ...this.#current, GRPHEADER: [] });
  }

  #save(piece: Piece): void {
    const { kind, continues } = piece.layout;
    const earlier = continues && this.#arrived.has(kind) ? (this.#current[kind] ?? []) : [];
    this.#saved.set(this.#output.format, { ...this.#current, [kind]: [...earlier, piece] });
    this.#arrived.add(kind);
    if (kind === 'GRPHEADER') this.#showsGroupHeader = false;
  }

  #draw(pieces: readonly Piece[], from: Point): Point {
    return pieces.reduce((cursor, { layout, record }) => {
      const x = layout.x.by + (layout.x.isRelative ? cursor.x : 0);
      const y = layout.y.by + (layout.y.isRelative ? cursor.y : 0);
      return { x: this.#pen.print(layout.content, record, { x, y }).x, y: y + layout.extraSpace };
    }, from);
  }

  #takeBackPage(): RecordSource[] {
    this.#pen.endGraphics(this.#cursor);
    this.#output.marks = [];
    this.#saved.set(this.#output.format, this.#savedBefore);
    this.#hasBody = false;
    return this.#page;
  }

  #endPage(action: Action | undefined): void {
    const output = this.#output;
    const { defaults, leftMargin, width, height, bottomMargin } = output.format;
    if (this.#hasBody) {
      const pieces = (kind: LayoutKind): readonly Piece[] => {
        const layout = defaults[kind];
        return this.#current[kind] ?? (layout ? [{ layout, record: NO_RECORD }] : []);
      };
      this.#draw(pieces('PAGEHEADER'), { x: leftMargin, y: 0 });
      this.#draw(pieces('PAGETRAILER'), this.#cursor);
      this.#pen.endGraphics({ x: width, y: height - bottomMargin });
      output.eject();
    }
    if (action) {
      output.invoke(action);
      this.#tester.forget(action);
    }
    this.#startPage();
  }

  #startPage(): void {
    const { leftMargin, topMargin } = this.#output.format;
    this.#cursor = { x: leftMargin, y: topMargin };
    [this.#hasBody, this.#showsGroupHeader] = [false, false];
    [this.#page, this.#savedBefore, this.#afterPage] = [[], this.#current, undefined];
    this.#arrived.clear();
  }
}
