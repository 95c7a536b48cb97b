/** CIE XYZ of the profile connection space's white, and of the sRGB primaries adapted to it. */
const D50 = [0.9642, 1, 0.82491];
const PRIMARIES = {
  rXYZ: [0.43607, 0.22249, 0.01392],
  gXYZ: [0.38515, 0.71687, 0.09708],
  bXYZ: [0.14307, 0.06061, 0.7141],
};
const CURVE_POINTS = 256;
const HEADER_BYTES = 128;
/** The empty Unicode and Macintosh forms that end a description. */
const DESCRIPTION_TAIL_BYTES = 79;

function words(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, index * 4);
  return bytes;
}

function fixedPoint(values: readonly number[]): Buffer {
  return words(values.map((value) => Math.round(value * 0x10000)));
}

function element(type: string, ...parts: Buffer[]): Buffer {
  return Buffer.concat([Buffer.from(type), Buffer.alloc(4), ...parts]);
}

function toneCurve(): Buffer {
  const points = Buffer.alloc(CURVE_POINTS * 2);
  for (let index = 0; index < CURVE_POINTS; index++) {
    const level = index / (CURVE_POINTS - 1);
    const light = level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
    points.writeUInt16BE(Math.round(light * 0xffff), index * 2);
  }
  return element('curv', words([CURVE_POINTS]), points);
}

/** An ICC version 2 display profile, computed from the figures that define sRGB, so it needs no licence. */
export function srgbProfile(): Buffer {
  const curve = toneCurve();
  const tags = Object.entries({
    desc: element('desc', words([5]), Buffer.from('sRGB'), Buffer.alloc(DESCRIPTION_TAIL_BYTES)),
    cprt: element('text', Buffer.from('No copyright\0')),
    wtpt: element('XYZ ', fixedPoint(D50)),
    ...Object.fromEntries(
      Object.entries(PRIMARIES).map(([tag, xyz]) => [tag, element('XYZ ', fixedPoint(xyz))]),
    ),
    rTRC: curve,
    gTRC: curve,
    bTRC: curve,
  });

  let offset = HEADER_BYTES + 4 + tags.length * 12;
  const directory: Buffer[] = [words([tags.length])];
  const elements: Buffer[] = [];
  for (const [tag, data] of tags) {
    const padding = Buffer.alloc(-data.length & 3);
    directory.push(Buffer.from(tag), words([offset, data.length]));
    elements.push(data, padding);
    offset += data.length + padding.length;
  }

  const header = Buffer.alloc(HEADER_BYTES);
  header.set(words([offset, 0, 0x0210_0000]));
  header.write('mntrRGB XYZ ', 12);
  for (const [index, part] of [2000, 1, 1].entries()) header.writeUInt16BE(part, 24 + index * 2);
  header.write('acsp', 36);
  header.set(fixedPoint(D50), 68);
  return Buffer.concat([header, ...directory, ...elements]);
}
