import { expect, it } from 'vitest';
import { sendsLocally } from '../../cli/embedded/sends-locally.ts';
import { report, site } from '../support/site.ts';

const EMAIL = { email: { to: '{{ customer.email }}' } };
const WEBHOOK = { webhook: { url: 'https://erp.acme.example/documents', signingSecret: 'ERP' } };
const delivering = (...deliver: object[]) => ({ reports: [report({ deliver })] });

it.each([
  [
    'the outbox, files and the archive',
    true,
    delivering(
      EMAIL,
      { fax: { to: '+442079460001', gateway: 'fax.provider.example' } },
      { file: { path: '{{ account }}.pdf' } },
      { archive: { type: 'statement', keys: ['account'] } },
    ),
  ],
  ['a mail server', false, { smtp: { host: 'mail.acme.example' } }],
  ['a webhook', false, delivering(EMAIL, WEBHOOK)],
  ['a webhook as the second choice', false, delivering({ ...EMAIL, otherwise: [WEBHOOK] })],
  ['a printer', false, delivering({ print: { printer: 'ipp://printer.acme.example/ipp/print' } })],
])('with %s, every thread may send: %s', async (_, expected, changes) => {
  const acme = site(changes);
  await acme.publish();
  expect(await sendsLocally(await acme.home())).toBe(expected);
});
