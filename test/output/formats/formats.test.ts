import { describe, expect, it } from 'vitest';
import { CHANNEL_NAMES } from '../../../shared/delivery/channels/channels.ts';
import {
  formatNamed,
  formatsThat,
  OUTPUT_FORMATS,
  traitsOfContentType,
  traitsOfExtension,
} from '../../../shared/output/formats/formats.ts';
import { report, site, statements } from '../../support/site.ts';

describe.each(OUTPUT_FORMATS)('the format %s', (name) => {
  it('is treated alike by those that know only its ending or its content type', () => {
    const format = formatNamed(name);
    const { isText, isPrintable, printerLanguage, isFaxable, appendsAs } = format;
    for (const found of [
      traitsOfExtension(format.extensions[0]),
      traitsOfContentType(`${format.contentType}; charset=utf-8`),
    ])
      expect([
        found?.isText,
        found?.isPrintable,
        found?.printerLanguage,
        found?.isFaxable,
        found?.appendsAs,
      ]).toEqual([isText, isPrintable, printerLanguage, isFaxable, appendsAs]);
  });
});

it("gives no format's settings the key of a channel", () => {
  const channels: string[] = CHANNEL_NAMES;
  expect(formatsThat(({ settings }) => settings).filter((name) => channels.includes(name))).toEqual([]);
});

it('names the formats that a channel can use, when it holds another', async () => {
  const deliver = [{ fax: { to: '+442079460001', gateway: 'fax.example' }, format: 'rtf' }];
  const job = await site({ reports: [report({ deliver })] }).run(statements('A'));
  expect(job.reason).toContain('A fax is made from pdf or text, not rtf.');
});
