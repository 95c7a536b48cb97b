import { X509Certificate } from 'node:crypto';
import { z } from 'zod';
import { Hold } from '../../../base/faults/hold.ts';
import { SendFault } from '../../../base/faults/send-fault.ts';
import { nameInFolder, readNamedFile } from '../../../base/settings/config-files.ts';
import { SECRET_NAME } from '../../../base/settings/value-schemas.ts';
import type { ChannelContext, Parcel } from '../channel.ts';
import { at, compileTrusted, type Setting } from '../setting.ts';

export const caFileSchema = z
  .string()
  .min(1)
  .optional()
  .describe(
    "A file with the certificate that signed the server's, trusted instead of the public authorities.",
  );

/** The name of a secret, written out or from a table. */
export function compileSecretName(
  source: string | undefined,
  context: ChannelContext,
  key: string,
): Setting<string | undefined> {
  if (source === undefined) return () => undefined;
  return compileTrusted(source, at(context, key), (text) => {
    if (SECRET_NAME.test(text)) return text;
    // The text may be the secret itself, so it is not repeated.
    throw new Hold('Give the name of a secret, not its value.', { code: 'destination-invalid' });
  });
}

export async function readSecret({ home: { secrets } }: Parcel, name: string): Promise<string> {
  const value = await secrets.get(name);
  if (value) return value;
  throw new SendFault(
    'refused',
    `The secret ${name} is not set. Set ${secrets.locate(name)}, then release the job.`,
  );
}

/** For a command or a header: a library that refuses one may quote it, secret and all. */
export async function readOneLineSecret(parcel: Parcel, name: string): Promise<string> {
  const value = (await readSecret(parcel, name)).replace(/\r?\n$/, '');
  if (!/\p{Cc}/u.test(value)) return value;
  throw new SendFault('refused', `The secret ${name} holds a line end or a control character. Remove it.`);
}

/** Checks `caFile`, which also makes it part of what is published, and gives the name to plan with. */
export async function checkCaFile(
  name: string | undefined,
  context: ChannelContext,
): Promise<string | undefined> {
  if (name === undefined) return undefined;
  const place = context.place.at('caFile');
  const content = await readNamedFile(context.files, name, place);
  try {
    new X509Certificate(asPem(content));
  } catch {
    throw place.error(`"${name}" holds no certificate. Save it as PEM or DER.`);
  }
  return nameInFolder(name);
}

export async function readCaFile(parcel: Parcel, name: string | undefined): Promise<string | undefined> {
  if (name === undefined) return undefined;
  const content = await (await parcel.files()).read(name);
  if (content) return asPem(content);
  throw new SendFault('refused', `The published configuration has no file "${name}". Publish it again.`);
}

function asPem(content: Uint8Array): string {
  const text = new TextDecoder().decode(content);
  return text.includes('-----BEGIN') ? text : new X509Certificate(content).toString();
}
