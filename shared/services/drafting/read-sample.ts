import type { ConfigFiles } from '../../base/settings/config-files.ts';
import type { InputSettings } from '../../input/reading/input-settings.ts';
import { readSpool } from '../../input/spool/read-spool.ts';
import type { Page } from '../../page/model/page.ts';
import { documentElement } from './find-in-xml.ts';

/** A spool that can be read more than once. */
export interface SampleSource {
  readonly name: string;
  /** The config folder, in which `input.resources` is sought. */
  readonly files: ConfigFiles;
  read(): AsyncIterable<Uint8Array>;
}

export interface SamplePages {
  readonly format: string;
  readonly encoding: string;
  /** Why the format and the encoding were chosen. */
  readonly reasons: readonly string[];
  /** What was given, and for XML the document element. */
  readonly input: InputSettings;
  readonly pages: readonly Page[];
}

const STUDIED_PAGES = 300;
const STUDIED_LINES = 30_000;

/** The first pages of a spool. XML is read twice: whole, to find the element that repeats, and then by it. */
export async function readSample(source: SampleSource, input: InputSettings): Promise<SamplePages> {
  const spool = await readSpool(source.read(), input, source.name, source.files);
  const pages: Page[] = [];
  let lines = 0;
  for await (const page of spool.pages) {
    lines += page.lines.length;
    if (pages.push(page) === STUDIED_PAGES || lines > STUDIED_LINES) break;
  }
  const [first, second] = pages;
  const element = !input.element && !second && first?.tree && documentElement(first.tree.element);
  const { format, encoding, reasons } = spool;
  if (element) return readSample(source, { ...input, element });
  return { format, encoding, reasons, input, pages };
}
