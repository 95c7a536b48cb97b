import { Command } from 'commander';
import { expect, it, vi } from 'vitest';
import { addInputOptions, inputSettingsFrom } from '../../cli/options/input-options.ts';
import type { InputSettings } from '../../shared/input/reading/input-settings.ts';
import { inputSettingsSchema } from '../../shared/input/spool/input-schema.ts';
import { readSpool } from '../../shared/input/spool/read-spool.ts';

// A format that starts as PCL does, which is refused as foreign while nothing reads it.
vi.mock('../../shared/input/spool/input-formats.ts', async (original) => {
  const real = await original<typeof import('../../shared/input/spool/input-formats.ts')>();
  const toy: (typeof real.INPUT_FORMATS)[number] = {
    names: ['toy'],
    // biome-ignore lint/suspicious/noControlCharactersInRegex: signatures are bytes
    signature: /^\x1bE/,
    settings: (z) => ({ lineMark: z.string().length(1).optional() }),
    flags: [{ syntax: '--line-mark <character>', help: 'what ends a line' }],
    open: async ({ sample, settings, findings }) => ({
      format: 'toy',
      encoding: () => 'utf-8',
      async *read() {
        findings.page++;
        yield { lines: sample.bytes.toString('utf8', 2).split(Object(settings).lineMark ?? ';') };
      },
    }),
  };
  return {
    INPUT_FORMATS: [toy, ...real.INPUT_FORMATS],
    INPUT_FORMAT_NAMES: [...real.INPUT_FORMAT_NAMES, 'toy'],
  };
});

async function read(text: string, settings: InputSettings = {}) {
  async function* bytes() {
    yield Buffer.from(text);
  }
  const spool = await readSpool(bytes(), settings, 'S');
  const lines: string[] = [];
  for await (const page of spool.pages) lines.push(...page.lines);
  return [spool.format, ...lines];
}

it('detects a registered format by its signature, and leaves other files to their readers', async () => {
  expect(await read('\x1bEone;two')).toEqual(['toy', 'one', 'two']);
  expect(await read('one;two\n')).toEqual(['text', 'one;two']);
  await expect(read('%PDF-1.7')).rejects.toThrow('this is a PDF');
  await expect(read('\x1bEone', { format: 'text' })).rejects.toThrow('this is a PCL print stream');
});

it('gives it a name and its own settings, in a report and on the command line', async () => {
  const settings = { format: 'toy', lineMark: '|' };
  const command = addInputOptions(new Command().exitOverride());
  command.parse(['--format', 'toy', '--line-mark', '|', '--member', 'a'], { from: 'user' });
  expect(inputSettingsFrom(command.opts())).toEqual(settings);
  expect(await read('..one|two', inputSettingsSchema.parse(settings))).toEqual(['toy', 'one', 'two']);
  for (const wrong of [
    { lineMark: '||' },
    { format: 'other' },
    { other: 1 },
    { rdw: true, recordLength: 80 },
  ])
    expect(inputSettingsSchema.safeParse(wrong).success, JSON.stringify(wrong)).toBe(false);
});
