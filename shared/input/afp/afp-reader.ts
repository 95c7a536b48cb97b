import { withOmission } from '../../page/model/omissions.ts';
import type { Page } from '../../page/model/page.ts';
import { hex } from '../reading/findings.ts';
import type { ReadContext } from '../reading/format-reader.ts';
import { LinePages } from './lines/line-pages.ts';
import { LINE_RECORD } from './lines/record-cutter.ts';
import { OBJECT_KINDS } from './objects/place-object.ts';
import { PageMaker } from './pages/page-maker.ts';
import { Library, titleOf, Unusable, unwrap } from './resources/library.ts';
import type { ResourceFolder } from './resources/resource-folder.ts';
import { resourcePages } from './resources/resource-pages.ts';
import { BEGIN, END, FIELD, KIND } from './structure/field-ids.ts';
import { nameText } from './structure/parameters.ts';
import type { StructuredField } from './structure/structured-fields.ts';
import { isStructure, kindOf, type Part, type Structure, StructureBuilder } from './structure/structures.ts';

export interface AfpFile {
  readonly folder?: ResourceFolder;
  readonly isComposite: boolean;
  /** The line records among its first bytes. */
  readonly sampleLines: readonly Buffer[];
}

/** What may stand among line records, to be drawn on their page. */
const ON_LINE_PAGES: readonly number[] = [FIELD.IPS, FIELD.IPO, FIELD.IOB, FIELD.PTX];
const CUT_SHORT =
  'The file ends here without closing its document, so pages may be missing. Transfer it again.';
const IS_FILLER = (byte: number): boolean => byte <= 0x20 || byte === 0x40;

/** Follows a print file from field to field, and gives its pages. */
export class AfpReader {
  readonly #context: ReadContext;
  readonly #file: AfpFile;
  readonly #builder: StructureBuilder;
  readonly #maker: PageMaker;
  #library: Library;
  #lines: LinePages | undefined;
  #definition: Structure | undefined;
  /** The form definition is chosen at the first need, when the resources before it have been read. */
  #hasPaper = false;
  #inDocument = false;
  #inResources = false;
  /** It holds for every page from here on. */
  #omission: string | undefined;
  /** The last page waits, in case the file turns out to be cut short after it. */
  readonly #pages: Page[] = [];

  constructor(context: ReadContext, file: AfpFile) {
    this.#context = context;
    this.#file = file;
    this.#builder = new StructureBuilder(context.findings);
    this.#maker = new PageMaker(context, file.isComposite);
    this.#library = new Library(context.findings, file.folder);
  }

  get lineEncoding(): string | undefined {
    return this.#lines?.encoding;
  }

