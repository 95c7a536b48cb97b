import { parseHostNumber } from '../../base/values/host-number.ts';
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

  #addUp({ name, description, decimalMark }: Field, text: string, number: number): void {
    if (text === '') return;
    const amount = parseHostNumber(text, { decimalMark });
    if (amount) this.values[name] = amount.plus(this.values[name] ?? 0).toFixed();
    else
      this.fault ??= `${description} is a total, but on page ${number} it is "${text}", which is not clearly a number. Is "decimalMark" set?`;
  }
}
