import type { ConfigFiles } from '../../base/settings/config-files.ts';
import type { Place } from '../../base/settings/place.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import type { Sheet } from '../../page/drawing/sheet.ts';
import type { Page } from '../../page/model/page.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { FieldSettings } from '../../split/fields/field.ts';
import type { ExtractSettings } from '../exports/extract-settings.ts';

/** One document, or a group of them, ready to be written in any format. */
export interface OutputSource {
  readonly title: string;
  /** A file name without its extension. */
  readonly name: string;
  readonly values: Values;
  /** The documents of a group, each with its own values. */
  readonly parts?: readonly OutputSource[] | undefined;
  /** A group takes the sheets of its parts from `ofPart`, where that is given. */
  sheets(ofPart?: (part: OutputSource) => AsyncIterable<Sheet>): AsyncIterable<Sheet>;
  pages(): AsyncIterable<Page>;
  /** The spool's bytes. Absent unless the document is the whole spool. */
  readonly original?: (() => AsyncIterable<Uint8Array>) | undefined;
  readonly receivedAt: string;
  readonly secrets: Secrets;
  warn(message: string): void;
}

export type Writer = (source: OutputSource) => AsyncIterable<Uint8Array>;

/** What a delivery sends. */
export interface Output {
  /** Equal for entries that give a document the same bytes, and so may share a bundle. It holds no password. */
  readonly signature: string;
  /** Without the dot. */
  readonly extension: string;
  readonly contentType: string;
  /** It is made from sheets, and not straight from pages. */
  readonly isLaidOut?: boolean | undefined;
  /** The passwords that come from a document's values. Throws `Hold`. */
  ownPasswords(values: Values): string[];
  /** It may throw `Hold` at any point; what it gave until then must be discarded. */
  write(source: OutputSource): AsyncIterable<Uint8Array>;
}

export interface OutputContext {
  /** The `deliver` entry. */
  readonly place: Place;
  readonly vocabulary: Vocabulary;
  readonly files: ConfigFiles;
  readonly report: {
    readonly name: string;
    readonly extract?: ExtractSettings | undefined;
    readonly place?: Place;
    readonly fields?: Readonly<Record<string, FieldSettings>>;
  };
}