  async *read(fields: Iterable<StructuredField>): AsyncGenerator<Page> {
    const parts: Part[] = [];
    for (const field of fields) {
      if (field.id === LINE_RECORD) await this.#lineRecord(field);
      else this.#builder.add(field, parts);
      if (parts.length > 0) for (const part of parts.splice(0)) await this.#take(part);
      while (this.#pages.length > 1) yield this.#pages.shift() as Page;
    }
  }

  async *finish(): AsyncGenerator<Page> {
    const { findings } = this.#context;
    const { unfinished } = this.#builder;
    if (unfinished)
      throw findings.cutOff(unfinished.offset, kindOf(unfinished) === KIND.page ? 'a page' : 'a resource');
    const loose = this.#lines ? [] : this.#library.inline;
    await this.#endLinePage();
    if (findings.page === 1) {
      for (const page of resourcePages(loose, findings))
        yield* await this.#maker.composed(page, this.#library);
    }
    const last = this.#pages.pop();
    yield* this.#pages;
    if (last)
      yield withOmission(last, this.#inDocument || this.#maker.index.isInGroup ? CUT_SHORT : undefined);
  }

  async #take(part: Part): Promise<void> {
    const { index, paper } = this.#maker;
    const kind = kindOf(part);
    if (part.id === FIELD.TLE) return this.#lines?.isOpen ? this.#lines.add(part) : index.tagAhead(part);
    const isObject = isStructure(part) && (kind === KIND.text || OBJECT_KINDS.includes(kind));
    const hasLines = this.#lines !== undefined || this.#file.sampleLines.length > 0;
    if (hasLines && !this.#inResources && (isObject || ON_LINE_PAGES.includes(part.id)))
      return (await this.#linePages(part)).add(part);

    await this.#endLinePage();
    if (isStructure(part)) await this.#takeStructure(part);
    else if (part.id >> 8 === BEGIN || part.id >> 8 === END) this.#bracket(part, part.id >> 8 === BEGIN);
    else if (part.id === FIELD.IMM) {
      await this.#loadPaper();
      paper.invoke(part.data);
    } else if (part.id === FIELD.IDM) {
      const warning = 'A change of page format starts a new page, but no page definition is applied.';
      this.#context.findings.count(warning, nameText(part.data.subarray(0, 8)));
    } else if (ON_LINE_PAGES.includes(part.id) || part.id === FIELD.IPG) this.#stray(part);
  }

  async #takeStructure(structure: Structure): Promise<void> {
    const kind = kindOf(structure);
    if (kind === KIND.page) {
      await this.#loadPaper();
      this.#keep(await this.#maker.composed(structure, this.#library));
    } else if (kind === KIND.mediumMap || kind === KIND.masterEnvironment) {
      await this.#loadPaper();
      this.#maker.paper.meet(structure);
    } else if (kind !== KIND.index && kind !== KIND.resourceEnvironment) {
      const isContent = kind === KIND.text || (OBJECT_KINDS.includes(kind) && kind !== KIND.container);
      if (isContent && this.#inDocument && !this.#inResources) this.#stray(structure);
      const resource = unwrap(structure);
      if (!resource) return;
      this.#library.add(resource);
      if (kindOf(resource.structure) === KIND.formDefinition) {
        this.#definition = resource.structure;
        this.#hasPaper = false;
      } else if (kindOf(resource.structure) === KIND.pageDefinition)
        this.#omission = `The compiled ${titleOf(KIND.pageDefinition, resource.name)} is not applied. Have the host compose the pages (ACIF), or send plain line data and use its PPFA source as the design.`;
    }
  }

  #bracket(field: StructuredField, begins: boolean): void {
    const { index } = this.#maker;
    const kind = kindOf(field);
    if (kind === KIND.resourceGroup) this.#inResources = begins;
    else if (kind === KIND.pageGroup) {
      if (begins) index.beginGroup(field);
      else index.endGroup();
    } else if (kind === KIND.document) {
      index.newDocument(begins ? field.data : undefined);
      this.#inDocument = begins;
      this.#hasPaper = false;
    } else if (begins) {
      // One print file must not borrow another's resources.
      this.#library = new Library(this.#context.findings, this.#file.folder);
      this.#definition = undefined;
    }
  }

  async #loadPaper(): Promise<void> {
    if (this.#hasPaper) return;
    this.#hasPaper = true;
    const name = this.#context.settings.formDefinition;
    try {
      this.#maker.paper.start(
        name ? await this.#library.require(KIND.formDefinition, name) : this.#definition,
      );
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      this.#omission = error.message;
    }
  }

  async #lineRecord(record: StructuredField): Promise<void> {
    const { unfinished } = this.#builder;
    const isComposed = unfinished !== undefined || this.#inResources || (this.#inDocument && !this.#lines);
    const isFiller = record.data.every(IS_FILLER);
    if (isFiller && (isComposed || (!this.#lines && this.#file.sampleLines.length === 0))) return;
    if (unfinished) {
      throw this.#context.findings.faultAt(
        record.offset,
        `a structured field should start here, not ${hex(...record.data.subarray(0, 4))}. The length of the one before is wrong, or the file was changed on its way. Transfer it as binary.`,
      );
    }
    (await this.#linePages(record)).record(record);
    await this.#takeLinePages();
  }

  async #linePages(first: Part): Promise<LinePages> {
    const { sampleLines } = this.#file;
    this.#lines ??= await LinePages.open(sampleLines.length > 0 ? sampleLines : [first.data], this.#context);
    return this.#lines;
  }

  async #endLinePage(): Promise<void> {
    this.#lines?.endPage();
    await this.#takeLinePages();
  }

  async #takeLinePages(): Promise<void> {
    for (const lined of this.#lines?.ready.splice(0) ?? []) {
      await this.#loadPaper();
      this.#keep(await this.#maker.lined(lined, this.#library));
    }
  }

  #keep(pages: readonly Page[]): void {
    for (const page of pages) this.#pages.push(withOmission(page, this.#omission));
  }

  /** Content outside any page is what is left of one whose begin field is damaged. */
  #stray({ offset }: Part): never {
    throw this.#context.findings.faultAt(
      offset,
      'text or a picture stands outside any page. Transfer the file again, as binary.',
    );
  }
}
