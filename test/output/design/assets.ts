import { crc32, deflateSync } from 'node:zlib';
import { PDFDocument } from 'pdf-lib';

/** A PNG of one colour, twice as wide as it is high. */
export function png(color: string) {
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const frame = Buffer.alloc(8);
    frame.writeUInt32BE(data.length);
    frame.writeUInt32BE(crc32(body), 4);
    return Buffer.concat([frame.subarray(0, 4), body, frame.subarray(4)]);
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from('00000002000000010802000000', 'hex')),
    chunk('IDAT', deflateSync(Buffer.from(`00${color}${color}`, 'hex'))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** An A4 PDF with one word on each page, its baseline at 100, 100 from the top left. */
export async function letterhead(...words: string[]) {
  const pdf = await PDFDocument.create();
  for (const word of words) pdf.addPage([595.28, 841.89]).drawText(word, { x: 100, y: 741.89, size: 12 });
  return pdf.save();
}
