import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { readControlFile } from '../../../cli/gateways/lpd/control-file.ts';
import { LpdSession } from '../../../cli/gateways/lpd/lpd-session.ts';
import { InputError } from '../../../shared/base/faults/input-error.ts';
import { ippRequest, readIppAnswer } from '../../../shared/delivery/channels/print/ipp-message.ts';
import { intakeSettingsSchema } from '../../../shared/delivery/config/intake-settings.ts';
import { readSesEvent } from '../../../shared/delivery/feedback/ses-event.ts';
import { bounce, complaint, delivery, reject } from '../../delivery/channels/email/ses-events.ts';
import { drain, each, expectOwnWords, streamed, type Targets } from '../target.ts';

const CONTROL = 'Hhost\nPann\nJ123456/ANN/PAY\n-oformType="STMT"\nrdfA1host\nNA.B.C\nldfB1host\nNb.txt\n';
const file = (command: number, name: string, text: string) =>
  `${String.fromCharCode(command)}${text.length} ${name}\n${text}\0`;
const FILES = [file(2, 'cfA1host', CONTROL), file(3, 'dfA1host', '1A\n'), file(3, 'dfB1host', 'B\n')];
const MAIL = { recipients: ['Ann <ann@a.example>'], tags: { job: 'j' } };

/** A whole session, with a stream in place of the connection. */
async function converse(bytes: Buffer) {
  const folder = mkdtempSync(join(tmpdir(), 'fanfold-fuzz-'));
  const socket = Object.assign(Readable.from(streamed(bytes)), { write() {}, destroySoon() {} });
  const told: string[] = [];
  const context = { submit: (upload) => drain(upload.bytes), tell: (text: string) => told.push(text) };
  const folders = { receivingFolder: folder, unfinishedFolder: join(folder, 'kept') };
  try {
    await new LpdSession(
      socket,
      'sender',
      intakeSettingsSchema.parse({ lpd: {} }).lpd,
      folders,
      context,
    ).run();
    if (readdirSync(folder).some((name) => name !== 'kept')) throw new Error('a half-received file was left');
  } finally {
    rmSync(folder, { recursive: true });
  }
  for (const text of told) expectOwnWords(text);
  const refusal = told.find((text) => text.includes('not taken'));
  if (refusal) throw new InputError(refusal);
}

function parsedJson(bytes: Buffer) {
  try {
    return JSON.parse(`${bytes}`);
  } catch {
    return undefined;
  }
}

export const TARGETS: Targets = {
  'LPD sessions': () =>
    each(
      [FILES, FILES.toReversed(), ['\x05dfA1host\nno count\n']].map(
        (parts) => `\x02queue\n${parts.join('')}`,
      ),
      converse,
    ),
  'LPD control files': () => [[CONTROL, (bytes) => readControlFile(`${bytes}`)]],
  // A request has the form of an answer.
  'IPP answers': () => [
    [ippRequest(2, { printer: 'p', user: 'u', title: 't', copies: 2, tray: 'top' }, 'a/b'), readIppAnswer],
  ],
  'SES events': () =>
    each(
      [delivery, bounce, complaint, reject].map((event) =>
        event(MAIL, 'ann@a.example').replace(/\d{4}-[^"]+/, '2027-03-31T14:00:00.000Z'),
      ),
      (bytes) => readSesEvent(parsedJson(bytes)),
    ),
};
