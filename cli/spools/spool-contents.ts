import { countOf } from '../../shared/base/text/count-of.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import type { Spool } from '../../shared/input/spool/read-spool.ts';
import { COURIER_PITCH } from '../../shared/page/drawing/font.ts';
import { Omissions } from '../../shared/page/model/omissions.ts';
import type { Page } from '../../shared/page/model/page.ts';

/** What an AFP spool holds besides its pages. Each is present only where there is some. */
export interface Contents {
  readonly groups?: { readonly count: number; readonly first: readonly GroupSummary[] };
  readonly tags?: readonly TagSummary[];
  readonly resources?: readonly string[];
  readonly fonts?: readonly string[];
  readonly missing?: readonly string[];
  /** How to get the host's own columns, where the first page is all of one pitch. */
  readonly gridAdvice?: string;
}

interface GroupSummary {
  readonly name: string;
  readonly number: number;
  readonly level: number;
  readonly pages: [first: number, last: number];
}

interface TagSummary {
  readonly name: string;
  pages: number;
  /** The first few that differ. */
  readonly values: string[];
}

const MOST = { groups: 10, tags: 100, values: 3 };

export class ContentsSurvey {
  readonly #groups = new Map<number, GroupSummary>();
  readonly #tags = new Map<string, TagSummary>();
  readonly #omissions = new Omissions();
  #groupCount = 0;
  #lastGroup = 0;
  #gridAdvice: string | undefined;

  add(page: Page, pageNumber: number): void {
    this.#omissions.add(page, pageNumber);
    if (pageNumber === 1) this.#gridAdvice = gridAdvice(page);
    for (const [depth, { name, number }] of (page.groups ?? []).entries()) {
      const known = this.#groups.get(number);
      if (known) known.pages[1] = pageNumber;
      if (number <= this.#lastGroup) continue;
      this.#lastGroup = number;
      if (++this.#groupCount <= MOST.groups)
        this.#groups.set(number, { name, number, level: depth + 1, pages: [pageNumber, pageNumber] });
    }
    const counted = new Set<string>();
    for (const { name, value } of page.tags ?? []) {
      const tag = this.#tags.get(name) ?? { name, pages: 0, values: [] };
      if (this.#tags.size < MOST.tags) this.#tags.set(name, tag);
      if (!counted.has(name)) tag.pages++;
      counted.add(name);
      if (tag.values.length < MOST.values && !tag.values.includes(value)) tag.values.push(value);
    }
  }

  finish({ contents }: Spool): Contents {
    const some = <Item>(items: Iterable<Item> = []): Item[] | undefined => {
      const all = [...items];
      return all.length > 0 ? all : undefined;
    };
    const first = some(this.#groups.values());
    return {
      groups: first && { count: this.#groupCount, first },
      tags: some(this.#tags.values()),
      resources: some(contents.get('resources')),
      fonts: some(contents.get('fonts')),
      missing: some(this.#omissions.messages()),
      gridAdvice: this.#gridAdvice,
    };
  }
}

function gridAdvice({ composition, form }: Page): string | undefined {
  const fonts = composition?.grid ? composition.fonts : [];
  const pitches = new Set(
    fonts.map(({ family, size }) =>
      family === 'Courier' ? Number((72 / size / COURIER_PITCH).toFixed(1)) : 0,
    ),
  );
  const [pitch] = pitches;
  if (!pitch || pitches.size > 1 || pitch === form?.charactersPerInch) return undefined;
  return `Page 1 is all at ${pitch} characters to the inch. For the host's own columns, at 6 lines to the inch, give --grid ${pitch}x6.`;
}

export function describeContents({
  groups,
  tags,
  resources,
  fonts,
  missing,
  gridAdvice,
}: Contents): string[] {
  const section = (title: string, lines: readonly string[] | undefined): string[] =>
    lines ? [`${title}\n${lines.join('\n').replace(/^/gm, '  ')}`] : [];
  const table = (heads: string[], rows: string[][] | undefined): string[] | undefined =>
    rows && [inColumns([heads, ...rows])];
  const groupRows = groups?.first.map(({ name, number, level, pages }) => [
    `${number}`,
    `${level}`,
    name,
    [...new Set(pages)].join('-'),
  ]);
  const tagRows = tags?.map(({ name, pages, values }) => [
    name,
    `${pages}`,
    values.map((value) => `"${value}"`).join(', '),
  ]);
  return [
    ...section(
      `${countOf(groups?.count ?? 0, 'page group')}:`,
      table(['NUMBER', 'LEVEL', 'NAME', 'PAGES'], groupRows),
    ),
    ...section('Index tags:', table(['TAG', 'PAGES', 'FIRST VALUES'], tagRows)),
    ...section('Resources:', resources),
    ...section('Fonts:', fonts),
    ...section('Missing or not drawn:', missing),
    ...(gridAdvice ? [gridAdvice] : []),
  ];
}

/** What follows a page's heading. */
export function describeIndex({ groups = [], tags = [] }: Page): string {
  return [
    ...groups.map(({ name, number }) => `\n  group ${number}: ${name}`),
    ...tags.map(({ name, value }) => `\n  tag ${name}: ${value}`),
  ].join('');
}
