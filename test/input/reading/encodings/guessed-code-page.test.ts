import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { SAMPLE_BYTES } from '../../../../shared/page/model/input-limits.ts';
import { read } from '../reading.ts';

const warningsOf = async (text: string, encoding: string, settings = {}) =>
  (await read(iconv.encode(`${text}\n`, encoding), settings)).warnings;

it.each([
  ['Polish', 'To: Łukasz Żak', 'cp1250'],
  ['Russian', 'To: Иван Петров', 'cp1251'],
  ['Polish that comes late', `${'a plain line\n\f'.repeat(SAMPLE_BYTES / 10)}To: Łukasz`, 'cp1250'],
])('warns when %s is taken for Windows-1252', async (_, text, encoding) => {
  expect(await warningsOf(text, encoding)).toEqual([expect.stringContaining('suggests another code page')]);
});

it('says nothing of Western text, or of an encoding that was given', async () => {
  expect(await warningsOf('Müßig créée ¿qué? £12.50 £m 3 m³ ×××××', 'cp1252')).toEqual([]);
  expect(await warningsOf('To: Łukasz', 'cp1250', { encoding: 'cp1252' })).toEqual([]);
});
