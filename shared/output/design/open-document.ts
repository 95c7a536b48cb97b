import { Hold } from '../../base/faults/hold.ts';
import type { Values } from '../../base/templates/template.ts';
import { countOf } from '../../base/text/count-of.ts';
import type { Page } from '../../page/model/page.ts';
import type { Field } from '../../split/fields/field.ts';
import { Paints } from '../composition/draw-composition.ts';
import type { LayoutInput } from '../layout/layout-input.ts';
import type { Session } from './canvas.ts';
import { decodePages } from './codes/decode-pages.ts';
import type { Design } from './design.ts';

/** A document with a table is held in memory while it is laid out. */
const MAX_REFLOWED_PAGES = 5000;
const NO_PAGE: Page = { lines: [] };

/** What one page of the output is drawn from. */
export interface PageData {
  readonly source: Page;
  readonly values: Values;
}

export interface OpenDocument {
  readonly session: Session;
  /** What the document has before its first page is drawn. */
  readonly first: PageData;
  /** Each call starts again. */
  pages(): AsyncIterable<PageData>;
}

/** Without a table each spool page makes one page, and they stream. With one, the tables decide. */
export async function openDocument(design: Design, input: LayoutInput): Promise<OpenDocument> {
  const { codes, needs, fields } = design;
  const { warn } = input;
  const session: Session = {
    ends: {},
    flowed: new Map(),
    paints: new WeakMap(),
    tracing: input.trace ?? false,
    warn,
  };
  const read = (): AsyncIterable<Page> => {
    if (codes) return decodePages(input.pages(), codes, warn);
    return needs.paints ? withPaints(input.pages(), session) : input.pages();
  };
  const reflows = needs.flows.length > 0;
  if (reflows && input.pageCount > MAX_REFLOWED_PAGES) {
    throw new Hold(
      `The document has ${countOf(input.pageCount, 'page')}; with a table in the design, the limit is ${countOf(MAX_REFLOWED_PAGES, 'page')}. Split the report, or use a loop.`,
      { code: 'limit-exceeded' },
    );
  }

  const kept: Page[] = [];
  const keepsAll = reflows || input.pageCount === 1;
  for await (const page of read()) {
    session.ends.first ??= page;
    session.ends.last = page;
    if (keepsAll) kept.push(page);
    else if (!needs.lastPage) break;
  }
  const { first = NO_PAGE } = session.ends;
  const given = withDocumentFacts(input);
  const valuesOn = (pages: readonly Page[]): Values => ({
    ...given,
    ...Object.fromEntries(fields.map((field) => [field.name, readField(field, pages, session)])),
  });

  let values = valuesOn(reflows ? kept : [first]);
  let count = reflows ? 1 : input.pageCount;
  for (const flow of needs.flows) {
    const { pages, totals } = flow.layOut(kept, values, warn);
    session.flowed.set(flow, pages);
    values = { ...values, documentTotal: totals };
    count = Math.max(count, pages.length);
  }
  const numbered = (source: Page, own: Values, number: number): PageData => {
    const odd = number % 2 === 1;
    return {
      source,
      values: {
        ...own,
        page: { number, count, first: number === 1, last: number === count, odd, even: !odd },
      },
    };
  };

  return {
    session,
    first: numbered(first, values, 1),
    async *pages() {
      let number = 0;
      if (keepsAll) while (number < count) yield numbered(first, values, ++number);
      else for await (const page of read()) yield numbered(page, valuesOn([page]), ++number);
    },
  };
}

async function* withPaints(pages: AsyncIterable<Page>, { paints }: Session): AsyncIterable<Page> {
  for await (const page of pages) {
    if (page.composition) paints.set(page.composition, await Paints.load(page.composition, page.resources));
    yield page;
  }
}

function withDocumentFacts({ values, number, documentCount: count }: LayoutInput): Values {
  const { document } = values;
  if (typeof document !== 'object' || document === null || !('number' in document)) return values;
  return { ...values, document: { ...document, count, first: number === 1, last: number === count } };
}

function readField(field: Field, pages: readonly Page[], { ends }: Session): string {
  const { page: end, required } = field.settings;
  for (const page of end === 'first' || end === 'last' ? [ends[end] ?? NO_PAGE] : pages) {
    const value = field.read(page);
    if (value !== '') return value;
  }
  if (required)
    throw new Hold(`${field.description} is required, but blank. Check its position.`, {
      code: 'field-blank',
    });
  return '';
}
