import { createHash, randomBytes } from 'node:crypto';
import { messageOf } from '../../../base/faults/message-of.ts';
import { SendFault } from '../../../base/faults/send-fault.ts';
import { loadSigner, type Signer } from '../../../output/pdf/load-signer.ts';
import { signedData } from '../../../output/pdf/signed-data.ts';
import type { Secrets } from '../../../ports/secrets.ts';
import type { SignSettings } from './email-settings.ts';

/** A signature that mail programs would warn of is worse than none, so such a message is not sent. */
export async function signerFor(sender: string, settings: SignSettings, secrets: Secrets): Promise<Signer> {
  const refusal = (cause: string): SendFault =>
    new SendFault('refused', `The email cannot be signed. ${cause}`);
  async function read(name: string | undefined): Promise<string> {
    const value = name === undefined ? '' : await secrets.get(name);
    if (value === undefined) throw refusal(`Set ${secrets.locate(name ?? '')}.`);
    return value;
  }
  const key = await read(settings.keySecret);
  const bytes = key.includes('-----BEGIN ')
    ? Buffer.from(`${key}\n${await read(settings.certificateSecret)}`)
    : Buffer.from(key, 'base64');
  const password = await read(settings.passwordSecret);
  const signer = await loadSigner(bytes, secrets.locate(settings.keySecret), password).catch(
    (error: unknown) => {
      throw refusal(messageOf(error));
    },
  );
  const { certificate } = signer;
  if (Date.now() > Date.parse(certificate.validTo) || Date.now() < Date.parse(certificate.validFrom))
    throw refusal(
      `The certificate is valid from ${certificate.validFrom} to ${certificate.validTo}. Replace it.`,
    );
  if (![sender, sender.toLowerCase()].some((address) => certificate.checkEmail(address)))
    throw refusal(`The certificate is not for ${sender}. Change it, or the sender.`);
  return signer;
}

/** Wraps a message's content as multipart/signed (RFC 8551), which programs without S/MIME still show. */
export function signMessage(raw: Buffer, signer: Signer): Buffer {
  const headEnd = raw.indexOf('\r\n\r\n') + 2;
  const headers = raw.toString('latin1', 0, headEnd).split(/(?<=\r\n)(?![ \t])/);
  const isAboutContent = (header: string): boolean => /^Content-/i.test(header);
  const content = Buffer.concat([
    Buffer.from(headers.filter(isAboutContent).join(''), 'latin1'),
    raw.subarray(headEnd),
  ]);
  const signature = signedData(createHash('sha256').update(content).digest(), signer);
  const boundary = `signed-${randomBytes(16).toString('hex')}`;
  const before = [
    `${headers.filter((header) => !isAboutContent(header)).join('')}Content-Type: multipart/signed;`,
    ' protocol="application/pkcs7-signature"; micalg=sha-256;',
    ` boundary="${boundary}"`,
    '',
    `--${boundary}`,
    '',
  ];
  const after = [
    '',
    `--${boundary}`,
    'Content-Type: application/pkcs7-signature; name=smime.p7s',
    'Content-Transfer-Encoding: base64',
    'Content-Disposition: attachment; filename=smime.p7s',
    '',
    ...(signature.toString('base64').match(/.{1,76}/g) ?? []),
    `--${boundary}--`,
    '',
  ];
  return Buffer.concat([
    Buffer.from(before.join('\r\n'), 'latin1'),
    content,
    Buffer.from(after.join('\r\n')),
  ]);
}
