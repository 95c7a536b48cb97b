import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { NEED_FONTS } from '../../scripts/bundles/abilities.ts';
import { bundleFunction, FUNCTION_NAMES } from '../../scripts/bundles/bundle-function.ts';
import { scratch } from '../support/scratch.ts';

const HEAVY = {
  pdf: /node_modules\/pdf-lib\//,
  fonts: /node_modules\/fontkit\//,
  barcodes: /node_modules\/bwip-js\//,
  ssh: /node_modules\/ssh2\//,
  ftp: /node_modules\/basic-ftp\//,
  mail: /node_modules\/nodemailer\//,
  zip: /node_modules\/@zip\.js\//,
  certificates: /node_modules\/(node-forge|pkijs)\//,
  ses: /node_modules\/@aws-sdk\/client-ses\//,
  secrets: /node_modules\/@aws-sdk\/client-ssm\//,
  sqlite: /node_modules\/libsql\//,
};
const CARRIED: Record<string, string[]> = {
  ingest: ['pdf', 'fonts', 'barcodes', 'zip'],
  split: [],
  render: ['pdf', 'fonts', 'barcodes', 'zip', 'certificates', 'secrets'],
  // It appends to PDF files, and signs mail.
  distribute: ['pdf', 'ssh', 'ftp', 'mail', 'certificates', 'ses', 'secrets'],
  feedback: [],
  schedule: ['mail', 'ses'],
  api: Object.keys(HEAVY).filter((name) => name !== 'sqlite'),
};
const MOST_BYTES_AT_START: Record<string, number> = { feedback: 2e6, api: 4.5e6 };

const heavyAmong = (inputs: string[]) =>
  Object.entries(HEAVY).flatMap(([name, path]) => (inputs.some((input) => path.test(input)) ? [name] : []));

describe.each(FUNCTION_NAMES)('the %s bundle', (name) => {
  it('carries only what its stage uses, and starts without any of it', async () => {
    const folder = scratch();
    const { outputs } = await bundleFunction(name, folder);
    const inputsOf = (files: Iterable<string>) =>
      [...files].flatMap((file) =>
        Object.entries(outputs[file]!.inputs).flatMap(([path, { bytesInOutput }]) =>
          bytesInOutput ? [path] : [],
        ),
      );
    const atStart = new Set(Object.keys(outputs).filter((file) => file.endsWith('/index.mjs')));
    for (const file of atStart) {
      for (const { path, kind, external } of outputs[file]!.imports)
        if (kind === 'import-statement' && !external) atStart.add(path);
    }

    const carried = inputsOf(Object.keys(outputs));
    expect(heavyAmong(carried)).toEqual(CARRIED[name]);
    expect(NEED_FONTS.includes(name)).toBe(carried.includes('shared/page/drawing/load-standard-font.ts'));
    expect(heavyAmong(inputsOf(atStart))).toEqual([]);
    const bytes = [...atStart].reduce((sum, file) => sum + outputs[file]!.bytes, 0);
    expect(bytes).toBeLessThan(MOST_BYTES_AT_START[name] ?? 3.8e6);

    const load = `console.log(typeof (await import('${pathToFileURL(join(folder, 'index.mjs'))}')).handler)`;
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', load], {
      env: { ...process.env, FANFOLD_TABLE: 'table', FANFOLD_BUCKET: 'bucket' },
    });
    expect(stdout).toBe('function\n');
  });
});
