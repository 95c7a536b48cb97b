import { publishedConfig } from '../../shared/delivery/config/config-versions.ts';
import { originalKey } from '../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import type { Distribution } from '../../shared/delivery/reports/distribution.ts';
import { readSpool } from '../../shared/input/spool/read-spool.ts';
import type { PageRanges } from '../../shared/page/model/page-ranges.ts';
import { PageSpill } from '../../shared/page/model/page-spill.ts';
import { type NumberedPage, numberPages, type PageSource } from '../../shared/page/model/stored-pages.ts';
import type { Home } from '../../shared/ports/home.ts';
import type { CutDocument } from '../../shared/split/splitting/cut-documents.ts';

/**
 * Pages were composed at ingest, with the resources of that time. When a document that lacked one is released
 * under later rules, its pages are composed again from the original: once for a batch, and only if need be.
 */
export class RereadPages {
  readonly #home: Home;
  readonly #job: JobRecord;
  readonly #wanted: PageRanges;
  /** By version of the rules: the position in the spill of each page number. */
  readonly #readings = new Map<string, Promise<Map<number, number>>>();
  #spill: PageSpill | undefined;

  /** `wanted` are the numbers of the batch's pages. */
  constructor(home: Home, job: JobRecord, wanted: PageRanges) {
    this.#home = home;
    this.#job = job;
    this.#wanted = wanted;
  }

  /** The stored pages, with those that lack something replaced. */
  completing(stored: PageSource, version: string, distribution: Distribution, cut: CutDocument): PageSource {
    // A group or bundle is later made from the stored pages, and the whole of it would be held.
    const isGathered = distribution
      .rulesFor(cut)
      .some(({ routes }) => routes.some(({ gathering }) => gathering));
    if (version === this.#job.config || isGathered) return stored;
    const again = (one: NumberedPage): Promise<NumberedPage> => this.#again(one, version, distribution);
    return {
      async *read(positions) {
        for await (const one of stored.read(positions)) yield one.page.omissions ? await again(one) : one;
      },
    };
  }

  close(): void {
    this.#spill?.close();
  }

  async #again(one: NumberedPage, version: string, distribution: Distribution): Promise<NumberedPage> {
    const reading = this.#readings.get(version) ?? this.#read(version, distribution);
    this.#readings.set(version, reading);
    const position = (await reading).get(one.number);
    const fresh = position === undefined ? undefined : this.#spill?.get(position);
    // A form definition may add pages. Only the same bytes of the spool are sure to be the same person's.
    const offset = one.page.composition?.offset;
    return offset !== undefined && fresh?.page.composition?.offset === offset ? fresh : one;
  }

  async #read(version: string, { report }: Distribution): Promise<Map<number, number>> {
    const { files } = await publishedConfig(this.#home, version);
    const spool = await readSpool(
      this.#home.objects.read(originalKey(this.#job.id)),
      report.input,
      this.#job.name,
      files,
    );
    const last = this.#wanted.reduce((most, [, end]) => Math.max(most, end), 0);
    const positions = new Map<number, number>();
    this.#spill ??= new PageSpill();
    for await (const one of numberPages(spool.pages)) {
      if (this.#wanted.some(([first, end]) => one.number >= first && one.number <= end))
        positions.set(one.number, this.#spill.add(one));
      if (one.number >= last) break;
    }
    return positions;
  }
}
