import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runSpools } from '../../index.ts';
import { site } from '../support/site.ts';

it('rejects, and does not end the process, when the file of a stream is missing', async () => {
  const { config, data } = site();
  const spools = [{ name: 'S.txt', bytes: createReadStream(join(config, 'missing.txt')) }];
  await expect(runSpools({ config, data, spools })).rejects.toThrow(/ENOENT.*missing\.txt/);
});
