import type { StyledSpan, TextStyle } from '../drawing/grid-cells.ts';
import type { Composition } from './composition.ts';
import type { Resource } from './resource.ts';

/**
 * What every reader yields. It is plain JSON, because pages are stored between stages.
 * Line data needs only `lines`; the rest is sparse and present only where the spool has it.
 */
export interface Page {
  /**
   * The grid: `lines[0]` is line 1, and string index 0 is column 1. Lines hold no control characters and no
   * trailing blanks. A character that is two columns wide is followed by `WIDE_FILLER`.
   */
  readonly lines: readonly string[];
  /** The form that the page was printed on, where the spool or the user states it. */
  readonly form?: Form;
  /** Bold and underlined stretches of the grid, in reading order and never overlapping. */
  readonly styles?: readonly StyledSpan[];
  /** Text struck over different text. It is drawn, but fields see only the first character in a cell. */
  readonly overstrikes?: readonly GridText[];
  /** Exact positions, for pages whose pitch varies. When present, these are drawn instead of the grid. */
  readonly runs?: readonly PositionedRun[];
  /** For XML: the one document that this page is. The grid then shows it as an outline. */
  readonly tree?: XmlTree;
  /** For a page definition, and kept only for one: the records behind the grid, with their carriage control. */
  readonly carriage?: Carriage;
  /** For AFP: all that is on the page, at its exact place. It is drawn instead of the grid. */
  readonly composition?: Composition;
  /** The images and fonts that the composition refers to. */
  readonly resources?: readonly Resource[];
  /** Index tags: the page's own, then those of its groups from the innermost outwards. */
  readonly tags?: readonly Tag[];
  /** The page groups that it is in, outermost first. */
  readonly groups?: readonly PageGroup[];
  /** What the spool asks for on this page and does not get, each with what to do about it. */
  readonly omissions?: readonly string[];
}

export interface Tag {
  readonly name: string;
  readonly value: string;
}

export interface PageGroup {
  readonly name: string;
  /** Its place among the spool's groups, from 1. Names may repeat; numbers do not. */
  readonly number: number;
}

export interface Form {
  readonly lines?: number;
  readonly columns?: number;
  /** Default 6. */
  readonly linesPerInch?: number;
  /** Default 10. */
  readonly charactersPerInch?: number;
}

export interface GridText {
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

/** Fixed-pitch text, in points from the top left corner of the form. */
export interface PositionedRun extends TextStyle {
  readonly x: number;
  /** The top of the line. */
  readonly y: number;
  readonly columnWidth: number;
  readonly lineHeight: number;
  readonly text: string;
}

export interface Carriage {
  /** Each record's own control moved the paper before it printed. */
  readonly isAsa: boolean;
  /** In the order of the spool, blank ones too. */
  readonly records: readonly CarriageRecord[];
}

export interface CarriageRecord {
  /** Its line of the grid, which holds its text. */
  readonly line: number;
  /** How the paper moved since the record before. Default: one line. */
  readonly moves?: readonly CarriageMove[];
  /** Only where several records share the line. */
  readonly text?: string;
}

/** A number of lines, or a skip. A form feed is a skip to channel 1. */
export type CarriageMove = number | { readonly channel: number };

export interface XmlTree {
  readonly element: XmlElement;
  /** Outermost first. Their children are only the leaves that head this document, never another document. */
  readonly ancestors?: readonly XmlElement[];
}

export interface XmlElement {
  /** As written, with any namespace prefix. */
  readonly name: string;
  readonly attributes?: Readonly<Record<string, string>>;
  readonly children?: readonly (XmlElement | string)[];
}
