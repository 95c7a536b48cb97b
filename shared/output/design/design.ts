import type { Template } from '../../base/templates/template.ts';
import type { Field } from '../../split/fields/field.ts';
import type { Draw } from './canvas.ts';
import type { Codes } from './codes/compile-codes.ts';
import type { DesignSettings, PageSize } from './design-settings.ts';
import type { Needs } from './element.ts';
import type { Test, Value } from './expressions.ts';
import type { Inserter } from './inserter.ts';

/** A design, compiled: everything is loaded and checked, and nothing in it changes while documents are drawn. */
export interface Design extends Pick<DesignSettings, 'collate' | 'duplex'> {
  readonly main: PageDesign;
  readonly cover: readonly PageDesign[];
  readonly back: readonly PageDesign[];
  readonly appendix: readonly PageDesign[];
  /** Absent unless it is a multi-part set. */
  readonly parts?: readonly { readonly name: Template; readonly wanted: Test }[];
  readonly fields: readonly Field[];
  readonly variables: readonly Variable[];
  readonly codes?: Codes;
  readonly inserter?: Inserter;
  readonly needs: Readonly<Needs>;
}

export interface PageDesign extends PageSize {
  readonly wanted: Test;
  readonly draw: Draw;
}

interface Variable {
  readonly name: string;
  readonly scope: 'document' | 'page';
  readonly start: Value;
}
