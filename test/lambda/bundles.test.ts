import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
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
/** Any function may carry more, in files that it never reads. */
const NEEDED: Record<string, string[]> = {
  ingest: ['pdf', 'fonts', 'barcodes', 'zip'],
  render: ['pdf', 'fonts', 'barcodes', 'zip', 'certificates', 'secrets'],
  // It appends to PDF files, and signs mail.
  distribute: ['pdf', 'ssh', 'ftp', 'mail', 'certificates', 'ses', 'secrets'],
  schedule: ['mail', 'ses'],
};
const MOST_BYTES_AT_START: Record<string, number> = { feedback: 2e6, api: 4.5e6 };

const heavyAmong = (inputs: string[]) =>
  Object.entries(HEAVY).flatMap(([name, path]) => (inputs.some((input) => path.test(input)) ? [name] : []));

describe.each(FUNCTION_NAMES)('the %s bundle', (name) => {
  it('carries all that its stage can reach, and starts without the heavy parts', async () => {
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
    expect(heavyAmong(carried)).toEqual(expect.arrayContaining(NEEDED[name] ?? []));
    expect(heavyAmong(carried)).not.toContain('sqlite');
    if (NEEDED[name]?.includes('fonts'))
      expect(existsSync(join(folder, 'fonts/NotoSansMono-Regular.ttf'))).toBe(true);
    expect(heavyAmong(inputsOf(atStart))).toEqual([]);
    const bytes = [...atStart].reduce((sum, file) => sum + outputs[file]!.bytes, 0);
    expect(bytes).toBeLessThan(MOST_BYTES_AT_START[name] ?? 3.8e6);

    // The handler first, and then every file that it may load later.
    const load = `import { readdirSync } from 'node:fs';
      const folder = new URL('${pathToFileURL(folder)}/');
      console.log(typeof (await import(new URL('index.mjs', folder))).handler);
      for (const file of readdirSync(folder)) if (file.endsWith('.mjs')) await import(new URL(file, folder));`;
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', load], {
      env: { ...process.env, FANFOLD_TABLE: 'table', FANFOLD_BUCKET: 'bucket' },
    });
    expect(stdout).toBe('function\n');
  });
});
