import { buffer } from 'node:stream/consumers';
import { z } from 'zod';
import { FolderFiles } from '../../../shared/base/settings/folder-files.ts';
import { asPrinted } from '../../../shared/output/as-printed/as-printed.ts';
import { extractSchema } from '../../../shared/output/exports/extract-settings.ts';
import { compileOutput, outputSettingsShape } from '../../../shared/output/formats/compile-output.ts';
import { place, vocabularyFor } from '../../base/templates/try-template.ts';
import { scratch } from '../../support/scratch.ts';

export async function* each(items) {
  yield* items;
}

/** The bytes that these settings give, and the warnings. */
export async function tryOutput(settings, given = {}) {
  const {
    pages = [{ lines: ['Net pay 100'] }],
    values = {},
    secrets = {},
    files = {},
    extract,
    original,
  } = given;
  const output = await compileOutput(z.strictObject(outputSettingsShape).parse(settings), {
    place,
    vocabulary: vocabularyFor(values),
    files: new FolderFiles(scratch(files)),
    report: { name: 'pay/roll', extract: extract && extractSchema.parse(extract) },
  });
  const warnings = [];
  const bytes = await buffer(
    output.write({
      title: 'Payslip <7>',
      name: '7',
      values,
      pages: () => each(pages),
      sheets: () => asPrinted(each(pages), {}),
      original,
      receivedAt: '2024-01-31T23:30:00.000Z',
      secrets: { get: async (name) => secrets[name], locate: (name) => `FANFOLD_SECRET_${name}` },
      warn: (warning) => warnings.push(warning),
    }),
  );
  return { ...output, bytes, text: bytes.toString(), warnings };
}
