import { basename } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { Attributes } from '../../shared/base/settings/attributes.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { Upload } from '../../shared/delivery/jobs/submit-spool.ts';
import { showProgress } from '../terminal.ts';
import { checkSpoolFile, readSpoolFile } from './spool-file.ts';

export function addAttributeOption(command: Command): Command {
  return command.option(
    '--attr <name=value>',
    'a spool attribute, such as formType=INV; repeatable',
    addAttribute,
  );
}

function addAttribute(text: string, earlier: Attributes = {}): Attributes {
  const [, name, value = ''] = /^([A-Za-z][\w-]*)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write NAME=VALUE, such as formType=INV.');
  return { ...earlier, [name]: value };
}

/** Checks all the files first, so that a slip in one name does not leave the work half done. */
export async function uploadsFrom(files: readonly string[], attributes: Attributes = {}): Promise<Upload[]> {
  for (const file of files) await checkSpoolFile(file);
  return files.map((file) => ({
    name: file === '-' ? 'stdin' : basename(file),
    attributes,
    bytes: withProgress(file),
  }));
}

async function* withProgress(file: string): AsyncGenerator<Uint8Array> {
  let sent = 0;
  for await (const chunk of readSpoolFile(file)) {
    sent += chunk.length;
    showProgress(() => `Storing ${file}: ${countOf(sent, 'byte')}`);
    yield chunk;
  }
}
