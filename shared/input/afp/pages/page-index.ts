import type { Page, PageGroup, Tag } from '../../../page/model/page.ts';
import type { Findings } from '../../reading/findings.ts';
import { MAX_NESTING, MAX_PAGE_TAGS } from '../afp-limits.ts';
import { type Decode, encodingOfNumber, loadEncoding } from '../fonts/encodings.ts';
import {
  ccsidIn,
  findTriplet,
  looksAscii,
  NAME,
  nameBytes,
  nameOf,
  nameText,
  TRIPLET,
  tripletsOf,
} from '../structure/parameters.ts';
import type { StructuredField } from '../structure/structured-fields.ts';
import { nestedTooDeep } from '../structure/structures.ts';

interface OpenGroup extends PageGroup {
  /** Those that pages have had already. */
  tags: Tag[];
}

/** The page groups that are open, and the index tags that the next page gets. */
export class PageIndex {
  readonly #findings: Findings;
  readonly #spoolEncoding: string | undefined;
  readonly #decoders = new Map<string, Promise<Decode>>();
  readonly #groups: OpenGroup[] = [];
  #count = 0;
  /** Since the last page or group boundary. */
  #fresh: Tag[] = [];
  #documentCcsid: number | undefined;

  constructor(findings: Findings, spoolEncoding?: string) {
    this.#findings = findings;
    this.#spoolEncoding = spoolEncoding;
  }

  get isInGroup(): boolean {
    return this.#groups.length > 0;
  }

  /** No group and no tag outlives its document. `data` is that of a begin-document field. */
  newDocument(data: Buffer = Buffer.alloc(0)): void {
    this.#dropFresh();
    this.#groups.length = 0;
    this.#documentCcsid = ccsidIn(tripletsOf(data, 10));
  }

  beginGroup({ data, offset }: StructuredField): void {
    if (this.isInGroup) this.#settle();
    if (this.#groups.push({ name: nameOf(data), number: ++this.#count, tags: [] }) > MAX_NESTING)
      throw nestedTooDeep(offset, this.#findings);
  }

  endGroup(): void {
    this.#dropFresh();
    this.#groups.pop();
  }

  /** A tag between pages is for the rest of its group. Outside any group, it is for the next page alone. */
  async tagAhead(field: StructuredField): Promise<void> {
    this.#fresh.push(await this.read(field));
    this.#checkCount(this.#fresh.length, field.offset);
  }

  /** `own` are the tags within the page. */
  forPage(own: readonly Tag[], offset: number): Pick<Page, 'tags' | 'groups'> {
    const loose = this.isInGroup ? [] : this.#fresh.splice(0);
    this.#settle();
    const tags = [...own, ...loose, ...this.#groups.toReversed().flatMap((group) => group.tags)];
    this.#checkCount(tags.length, offset);
    return {
      tags: tags.length > 0 ? tags : undefined,
      groups: this.isInGroup ? this.#groups.map(({ name, number }) => ({ name, number })) : undefined,
    };
  }

  async read({ data }: StructuredField): Promise<Tag> {
    const triplets = tripletsOf(data, 0);
    const name = nameBytes(triplets, NAME.attribute) ?? Buffer.alloc(0);
    const value = findTriplet(triplets, TRIPLET.attributeValue)?.subarray(2) ?? Buffer.alloc(0);
    // The name shows whether a producer writes ASCII without saying so; a value of digits or dots would not.
    const unstated = looksAscii(name) ? '1252' : (encodingOfNumber(this.#documentCcsid ?? 0) ?? '500');
    const stated = encodingOfNumber(ccsidIn(triplets) ?? 0);
    const encoding = stated ?? (unstated === '500' ? this.#spoolEncoding : undefined) ?? unstated;
    const decoder = this.#decoders.get(encoding) ?? loadEncoding(encoding);
    this.#decoders.set(encoding, decoder);
    const decode = await decoder;
    // An encoding triplet applies only to what follows it.
    const namedFirst = triplets[0]?.id === TRIPLET.name && stated !== undefined;
    return { name: namedFirst ? nameText(name) : decode(name).trim(), value: decode(value).trim() };
  }

  /** A new value for a name replaces the one that earlier pages of the group had. */
  #settle(): void {
    const group = this.#groups.at(-1);
    if (!group || this.#fresh.length === 0) return;
    const fresh = this.#fresh.splice(0);
    group.tags = [...group.tags.filter(({ name }) => !fresh.some((tag) => tag.name === name)), ...fresh];
  }

  #dropFresh(): void {
    for (const { name } of this.#fresh.splice(0))
      this.#findings.count('Index tags that no page of their group follows belong to no page.', name);
  }

  #checkCount(count: number, offset: number): void {
    if (count > MAX_PAGE_TAGS)
      throw this.#findings.faultAt(offset, `a page has more than the limit of ${MAX_PAGE_TAGS} index tags.`);
  }
}
