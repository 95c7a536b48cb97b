import { countOf } from '../../base/text/count-of.ts';
import { asPrinted } from '../../output/as-printed/as-printed.ts';
import type { OutputSource } from '../../output/formats/output.ts';
import type { Sheet } from '../../page/drawing/sheet.ts';
import type { Page } from '../../page/model/page.ts';
import type { CoverSettings } from './bundle-settings.ts';

export interface BundlePart {
  readonly source: OutputSource;
  readonly sheets: number;
  /** The spool that it came from. */
  readonly spool: string;
}

export interface BundleFacts
  extends Pick<OutputSource, 'title' | 'name' | 'values' | 'receivedAt' | 'secrets' | 'warn'> {
  readonly destination: string;
  readonly day: string;
  readonly cover: CoverSettings;
}

const WIDTH = 80;
const SLIP_ROWS = 48;
const COVER_FORM = { lines: 66, columns: WIDTH };

/** Several documents as one: a bookmark for each, and the packing slip and banners that the settings ask for. */
export function bundleSource(parts: readonly BundlePart[], facts: BundleFacts): OutputSource {
  const { slip, banners, duplex } = facts.cover;
  async function* sheets(ofPart = (part: OutputSource) => part.sheets()): AsyncGenerator<Sheet> {
    if (slip) yield* section('Packing slip', coverSheets(slipPages(parts, facts)), duplex);
    for (const [index, part] of parts.entries()) {
      if (banners)
        yield* section(
          part.source.title,
          coverSheets([bannerPage(part, index + 1, parts.length, facts)]),
          duplex,
        );
      yield* section(part.source.title, ofPart(part.source), duplex);
    }
  }
  async function* pages(): AsyncGenerator<Page> {
    for (const { source } of parts) yield* source.pages();
  }
  return { ...facts, parts: parts.map(({ source }) => source), sheets, pages };
}

async function* section(title: string, sheets: AsyncIterable<Sheet>, duplex = false): AsyncGenerator<Sheet> {
  let count = 0;
  let last: Sheet | undefined;
  for await (const sheet of sheets) {
    const own = (sheet.bookmarks ?? []).map((path) => [title, ...path]);
    yield { ...sheet, bookmarks: count++ === 0 ? [[title], ...own] : own };
    last = sheet;
  }
  if (duplex && last && count % 2 === 1) yield { width: last.width, height: last.height, operations: [] };
}

const coverSheets = (pages: readonly Page[]): AsyncIterable<Sheet> =>
  asPrinted(pages, { orientation: 'portrait' });

function coverPage(heading: string, lines: readonly string[]): Page {
  const fitted = [heading, '', ...lines].map((line) =>
    line
      .replace(/\p{Cc}/gu, ' ')
      .slice(0, WIDTH)
      .trimEnd(),
  );
  return {
    lines: fitted,
    form: COVER_FORM,
    styles: [{ line: 1, column: 1, length: WIDTH, bold: true, underline: true }],
  };
}

function slipPages(parts: readonly BundlePart[], { title, destination, day }: BundleFacts): Page[] {
  const row = (number: string, what: string, spool: string, pages: string): string =>
    `${number.padStart(5)}  ${what.slice(0, 40).padEnd(42)}${spool.slice(0, 22).padEnd(24)}${pages.padStart(7)}`;
  const rows = parts.map(({ source, spool, sheets }, index) =>
    row(`${index + 1}`, source.title, spool, `${sheets}`),
  );
  const size = `${countOf(parts.length, 'document')}, ${countOf(
    parts.reduce((sum, { sheets }) => sum + sheets, 0),
    'page',
  )}`;
  const head = [
    `For:      ${destination}`,
    `Date:     ${day}`,
    `Contents: ${size}`,
    '',
    row('No.', 'Document', 'Spool', 'Pages'),
    '',
  ];
  return Array.from({ length: Math.ceil(rows.length / SLIP_ROWS) }, (_, page) =>
    coverPage(`PACKING SLIP: ${title}`, [...head, ...rows.slice(page * SLIP_ROWS, (page + 1) * SLIP_ROWS)]),
  );
}

function bannerPage(
  { source, spool, sheets }: BundlePart,
  number: number,
  count: number,
  { destination }: BundleFacts,
): Page {
  const band = Array.from({ length: 3 }, () => '*'.repeat(WIDTH));
  const facts = [
    `For:      ${destination}`,
    `Document: ${number} of ${count}`,
    `Spool:    ${spool}`,
    `Pages:    ${sheets}`,
  ];
  return coverPage(source.title, [...band, '', ...facts, '', ...band]);
}
