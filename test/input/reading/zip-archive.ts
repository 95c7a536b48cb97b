import { crc32, deflateRawSync } from 'node:zlib';

interface Flaws {
  method?: number;
  flags?: number;
  checksum?: number;
  size?: number;
}

function littleEndian(...fields: [bytes: 2 | 4, value: number][]) {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}

/** A zip archive whose members can be given flaws that no real archiver makes. */
export function zipOf(files: Record<string, string | Buffer>, flaws: Record<string, Flaws> = {}) {
  let body = Buffer.alloc(0);
  const directory = Object.entries(files).map(([path, content]) => {
    const {
      method = 8,
      flags = 0,
      checksum = crc32(content),
      size = Buffer.byteLength(content),
    } = flaws[path] ?? {};
    const name = Buffer.from(path);
    const data = method === 8 ? deflateRawSync(content) : Buffer.from(content);
    const header = littleEndian(
      [2, 20],
      [2, flags],
      [2, method],
      [4, 0],
      [4, checksum],
      [4, data.length],
      [4, size],
      [2, name.length],
      [2, 0],
    );
    const offset = body.length;
    body = Buffer.concat([body, Buffer.from('PK\x03\x04'), header, name, data]);
    return Buffer.concat([
      Buffer.from('PK\x01\x02\x14\0'),
      header,
      Buffer.alloc(10),
      littleEndian([4, offset]),
      name,
    ]);
  });
  const { length } = directory;
  const end = littleEndian(
    [4, 0],
    [2, length],
    [2, length],
    [4, Buffer.concat(directory).length],
    [4, body.length],
    [2, 0],
  );
  return Buffer.concat([body, ...directory, Buffer.from('PK\x05\x06'), end]);
}
