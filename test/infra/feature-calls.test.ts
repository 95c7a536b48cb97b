import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { CHANNEL_NAMES } from '../../shared/delivery/channels/channels.ts';
import { deliverySchema } from '../../shared/delivery/reports/delivery-settings.ts';
import { INPUT_FORMAT_NAMES } from '../../shared/input/spool/input-formats.ts';
import { deliveriesOf, delivering, setSecret } from '../delivery/channels/sending.ts';
import { startFtpServer, startSshd } from '../delivery/channels/servers/file-servers.ts';
import { startRawPrinter, startReceiver } from '../delivery/channels/servers/listeners.ts';
import { afp, document, includeOverlay, overlay, page, textAt } from '../input/afp/afp-writer.ts';
import { GDF_SAMPLE } from '../input/graphics/samples.ts';
import {
  asaRecords,
  asScs,
  asText,
  machineRecords,
  prtctlRecords,
  variable,
} from '../input/reading/spool-writers.ts';
import { zipOf } from '../input/reading/zip-archive.ts';
import { ROOT } from '../support/fanfold.ts';
import { hasTool } from '../support/outside.ts';
import { report, site, statements } from '../support/site.ts';
import { synthesise } from './synthesise.ts';
import { watchedStack } from './watched-stack.ts';

// Each list is the product's own, so whatever is added to one runs here, or fails for want of a case.

/** The job must end well: one that stops early has not made all its calls. */
async function runWithinRights(acme: ReturnType<typeof site>, spool: string | Uint8Array, name = 'STMT.txt') {
  const stack = watchedStack(await acme.home());
  await stack.publish(acme.config);
  const job = await stack.run(name, spool);
  expect([job.state, job.reason, stack.refused()]).toEqual(['done', undefined, []]);
  return job;
}

describe('an example', () => {
  // They send from many domains.
  const anySender = synthesise();

  it.each(readdirSync(join(ROOT, 'examples')))('%s', async (example) => {
    const folder = join(ROOT, 'examples', example);
    const stack = watchedStack(await site().home(), anySender);
    await stack.publish(folder);
    const spools = readdirSync(folder).filter((name) => /^(?!README)[A-Z][A-Z\d_-]*\.\w+$/.test(name));
    expect(spools, 'its spools, named in capitals as on a host').not.toEqual([]);
    for (const name of spools)
      expect(await stack.run(name, readFileSync(join(folder, name)))).toMatchObject({ state: 'done' });
    expect(stack.refused()).toEqual([]);
  });
});

describe('an input format', () => {
  const pages = [['ONE', 'TWO'], ['THREE']];
  /** With every file of the config folder that its reader can ask for. */
  const CASES: Record<string, { spool: string | Uint8Array; input?: object; files?: object }> = {
    text: { spool: asText(pages) },
    asa: { spool: asText([asaRecords(pages)]) },
    prtctl: { spool: asText([prtctlRecords(pages)]) },
    machine: { spool: variable(machineRecords(pages)), input: { rdw: true, encoding: 37 } },
    scs: { spool: asScs(pages) },
    gdf: { spool: GDF_SAMPLE },
    xml: { spool: '<order><item>ONE</item></order>' },
    afp: {
      spool: afp(document(page(textAt(72, 72, 'ONE'), includeOverlay('O1TERMS')))),
      input: { resources: 'afp' },
      files: { 'afp/O1TERMS': afp(overlay(textAt(72, 700, 'Terms'))), 'afp/fonts.yaml': '{}' },
    },
  };
  const deliver = [{ file: { path: 'out/' } }, { archive: { type: 'any' } }];

  it.each(INPUT_FORMAT_NAMES)('%s', async (format) => {
    expect(Object.keys(CASES)).toContain(format);
    const { spool, input, files } = CASES[format]!;
    const acme = site({ reports: [{ name: 'any', input: { format, ...input }, deliver }] }, { ...files });
    const job = await runWithinRights(acme, spool);
    expect(deliveriesOf(job)).toHaveLength(2);
  });

  it('in a zip file', async () => {
    const acme = site();
    await runWithinRights(acme, zipOf({ 'STMT.txt': statements('A') }), 'ALL.zip');
    expect(await acme.received()).toEqual(['ann@a.example: A-1']);
  });
});

describe('an output format', () => {
  const { properties } = z.toJSONSchema(deliverySchema, { io: 'input', unrepresentable: 'any' });
  const formats: string[] = Object(properties!.format).enum;
  const extract = { rows: 'secret', columns: { word: { column: 1, length: 10 } } };

  it('is named by the schema', () => expect(formats).toEqual(expect.arrayContaining(['pdf', 'xlsx'])));

  it.each(formats)('%s', async (format) => {
    setSecret('PIN', '1234');
    const deliver = [
      { file: { path: 'plain/' }, format },
      { file: { path: 'locked/' }, format, zip: { passwordSecret: 'PIN' } },
      { archive: { type: 'any' }, format },
    ];
    const acme = site({ reports: [report({ split: undefined, extract, deliver })] });
    await runWithinRights(acme, statements('A'));
    expect(acme.files()).toHaveLength(2);
  });
});

describe('a channel', () => {
  type Case = () => Promise<{ settings: object[]; files?: object }>;
  const onServer =
    (start: typeof startSshd | typeof startFtpServer): Case =>
    async () => {
      const { secret, settings, configFiles } = await start();
      setSecret('LOGIN', secret);
      return { settings: [{ ...settings, path: 'in/', exists: 'unique' }], files: configFiles };
    };
  /** With every secret, file and bucket that it can ask for. */
  const CASES: Record<string, Case> = {
    email: async () => ({
      settings: [{ to: '{{ customer.email }}', bodyFile: 'body.txt', attachFiles: 'body.txt' }],
      files: { 'body.txt': 'Hello' },
    }),
    file: async () => ({
      settings: ['', 's3://extra/'].flatMap((bucket, index) =>
        ['fail', 'replace', 'append', 'unique'].map((exists) => ({
          path: `${bucket}${index}/${exists}/{{ account }}.pdf`,
          exists,
        })),
      ),
    }),
    sftp: onServer(startSshd),
    ftps: onServer(startFtpServer),
    async webhook() {
      setSecret('LOGIN', 'password');
      return {
        settings: [{ url: (await startReceiver()).url, signingSecret: 'LOGIN', tokenSecret: 'LOGIN' }],
      };
    },
    print: async () => ({ settings: [{ printer: (await startRawPrinter()).printer }] }),
    fax: async () => ({ settings: [{ to: '+44 20 7946 0001', gateway: 'fax.example' }] }),
    archive: async () => ({ settings: [{ type: 'statement', keys: ['account'] }] }),
  };
  const LACKS_SERVER: Record<string, boolean> = {
    sftp: !hasTool('sshd'),
    ftps: !process.env.FANFOLD_REQUIRE_TOOLS && !existsSync('/usr/lib/python3/dist-packages/pyftpdlib'),
  };

  it.for(CHANNEL_NAMES)('%s', async (channel, { skip }) => {
    expect(Object.keys(CASES)).toContain(channel);
    if (LACKS_SERVER[channel]) skip();
    const { settings, files } = await CASES[channel]!();
    const deliver = settings.map((one) => ({ [channel]: one }));
    const job = await runWithinRights(delivering(deliver, files), statements('A'));
    expect(deliveriesOf(job)).toMatchObject(settings.map(() => ({ channel, state: 'sent' })));
  });
});
