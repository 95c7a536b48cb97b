import type { Findings } from '../../reading/findings.ts';
import { MAX_NESTING, MAX_STRUCTURE_BYTES, MAX_STRUCTURE_FIELDS } from '../afp-limits.ts';
import { BEGIN, END, FIELD, KIND } from './field-ids.ts';
import type { StructuredField } from './structured-fields.ts';

/** A begin field, with all that stands between it and its end field. */
export interface Structure extends StructuredField {
  readonly parts: Part[];
  /** Of all the data in it. */
  size: number;
}

export type Part = StructuredField | Structure;

/** These hold any number of pages, so their begin and end fields are passed on as they come. */
const STREAMED: readonly number[] = [KIND.printFile, KIND.document, KIND.pageGroup, KIND.resourceGroup];
/** None of these stands within a page, so a page that is still open has lost its end field. */
const AFTER_A_PAGE: readonly number[] = [KIND.page, KIND.pageGroup, KIND.document];

export const isStructure = (part: Part): part is Structure => 'parts' in part;
export const kindOf = ({ id }: Part): number => id & 0xff;

export function structuresIn({ parts }: Structure, kind?: number): Structure[] {
  return parts.filter(isStructure).filter((part) => kind === undefined || kindOf(part) === kind);
}

/** Its own fields, with those of its environment groups in their place. */
export function fieldsIn({ parts }: Structure): StructuredField[] {
  return parts.flatMap((part) => (!isStructure(part) ? part : isEnvironment(part) ? fieldsIn(part) : []));
}

export function isEnvironment(part: Part): boolean {
  const kind = kindOf(part);
  return kind === KIND.activeEnvironment || kind === KIND.objectEnvironment || kind === KIND.formEnvironment;
}

export function allData(fields: readonly Part[], id: number): Buffer[] {
  return fields.filter((field) => field.id === id).map(({ data }) => data);
}

export function firstData(fields: readonly Part[], id: number): Buffer | undefined {
  return fields.find((field) => field.id === id)?.data;
}

/** Data that is too long for one field runs on in the next. */
export function joinedData(fields: readonly Part[], id: number): Buffer {
  const pieces = allData(fields, id);
  return pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
}

/** Gathers fields into pages and resources. */
export class StructureBuilder {
  readonly #findings: Findings;
  readonly #open: Structure[] = [];
  #fields = 0;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  /** The page or resource that has begun and not ended. */
  get unfinished(): Structure | undefined {
    return this.#open[0];
  }

  /** Adds to `done` what this field completes. */
  add(field: StructuredField, done: Part[]): void {
    if (field.id === FIELD.NOP) return;
    const [type, kind] = [field.id >> 8, kindOf(field)];
    const isBracket = type === BEGIN || type === END;
    const open = this.#open;
    const endsPage = isBracket && AFTER_A_PAGE.includes(kind) && !(type === END && kind === KIND.page);
    if (endsPage && open[0] && kindOf(open[0]) === KIND.page) done.push(open.splice(0)[0] as Structure);

    if (open.length === 0 && (!isBracket || STREAMED.includes(kind))) done.push(field);
    else if (type === END) {
      // Some producers leave out inner end fields, and some write one too many.
      const at = open.findLastIndex((structure) => kindOf(structure) === kind);
      const [closed] = at < 0 ? [] : open.splice(at);
      if (closed && at === 0) done.push(closed);
    } else this.#addPart(field, type === BEGIN);
  }

  #addPart(field: StructuredField, begins: boolean): void {
    const { id, data, offset } = field;
    const open = this.#open;
    const structure = begins ? { id, data, offset, parts: [], size: 0 } : undefined;
    this.#fields = open.length === 0 ? 0 : this.#fields + 1;
    open.at(-1)?.parts.push(structure ?? field);
    if (structure && open.push(structure) > MAX_NESTING) throw nestedTooDeep(offset, this.#findings);
    for (const outer of open) outer.size += data.length;
    const outermost = open[0] as Structure;
    if (outermost.size > MAX_STRUCTURE_BYTES || this.#fields > MAX_STRUCTURE_FIELDS) {
      throw this.#findings.faultAt(
        outermost.offset,
        `the page or resource that starts here is past the limit of ${MAX_STRUCTURE_BYTES / 2 ** 20} MB or ` +
          `${MAX_STRUCTURE_FIELDS} structured fields. Have the host write it smaller.`,
      );
    }
  }
}

export function nestedTooDeep(offset: number, findings: Findings): Error {
  return findings.faultAt(
    offset,
    `begin fields are nested past the limit of ${MAX_NESTING}. Their end fields are probably missing.`,
  );
}
