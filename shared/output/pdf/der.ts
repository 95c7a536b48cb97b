export const DER = {
  integer: 0x02,
  octets: 0x04,
  null: 0x05,
  identifier: 0x06,
  sequence: 0x30,
  set: 0x31,
  context0: 0xa0,
} as const;

/** One ASN.1 value in its distinguished encoding. */
export function der(tag: number, ...parts: readonly Uint8Array[]): Buffer {
  const content = Buffer.concat(parts);
  const digits: number[] = [];
  for (let rest = content.length; rest > 0; rest >>= 8) digits.unshift(rest & 0xff);
  const length = content.length < 0x80 ? [content.length] : [0x80 + digits.length, ...digits];
  return Buffer.concat([Buffer.from([tag, ...length]), content]);
}

export function sequence(...parts: readonly Uint8Array[]): Buffer {
  return der(DER.sequence, ...parts);
}

export function objectIdentifier(dotted: string): Buffer {
  const [first = 0, second = 0, ...others] = dotted.split('.').map(Number);
  const bytes = [first * 40 + second, ...others].flatMap((arc) => {
    const digits = [arc & 0x7f];
    for (let rest = arc >> 7; rest > 0; rest >>= 7) digits.unshift(0x80 | (rest & 0x7f));
    return digits;
  });
  return der(DER.identifier, Buffer.from(bytes));
}

/** The encoded members of a sequence. */
export function membersOf(value: Buffer): Buffer[] {
  const members: Buffer[] = [];
  for (let at = extent(value, 0).start; at < value.length; at = extent(value, at).end) {
    members.push(value.subarray(at, extent(value, at).end));
  }
  return members;
}

function extent(bytes: Buffer, at: number): { start: number; end: number } {
  const first = bytes.readUInt8(at + 1);
  const digits = first < 0x80 ? 0 : first - 0x80;
  const start = at + 2 + digits;
  return { start, end: start + (digits === 0 ? first : bytes.readUIntBE(at + 2, digits)) };
}
