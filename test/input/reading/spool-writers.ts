import { bytesOf, toEbcdic } from './reading.ts';

/** Pages of lines. The first and last line of each page are not blank. */
export type Report = readonly (readonly string[])[];

/** Each printed line, with its place and the distance from the one before. */
function printed(report: Report) {
  return report.flatMap((page) => {
    const lines = page.map((text, index) => ({ text, line: index + 1 })).filter(({ text }) => text !== '');
    return lines.map((one, at) => ({ ...one, gap: one.line - (lines[at - 1]?.line ?? 0) }));
  });
}

export function asText(report: Report, lineEnd = '\n') {
  return report.map((page) => page.join(lineEnd) + lineEnd).join('\f');
}

export function asaRecords(report: Report) {
  return printed(report).flatMap(({ text, line, gap }) => {
    if (line === 1) return [`1${text}`];
    return gap <= 3 ? [`${' 0-'[gap - 1]}${text}`] : [...Array<string>(gap - 1).fill(' '), ` ${text}`];
  });
}

export function prtctlRecords(report: Report) {
  return printed(report).map(({ text, line, gap }) =>
    line === 1 || gap > 3 ? `${String(line).padStart(3, '0')} ${text}` : `   ${gap}${text}`,
  );
}

export function machineRecords(report: Report, ccsid = 37) {
  return report.flatMap((page) => [
    bytesOf('8b'),
    ...page.map((line) => (line ? Buffer.concat([bytesOf('09'), toEbcdic(line, ccsid)]) : bytesOf('0b'))),
  ]);
}

export function asScs(report: Report, ccsid = 37) {
  const body = printed(report).flatMap(({ text, line, gap }, index) => {
    const indent = text.length - text.trimStart().length;
    const down = gap === 1 ? [0x15] : [0x34, 0xc4, line, 0x0d];
    const move = line > 1 ? down : index > 0 ? [0x0c] : [];
    return [
      Buffer.from([...move, ...(indent ? [0x34, 0xc0, indent + 1] : [])]),
      toEbcdic(text.slice(indent), ccsid),
    ];
  });
  return Buffer.concat([bytesOf('2bc10284 2bc20242'), ...body, bytesOf('15 0c')]);
}

export function fixed(records: readonly Buffer[], length: number, padding = 0x40) {
  return Buffer.concat(records.flatMap((record) => [record, Buffer.alloc(length - record.length, padding)]));
}

export function withDescriptor(bytes: Buffer, segment = 0) {
  const length = bytes.length + 4;
  return Buffer.concat([Buffer.of(length >> 8, length & 0xff, segment, 0), bytes]);
}

export function variable(records: readonly Buffer[]) {
  return Buffer.concat(records.map((record) => withDescriptor(record)));
}

export function blocked(records: readonly Buffer[], perBlock = 7) {
  const blocks = Array.from({ length: Math.ceil(records.length / perBlock) }, (_, block) =>
    variable(records.slice(block * perBlock, (block + 1) * perBlock)),
  );
  return variable(blocks);
}

export function delimited(records: readonly Buffer[], lineEnd: string) {
  return Buffer.concat(records.flatMap((record) => [record, bytesOf(lineEnd)]));
}

export function ebcdicRecords(records: readonly string[], ccsid = 37) {
  return records.map((record) => toEbcdic(record, ccsid));
}
