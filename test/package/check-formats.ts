import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { stringify } from 'yaml';
import { CHANNEL_NAMES } from '../../shared/delivery/channels/channels.ts';
import { INPUT_FORMAT_NAMES } from '../../shared/input/spool/input-formats.ts';
import { CONVERTIBLE_FORMATS, OUTPUT_FORMATS } from '../../shared/output/formats/formats.ts';
import { startFtpServer, startSshd } from '../delivery/channels/servers/file-servers.ts';
import { startRawPrinter, startReceiver } from '../delivery/channels/servers/listeners.ts';
import * as afp from '../input/afp/afp-writer.ts';
import { GDF_SAMPLE } from '../input/graphics/samples.ts';
import * as writers from '../input/reading/spool-writers.ts';
import { ROOT } from '../support/fanfold.ts';
import { hasTool } from '../support/outside.ts';
import { pdfPages } from '../support/read-pdf.ts';
import type { Installed } from './installed.ts';

const REPORT = [
  ['ITEM      PRICE', '-----     -----', 'BOLT       1.50', 'HINGE     12.00', 'NUT        0.25'],
];

const SPOOLS = {
  text: writers.asText(REPORT),
  asa: writers.asaRecords(REPORT).join('\n'),
  machine: writers.variable(writers.machineRecords(REPORT)),
  prtctl: writers.prtctlRecords(REPORT).join('\n'),
  scs: writers.asScs(REPORT),
  afp: afp.afp(afp.document(afp.page(afp.textAt(50, 50, 'BOLT')))),
  gdf: GDF_SAMPLE,
  xml: '<?xml version="1.0"?><items><item>BOLT</item></items>',
};

export async function readsEveryInputFormat({ fanfold, path, read, write }: Installed) {
  expect(Object.keys(SPOOLS).sort(), 'each input format needs a sample').toEqual(
    [...INPUT_FORMAT_NAMES].sort(),
  );
  await Promise.all(
    INPUT_FORMAT_NAMES.map(async (format) => {
      write(`in/${format}`, SPOOLS[format]);
      await fanfold(['convert', `in/${format}`, '--format', format, '-o', `in/${format}.pdf`]);
      // The chart is a picture.
      const text = format === 'gdf' ? expect.any(String) : expect.stringContaining('BOLT');
      expect(await pdfPages(read(`in/${format}.pdf`)), format).toContainEqual(text);
    }),
  );
  expect(readdirSync(path('node_modules/fanfold/fonts'))).toEqual(readdirSync(join(ROOT, 'fonts')));
}

/** A workbook is a zip file, so only the names of its parts can be seen. */
const signOf = (format: string) => ({ xlsx: 'xl/workbook.xml', pdf: '%PDF-' })[format] ?? 'BOLT';

export async function convertsToEveryFormat({ fanfold, read, write }: Installed) {
  write('out/ITEMS.txt', SPOOLS.text);
  await Promise.all(
    CONVERTIBLE_FORMATS.map(async (format) => {
      await fanfold(['convert', 'out/ITEMS.txt', '--to', format, '-o', `out/${format}`]);
      expect(read(`out/${format}`).toString(), format).toContain(signOf(format));
    }),
  );
}

/** In one job, whose file names come from a hook. */
export async function deliversByEveryChannelAndFormat({ fanfold, read, write }: Installed) {
  const [receiver, printer] = [await startReceiver(), await startRawPrinter()];
  const sshd = hasTool('sshd') ? await startSshd() : undefined;
  const ftp = hasTool('python3') && hasTool('openssl') ? await startFtpServer() : undefined;
  const channels = {
    email: { to: 'ann@a.example' },
    file: { path: 'items.pdf' },
    sftp: sshd && { ...sshd.settings, keySecret: 'SFTP', path: 'items.pdf' },
    ftps: ftp && { ...ftp.settings, passwordSecret: 'FTPS', path: 'items.pdf' },
    webhook: { url: receiver.url, signingSecret: 'SIGNING' },
    print: { printer: printer.printer },
    fax: { to: '+442079460001', gateway: 'fax.provider.example' },
    archive: { type: 'items' },
  };
  expect(Object.keys(channels).sort(), 'each channel needs settings').toEqual([...CHANNEL_NAMES].sort());
  const formats = OUTPUT_FORMATS;
  const deliver = [
    ...Object.entries(channels).flatMap(([name, settings]) => (settings ? [{ [name]: settings }] : [])),
    ...formats.map((format) => ({ file: { path: `{{ hook.name }}.${format}` }, format })),
  ];
  const extract = { lines: '3-5', columns: { item: { column: 1, length: 8 } } };
  const files = {
    'fanfold.yaml': stringify({
      version: 1,
      sender: 'billing@acme.example',
      reports: [{ name: 'items', extract, deliver }],
    }),
    'hooks.ts': "export default { values: { items: { name: (): string => 'hooked' } } };",
    'ITEMS.txt': SPOOLS.text,
    ...ftp?.configFiles,
  };
  for (const [name, content] of Object.entries(files)) write(`all/${name}`, content);

  const secrets = {
    FANFOLD_SECRET_SIGNING: 'a long secret for signing each request',
    FANFOLD_SECRET_SFTP: sshd?.secret,
    FANFOLD_SECRET_FTPS: ftp?.secret,
  };
  const { jobs } = JSON.parse(
    await fanfold(['run', 'all/ITEMS.txt', '--config', 'all', '--data', 'all-data', '--json'], secrets),
  );
  expect(jobs[0].documents[0].deliveries.map(({ channel, state }) => `${channel} ${state}`).sort()).toEqual(
    deliver.map((entry) => `${Object.keys(entry)[0]} sent`).sort(),
  );
  expect([receiver.requests.length, printer.jobs.length]).toEqual([1, 1]);
  for (const format of formats)
    expect(read(`all-data/files/hooked.${format}`).toString(), format).toContain(signOf(format));
}
