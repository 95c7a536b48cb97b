import { LRUCache } from 'lru-cache';
import { InputError } from '../../base/faults/input-error.ts';
import type { ConfigFiles } from '../../base/settings/config-files.ts';
import { countOf } from '../../base/text/count-of.ts';
import { shortId } from '../../base/text/digest.ts';
import type { InputSettings } from '../../input/reading/input-settings.ts';
import { readSpool } from '../../input/spool/read-spool.ts';
import { numberPages, PageWriter, StoredPages } from '../../page/model/stored-pages.ts';
import { MissingObject, type ObjectStore } from '../../ports/object-store.ts';

/** A spool that somebody designs against. What is worked out from it is kept beside it, and expires with it. */
export interface Sample {
  readonly objects: ObjectStore;
  readonly key: string;
  /** Its file's name. */
  readonly name: string;
  /** Where AFP finds the resources that it does not carry. */
  readonly files?: ConfigFiles;
}

const MAX_SAMPLE_PAGES = 50_000;
const opened = new LRUCache<string, Promise<StoredPages>>({ max: 4 });

export const besideSample = ({ key }: Sample, ...about: unknown[]): string =>
  `${key}.work/${shortId(...about)}`;

/** The sample's pages as these settings read them. The spool is read once; after that, any page costs the same. */
export function samplePages(sample: Sample, input: InputSettings): Promise<StoredPages> {
  const prefix = `${besideSample(sample, input)}/`;
  const pages =
    opened.get(prefix) ??
    StoredPages.open(sample.objects, prefix)
      .catch((fault: unknown) =>
        fault instanceof MissingObject ? storePages(sample, input, prefix) : Promise.reject(fault),
      )
      .catch((fault: unknown) => {
        opened.delete(prefix);
        throw fault;
      });
  opened.set(prefix, pages);
  return pages;
}

async function storePages(
  { objects, key, name, files }: Sample,
  input: InputSettings,
  prefix: string,
): Promise<StoredPages> {
  const writer = new PageWriter(objects, prefix);
  for await (const page of numberPages((await readSpool(objects.read(key), input, name, files)).pages)) {
    if (page.number > MAX_SAMPLE_PAGES)
      throw new InputError(
        `${name}: a sample may have ${countOf(MAX_SAMPLE_PAGES, 'page')}. Use a shorter spool.`,
      );
    await writer.add(page);
  }
  await writer.finish();
  return StoredPages.open(objects, prefix);
}
