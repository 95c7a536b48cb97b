import { createCipheriv, createHash, randomBytes } from 'node:crypto';
import { Hold } from '../../base/faults/hold.ts';
import { type Encryption, PERMISSIONS, type Permission } from './pdf-options.ts';

/** Viewers read no further. */
const MAX_PASSWORD_BYTES = 127;
/** Numbered from 1, as in ISO 32000-2, table 22. */
const PERMISSION_BITS: Record<Permission, number> = {
  print: 3,
  modify: 4,
  copy: 5,
  annotate: 6,
  fillForms: 9,
  assemble: 11,
  printHighQuality: 12,
};
const NOTHING = Buffer.alloc(0);
const ZERO_VECTOR = Buffer.alloc(16);

export interface Cipher {
  /** The file's encryption dictionary. */
  readonly dictionary: string;
  encrypt(plain: Uint8Array): Uint8Array;
}

/** The standard security handler, revision 6 (ISO 32000-2, 7.6.4.4). */
export function createPdfCipher({ userPassword, ownerPassword, permissions = {} }: Encryption): Cipher {
  const key = randomBytes(32);
  const user = lock(key, userPassword === undefined ? NOTHING : passwordBytes(userPassword), NOTHING);
  // Random bytes match no password, which saves hashing one that nobody knows.
  const owner =
    ownerPassword === undefined
      ? { check: randomBytes(48), lockedKey: randomBytes(32) }
      : lock(key, passwordBytes(ownerPassword), user.check);

  const denied = PERMISSIONS.filter((permission) => permissions[permission] === false);
  if (permissions.print === false) denied.push('printHighQuality');
  const flags = denied.reduce((bits, permission) => bits & ~(1 << (PERMISSION_BITS[permission] - 1)), ~3);
  const seal = Buffer.concat([Buffer.alloc(8, 0xff), Buffer.from('Tadb'), randomBytes(4)]);
  seal.writeInt32LE(flags);

  const strings = {
    U: user.check,
    UE: user.lockedKey,
    O: owner.check,
    OE: owner.lockedKey,
    Perms: wrap(key, seal),
  };
  const entries = Object.entries(strings).map(([name, bytes]) => `/${name}<${bytes.toString('hex')}>`);
  return {
    dictionary:
      '<</Filter/Standard/V 5/R 6/Length 256/CF<</StdCF<</CFM/AESV3/AuthEvent/DocOpen/Length 32>>>>' +
      `/StmF/StdCF/StrF/StdCF/P ${flags}${entries.join('')}>>`,
    encrypt(plain) {
      const vector = randomBytes(16);
      const cipher = createCipheriv('aes-256-cbc', key, vector);
      return Buffer.concat([vector, cipher.update(plain), cipher.final()]);
    },
  };
}

/** Prepared as SASLprep does, which is what viewers do to a typed password. */
function passwordBytes(password: string): Buffer {
  const prepared = password
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/\p{Zs}/gu, ' ')
    .normalize('NFKC');
  // An empty password would open the file to anyone.
  if (prepared.trim() === '')
    throw new Hold('The PDF password is blank. Correct the field or table that it comes from.', {
      code: 'password-invalid',
    });
  return Buffer.from(prepared).subarray(0, MAX_PASSWORD_BYTES);
}

function lock(key: Buffer, password: Buffer, userCheck: Buffer): { check: Buffer; lockedKey: Buffer } {
  const salts = randomBytes(16);
  return {
    check: Buffer.concat([hash(password, salts.subarray(0, 8), userCheck), salts]),
    lockedKey: wrap(hash(password, salts.subarray(8), userCheck), key),
  };
}

function wrap(key: Buffer, blocks: Buffer): Buffer {
  return createCipheriv('aes-256-cbc', key, ZERO_VECTOR).setAutoPadding(false).update(blocks);
}

/** Algorithm 2.B, which is slow on purpose. */
function hash(password: Buffer, salt: Buffer, userCheck: Buffer): Buffer {
  let digest = createHash('sha256').update(password).update(salt).update(userCheck).digest();
  for (let round = 1; ; round++) {
    const unit = Buffer.concat([password, digest, userCheck]);
    const cipher = createCipheriv('aes-128-cbc', digest.subarray(0, 16), digest.subarray(16, 32));
    const mixed = cipher.setAutoPadding(false).update(Buffer.allocUnsafe(unit.length * 64).fill(unit));
    const choice = mixed.subarray(0, 16).reduce((sum, byte) => sum + byte, 0) % 3;
    digest = createHash(`sha${256 + 128 * choice}`)
      .update(mixed)
      .digest();
    if (round >= 64 && mixed.readUInt8(mixed.length - 1) <= round - 32) return digest.subarray(0, 32);
  }
}
