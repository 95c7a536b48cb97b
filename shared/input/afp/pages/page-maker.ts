import { withOmission } from '../../../page/model/omissions.ts';
import type { Page, Tag } from '../../../page/model/page.ts';
import type { ReadContext } from '../../reading/format-reader.ts';
import { MAX_PAGE_CHARACTERS, MAX_PAGE_MARKS } from '../afp-limits.ts';
import { drawLinePage } from '../lines/draw-line-page.ts';
import type { LinePage } from '../lines/line-pages.ts';
import type { Library } from '../resources/library.ts';
import { FIELD } from '../structure/field-ids.ts';
import { fieldsIn, type Part, type Structure } from '../structure/structures.ts';
import { drawPage } from './draw-content.ts';
import { Drawing, Overfull } from './drawing.ts';
import type { Scope } from './environment.ts';
import { finishPage } from './finish-page.ts';
import { layOnSheet } from './lay-on-sheet.ts';
import type { Side } from './medium-map.ts';
import { PageIndex } from './page-index.ts';
import { PaperPath } from './paper-path.ts';

/** Makes pages: each on its side of the paper, with its groups and tags. */
export class PageMaker {
  readonly index: PageIndex;
  readonly paper: PaperPath;
  readonly #context: ReadContext;
  readonly #scope: Omit<Scope, 'library' | 'suppressed'>;

  constructor(context: ReadContext, isComposite: boolean) {
    const { findings, settings } = context;
    const encoding = settings.encoding === undefined ? undefined : String(settings.encoding);
    this.#context = context;
    this.#scope = { findings, encoding, isComposite, depth: 0 };
    this.index = new PageIndex(findings, encoding);
    this.paper = new PaperPath(findings);
  }

  /** The page, with any constant sides that the form definition puts around it. */
  composed(page: Structure, library: Library): Promise<Page[]> {
    return this.#make(page.offset, fieldsIn(page), library.within(page), async (side, scope) =>
      this.#finish(await drawPage(page, scope), side, scope, page.offset),
    );
  }

  /** A page of line data stays one, unless something is drawn on it. */
  lined(lined: LinePage, library: Library): Promise<Page[]> {
    const parts = lined.parts.map(([part]) => part);
    return this.#make(lined.offset, parts, library, async (side, scope) => {
      const page = withOmission(lined.page, lined.omission);
      const overlays = side.overlays.length + this.paper.map.pageOverlays.length;
      if (overlays === 0 && parts.every(({ id }) => id === FIELD.TLE)) return page;
      const sheet = await layOnSheet(await drawLinePage(lined, scope), side, this.paper.map, scope);
      return withDrawing(page, sheet, lined.offset);
    });
  }

  async #make(
    offset: number,
    fields: readonly Part[],
    library: Library,
    draw: (side: Side, scope: Scope) => Promise<Page>,
  ): Promise<Page[]> {
    const own: Tag[] = [];
    for (const field of fields) if (field.id === FIELD.TLE) own.push(await this.index.read(field));
    const index = this.index.forPage(own, offset);
    const { constants, side } = this.paper.advance();
    const back = this.paper.constantBack();
    const pages: Page[] = [];
    try {
      for (const one of [...constants, side, ...(back ? [back] : [])]) {
        const scope = { ...this.#scope, library, suppressed: one.suppressed };
        const page = await (one === side
          ? draw(one, scope)
          : this.#finish(new Drawing(), one, scope, offset));
        pages.push(withOmission(Object.assign(page, index), this.paper.omission));
        this.#context.findings.page++;
      }
    } catch (error) {
      if (!(error instanceof Overfull)) throw error;
      throw this.#context.findings.faultAt(
        offset,
        `the page that starts here is past the limit of ${MAX_PAGE_MARKS} marks or ${MAX_PAGE_CHARACTERS} characters.`,
      );
    }
    return pages;
  }

  async #finish(drawing: Drawing, side: Side, scope: Scope, offset: number): Promise<Page> {
    const { settings, findings } = this.#context;
    return finishPage(await layOnSheet(drawing, side, this.paper.map, scope), offset, settings, findings);
  }
}

/** The grid stays that of the line data. Text from overlays and objects follows it, a line for each piece. */
function withDrawing(
  page: Page,
  { width, height, marks, fonts, resources, omissions }: Drawing,
  offset: number,
): Page {
  const lines = [...page.lines];
  for (const mark of marks) if (mark.kind === 'text' && mark.line === 0) mark.line = lines.push(mark.text);
  return [...omissions].reduce(withOmission, {
    ...page,
    lines,
    composition: { width, height, marks, fonts, offset },
    resources: [...resources.values()],
  });
}
