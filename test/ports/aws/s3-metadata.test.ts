import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeMetadata, encodeMetadata } from '../../../shared/ports/aws/s3-metadata.ts';

describe('S3 metadata', () => {
  it('carries any text through an ASCII header', () => {
    const anyText = fc.oneof(fc.string({ unit: 'binary', maxLength: 80 }), fc.string());
    fc.assert(
      fc.property(anyText, (job) => {
        const encoded = encodeMetadata({ job });
        expect(encoded.job).toMatch(/^([!-~]+( [!-~]+)*)?$/);
        expect(decodeMetadata(encoded)).toEqual({ job });
      }),
      { seed: 1, examples: [['Ã¤'], ['\ufeffa'], ['=?UTF-8?B?YQ==?='], ['a  b ']] },
    );
  });

  it.each([
    ['=?UTF-8?Q?Stra=C3=9Fe_1?=', 'Straße 1'],
    ['=?iso-8859-1?q?=E4?= =?UTF-8?B?w7Y=?= and more', 'äö and more'],
    [`=?UTF-8?B?${Buffer.from('GrÃ¶Ã\x9fe').toString('base64')}?=`, 'Größe'],
    ['=?no-such-charset?B?YQ==?=', '=?no-such-charset?B?YQ==?='],
  ])('reads %s', (stored, job) => {
    expect(decodeMetadata({ JOB: stored })).toEqual({ job });
  });

  it('refuses more than 2 KB as S3 will count it, and names the longest value', () => {
    expect(encodeMetadata({ job: 'x'.repeat(2045) }).job).toHaveLength(2045);
    expect(() => encodeMetadata({ job: 'A', note: 'ä'.repeat(900) })).toThrow(/allows 2048.*"note"/);
  });
});
