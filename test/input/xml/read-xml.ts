import { Place } from '../../../shared/base/settings/place.ts';
import type { InputSettings } from '../../../shared/input/reading/input-settings.ts';
import { readSpool } from '../../../shared/input/spool/read-spool.ts';
import { compileXmlPath } from '../../../shared/input/xml/xml-path.ts';
import type { Page } from '../../../shared/page/model/page.ts';

export const path = (text: string) => compileXmlPath(text, new Place(() => 'fanfold.yaml:7:3'));

export async function readXml(content: string | Uint8Array, settings: InputSettings = {}, chunk = 2 ** 20) {
  const bytes = Buffer.from(content);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  }
  const spool = await readSpool(chunks(), settings, 'in.xml');
  const pages: Page[] = [];
  for await (const page of spool.pages) pages.push(page);
  const texts = (text: string) => pages.map((page) => path(text).text(page));
  return { pages, texts, format: spool.format, encoding: spool.encoding, warnings: spool.warnings() };
}
