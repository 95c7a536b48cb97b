import type { Font } from '../../page/drawing/font.ts';
import type { Color, Operation } from '../../page/drawing/sheet.ts';
import type { XmlElement } from '../../page/model/page.ts';

/** A compiled page definition. Lengths are points from the top left of the logical page, as it is read. */
export interface Definition {
  readonly kind: LineCommand;
  readonly formats: readonly PageFormat[];
  readonly copyGroups: readonly CopyGroup[];
}

export type LineCommand = 'PRINTLINE' | 'LAYOUT' | 'XLAYOUT';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Degrees clockwise. */
export type Direction = 0 | 90 | 180 | 270;

export interface PageSettings {
  width: number;
  height: number;
  lineOne: Point;
  topMargin: number;
  bottomMargin: number;
  leftMargin: number;
  recordIdLength: number;
  pageCount: { readonly mode: 'CONTINUE' | 'STOP' | 'RESUME' | 'RESET'; readonly start: number };
}

export interface PageFormat extends PageSettings {
  readonly name: string;
  /** Where it is defined, for messages. */
  readonly place: string;
  /** One for each repetition of each PRINTLINE. */
  readonly printLines: PrintLine[];
  /** By record id, or by qualified tag with blanks between its names. */
  readonly layouts: Map<string, RecordLayout>;
  readonly defaults: Partial<Record<LayoutKind, RecordLayout>>;
}

export interface CopyGroup {
  readonly name: string;
  offset: Point;
  readonly subgroups: Subgroup[];
}

export interface Subgroup {
  copies: number;
  readonly overlays: Resource[];
  readonly suppressions: string[];
}

/** One record of line data, or one XML element. */
export interface DataRecord {
  readonly id: string;
  /** Without the id. Each index is a column. */
  readonly data: string;
  readonly element?: XmlElement;
  /** Its page of the document and its line, for messages. */
  readonly place: string;
}

export type Locator = (record: DataRecord) => string;

export interface PrintFont {
  readonly font: Font;
  readonly size: number;
  /** Of the normal width. */
  readonly ratio: number;
}

/** What a PRINTLINE, LAYOUT or XLAYOUT prints. */
export interface Content {
  readonly place: string;
  direction: Direction;
  font?: PrintFont;
  color?: Color;
  delimiter?: string;
  printsData: boolean;
  readonly items: (Field | Graphic | GraphicEnd)[];
  readonly resources: PlacedResource[];
  readonly conditions: Condition[];
  resetsPageTo?: number;
}

export interface PrintLine extends Point {
  /** `y` counts from the line before. */
  readonly isRelative: boolean;
  readonly channel: number | undefined;
  readonly subpage: number;
  readonly content: Content;
}

export type LayoutKind = 'BODY' | 'PAGEHEADER' | 'PAGETRAILER' | 'GRPHEADER';

export interface RecordLayout {
  kind: LayoutKind;
  x: { readonly by: number; readonly isRelative: boolean };
  y: { readonly by: number; readonly isRelative: boolean };
  isInGroup: boolean;
  continues: boolean;
  startsPage: boolean;
  extraSpace: number;
  endSpace: number;
  readonly content: Content;
}

/** Along or across a line: from its start, from where the item before left off, or from the page's edge. */
export interface Offset {
  readonly from: 'line' | 'cursor' | 'page';
  readonly by: number;
}

export interface Positioned {
  x: Offset;
  y: Offset;
}

export interface Field extends Positioned {
  readonly kind: 'field';
  readonly place: string;
  value(record: DataRecord, pageNumber: number): string;
  font?: PrintFont;
  color?: Color;
  direction?: Direction;
  alignsRight?: boolean;
  suppression?: string;
  /** Draws the value with its origin at 0, 0. */
  barcode?: (value: string, warn: (message: string) => void) => Operation[];
}

export interface Graphic extends Positioned {
  readonly kind: 'graphic';
  /** Present when its depth is left to ENDGRAPHIC. */
  readonly openId: number | undefined;
  /** With its origin at 0, 0. */
  draw(openDepth: number): Operation[];
}

interface GraphicEnd {
  readonly kind: 'end';
  readonly id: number;
  readonly y: Offset;
}

/** An overlay, segment or object, with its origin at 0, 0. Throws `Hold` if the record names none. */
export type Resource = (record: DataRecord) => Operation[];

export interface PlacedResource extends Point {
  readonly resource: Resource;
  readonly rotation: Direction;
}

export interface Condition {
  readonly name: string;
  readonly locate: Locator;
  readonly spacesThenPrints: boolean;
  readonly cases: readonly ConditionCase[];
}

export interface ConditionCase {
  holds(value: string, previous: string | undefined): boolean;
  readonly timing: 'BEFORE LINE' | 'AFTER LINE' | 'BEFORE PAGE' | 'AFTER PAGE';
  readonly copyGroup: Selection;
  readonly format: Selection;
}

export type Selection = 'NULL' | 'CURRENT' | 'FIRST' | 'NEXT' | { readonly name: string };
