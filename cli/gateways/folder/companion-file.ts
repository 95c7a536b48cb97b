import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../../shared/base/faults/input-error.ts';
import { decodeSavedText } from '../../../shared/base/text/decode-saved-text.ts';
import { hostAttributeName } from '../host-attribute-name.ts';

export const COMPANION_ENDING = '.attributes';
const MAX_COMPANION_BYTES = 16 * 1024;

/** Reads `NAME=VALUE` lines. */
export async function readCompanionFile(path: string): Promise<Record<string, string>> {
  if ((await stat(path)).size > MAX_COMPANION_BYTES) {
    throw new InputError(
      `${basename(path)} is over ${MAX_COMPANION_BYTES} bytes. It should hold only attributes.`,
    );
  }
  const attributes: Record<string, string> = {};
  const lines = decodeSavedText(await readFile(path)).split('\n');
  for (const [index, padded] of lines.entries()) {
    const line = padded.replace(/\p{Cc}/gu, ' ').trim();
    if (line === '' || line.startsWith('#')) continue;
    const equals = line.indexOf('=');
    const name = equals > 0 && hostAttributeName(line.slice(0, equals).trim());
    if (!name) {
      throw new InputError(
        `${basename(path)} line ${index + 1} is not NAME=VALUE. Write lines such as formType=STMT, in ASCII or UTF-8.`,
      );
    }
    attributes[name] = line.slice(equals + 1).trim();
  }
  return attributes;
}
