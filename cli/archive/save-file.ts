import { existsSync } from 'node:fs';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { asNamePart } from '../../shared/base/templates/escapes.ts';
import { tell } from '../terminal.ts';
import { writeOutput } from '../write-output.ts';

/** A name that the user gave may replace a file. A document's own name is somebody else's text, and may not. */
export async function saveFile(
  given: string | undefined,
  name: string,
  bytes: AsyncIterable<Uint8Array>,
): Promise<void> {
  const output = given ?? asNamePart(name).replace(/^[.-]/, '_');
  if (given === undefined && existsSync(output))
    throw new UsageError(`${output} exists. Name the output with -o.`);
  await writeOutput(output, bytes);
  if (output !== '-') tell(`Wrote ${output}.`);
}
