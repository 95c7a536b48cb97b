import { parseHostNumber, readingsOf } from '../../base/values/host-number.ts';
import type { Page } from '../../page/model/page.ts';
import type { Field } from './field.ts';
import { rivalAmong } from './repeated-label.ts';

/** A second value in one document, of a field that decides the recipient. */
export interface Rival {
  readonly field: string;
  readonly page: number;
  /** Set when it stands on a page that also has the document's own value. */
  readonly line?: number;
  readonly value: string;
}

/** The values of some fields over a run of pages: a document's, or the whole spool's. */
export class FieldValues {
  readonly values: Record<string, string>;
  /** Set when a total met something that is not a number, and so is wrong. */
  fault: string | undefined;
  /** The first for each field. */
  rivals: Rival[] | undefined;
  readonly #fields: readonly Field[];
  #pages = 0;

  constructor(fields: readonly Field[]) {
    this.#fields = fields;
    this.values = Object.fromEntries(fields.map(({ name, settings }) => [name, settings.total ? '0' : '']));
  }

  add(page: Page, number: number): void {
    this.#pages++;
    for (const field of this.#fields) {
      if (field.settings.total) this.#addUp(field, field.read(page), number);
      else if (this.#wants(field)) this.values[field.name] = field.read(page);
      if (field.addresses && !field.settings.total) this.#compare(field, page, number);
    }
  }

  #compare({ name, read, repeats }: Field, page: Page, number: number): void {
    const value = read(page);
    if (value === '' || this.rivals?.some(({ field }) => field === name)) return;
    const rival = value === this.values[name] ? rivalAmong(repeats?.(page) ?? [], value) : { value };
    if (rival) this.rivals = [...(this.rivals ?? []), { field: name, page: number, ...rival }];
  }

  #wants({ name, settings: { page } }: Field): boolean {
    if (page === undefined) return this.values[name] === '';
    return page === 'last' || this.#pages === (page === 'first' ? 1 : page);
  }

  #addUp(field: Field, text: string, number: number): void {
    const { name, description, decimalMark } = field;
    if (text === '') return;
    const amount = parseHostNumber(text, { decimalMark });
    if (amount) this.values[name] = amount.plus(this.values[name] ?? 0).toFixed();
    else
      this.fault ??= `${description} is a total, but on page ${number} it is "${text}", ${whyNoAmount(field, text)}`;
  }
}

function whyNoAmount({ decimalMark, settings }: Field, text: string): string {
  // A job without documents starts over when it is released. A document's fields are read only once.
  const then =
    settings.scope === 'job'
      ? 'release the job'
      : 'upload the spool again: a release does not read fields again';
  if (readingsOf(text, decimalMark).length > 1)
    return `which could be read in two ways. Set "decimalMark" and publish, then ${then}.`;
  const mark = decimalMark && readingsOf(text).length > 0 ? ` with the decimal mark "${decimalMark}"` : '';
  return `which is not a number${mark}. Check the spool and the field's position.`;
}
