import { LRUCache } from 'lru-cache';
import { InputError } from '../../base/faults/input-error.ts';
import type { ConfigFiles } from '../../base/settings/config-files.ts';
import { countOf } from '../../base/text/count-of.ts';
import { digest, shortId } from '../../base/text/digest.ts';
import { readPages } from '../../delivery/planner/read-job.ts';
import { type StoredSpool, unpack } from '../../delivery/planner/start-children.ts';
import type { InputSettings } from '../../input/reading/input-settings.ts';
import { readSpool } from '../../input/spool/read-spool.ts';
import { PageWriter, StoredPages } from '../../page/model/stored-pages.ts';
import { readJson, writeJson } from '../../ports/json-objects.ts';
import type { ObjectStore } from '../../ports/object-store.ts';

/** An upload that somebody designs against. What is worked out from it is kept beside it, and expires with it. */
export interface Sample {
  readonly objects: ObjectStore;
  readonly key: string;
  /** Its file's name. */
  readonly name: string;
  /** Where AFP finds the resources that it does not carry. */
  readonly files?: ConfigFiles;
}

/** One reading of a sample. */
interface Reading {
  /** Where its pages are. */
  readonly prefix: string;
  /** The first spool of a zip file, and how many that holds. */
  readonly member?: (StoredSpool & { readonly of: number }) | undefined;
  /** What the reader asked of the config folder, and a digest of the answers. */
  readonly asked: readonly Question[];
  readonly answers: string;
}

type Question = readonly ['read' | 'list', string];

export interface SamplePages extends Reading, Pick<StoredPages, 'count' | 'read'> {}

const MAX_SAMPLE_PAGES = 50_000;
const opened = new LRUCache<string, Promise<SamplePages>>({ max: 4 });

const besideSample = ({ key }: Sample, ...about: unknown[]): string => `${key}.work/${shortId(...about)}`;

/** The spool to design against: the sample, or the first that it holds. Throws `InputError`. */
export async function sampleSpool(sample: Sample): Promise<StoredSpool & { readonly of?: number }> {
  const { objects, key, name } = sample;
  const whole = { key, name, size: (await objects.head(key))?.size ?? 0 };
  const members = await unpack(objects, whole, (index) => besideSample(sample, 'member', index));
  return members[0] ? { ...members[0], of: members.length } : whole;
}

/**
 * The sample's pages as these settings read them. The spool is read once, and again when a resource that it uses
 * changes; after that, any page costs the same.
 */
export async function samplePages(sample: Sample, input: InputSettings): Promise<SamplePages> {
  const key = `${besideSample(sample, input)}.reading.json`;
  const remember = (pages: Promise<SamplePages>): Promise<SamplePages> => {
    opened.set(key, pages);
    pages.catch(() => opened.delete(key));
    return pages;
  };
  const read = async (edition: string): Promise<SamplePages> => {
    const reading = await storePages(sample, input, `${besideSample(sample, input, edition)}/`);
    await writeJson(sample.objects, key, reading);
    return withPages(sample, reading);
  };
  const recall = async (): Promise<SamplePages> =>
    (await sample.objects.head(key)) ? withPages(sample, await readJson(sample.objects, key)) : read('');
  const pages = await (opened.get(key) ?? remember(recall()));
  const answers = await answersTo(pages.asked, sample.files);
  return answers === pages.answers ? pages : remember(read(shortId(pages.prefix, answers)));
}

async function withPages({ objects }: Sample, reading: Reading): Promise<SamplePages> {
  const pages = await StoredPages.open(objects, reading.prefix);
  return { ...reading, count: pages.count, read: (positions) => pages.read(positions) };
}

async function answersTo(asked: readonly Question[], files: ConfigFiles | undefined): Promise<string> {
  const answers = asked.map(async ([how, name]) => {
    const answer = await files?.[how](name);
    return answer instanceof Uint8Array ? digest(answer) : answer;
  });
  return shortId(await Promise.all(answers));
}

async function storePages(sample: Sample, input: InputSettings, prefix: string): Promise<Reading> {
  const { objects, files } = sample;
  const { of, ...spool } = await sampleSpool(sample);
  const questions = new Map<string, Question>();
  const noted = (...question: Question): string => {
    questions.set(question.join(), question);
    return question[1];
  };
  const watched: ConfigFiles | undefined = files && {
    read: (name) => files.read(noted('read', name)),
    list: (folder) => files.list(noted('list', folder)),
    show: (name) => files.show(name),
  };
  const writer = new PageWriter(objects, prefix);
  await readPages(await readSpool(objects.read(spool.key), input, spool.name, watched), {
    add(page) {
      if (page.number <= MAX_SAMPLE_PAGES) return writer.add(page);
      throw new InputError(
        `${spool.name}: a sample may have ${countOf(MAX_SAMPLE_PAGES, 'page')}. Use a shorter spool.`,
      );
    },
    finish: () => writer.finish(),
  });
  const asked = [...questions.values()];
  return { prefix, member: of ? { ...spool, of } : undefined, asked, answers: await answersTo(asked, files) };
}
