import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { encodingNamed } from '../../../../shared/input/reading/encodings/encoding-names.ts';
import { SAMPLE_BYTES } from '../../../../shared/page/model/input-limits.ts';
import { bytesOf, gridOf, read, toEbcdic } from '../reading.ts';

const LINE = 'Müller – “Œuvre” 5 €';
const ASCII_START = 'plain line\n\f'.repeat(SAMPLE_BYTES / 8);

describe('encodings other than EBCDIC', () => {
  it.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'])(
    'detects %s with and without a mark',
    async (encoding) => {
      for (const addBOM of [false, true]) {
        const bytes = iconv.encode(`1${LINE}\r\n x\r\n`, encoding, { addBOM });
        expect(await read(bytes, {}, [1])).toMatchObject({ encoding, grid: [[LINE, 'x']] });
      }
    },
  );

  it.each(['utf-8', 'windows-1252'])('finds %s that shows only after the sample', async (name) => {
    const { encoding, grid } = await read(iconv.encode(`${ASCII_START}${LINE}\n`, name));
    expect([encoding, grid.at(-1)]).toEqual([name, [LINE]]);
  });

  it.each(['utf-8', 'utf-16le'])('does not take Cyrillic or Japanese %s for EBCDIC', async (name) => {
    expect(await gridOf(iconv.encode('Выписка по счёту\n', name))).toEqual([['Выписка по счёту']]);
    expect(await gridOf(iconv.encode('請求\n1\n', name))).toEqual([['請\uFFFF求\uFFFF', '1']]);
  });

  it('drops the marks of joined files, so that the control after one is read', async () => {
    expect(await gridOf('\uFEFF1ONE\n a\n\uFEFF1TWO\n')).toEqual([['ONE', 'a'], ['TWO']]);
  });

  it('reads a stated PC code page, but trusts a byte-order mark more', async () => {
    expect(await gridOf(iconv.encode('Grüße ╬\n', 'cp850'), { encoding: 850 })).toEqual([['Grüße ╬']]);
    expect(await gridOf('\uFEFFGrüße\n', { encoding: 'cp1252' })).toEqual([['Grüße']]);
  });

  it.each([
    [
      Buffer.from('Grüße €').subarray(0, -1),
      'at byte offset 8: the file is cut off in the middle of a UTF-8',
    ],
    [
      Buffer.from('\uFEFFabc\nd', 'utf16le').subarray(0, -1),
      'at byte offset 10: the file is cut off in the middle of a UTF-16',
    ],
    [
      Buffer.concat([Buffer.from('Grüße\n'), bytesOf('e9 20 0a')]),
      'at byte offset 8: the file is read as UTF-8',
    ],
  ])('gives the offset of damage', async (bytes, message) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });

  it('refuses a setting from the wrong family', async () => {
    const text = 'a b c d e f g h i j\n';
    await expect(read(text, { encoding: 37 })).rejects.toThrow('the file is not EBCDIC');
    await expect(read(toEbcdic(text), { encoding: 'cp1252' })).rejects.toThrow('the file is EBCDIC');
  });

  it.each([
    [37, 'IBM-037'],
    ['cp037', 'IBM-037'],
    ['IBM-273', 'IBM-273'],
    ['IBM01141', 'IBM-1141'],
    ['CCSID 500', 'IBM-500'],
    ['CP1252', 'windows-1252'],
    ['UTF8', 'utf-8'],
    [1208, 'utf-8'],
    ['ISO_8859-15', 'iso-8859-15'],
    ['constructor', undefined],
    [290, undefined],
  ])('reads the name %j as %s', (spelling, name) => {
    expect(encodingNamed(spelling)?.name).toBe(name);
  });
});
