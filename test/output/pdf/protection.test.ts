import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Hold } from '../../../shared/base/faults/hold.ts';
import { loadSigner } from '../../../shared/output/pdf/load-signer.ts';
import { hasTool } from '../../support/outside.ts';
import { openPdf, pdfPages } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { checkSyntax, hasCheckers, pdfOf, sheetSaying } from './pdf-tools.ts';

const PAYSLIP = [{ ...sheetSaying('Net pay 1234'), bookmarks: [['Jones']] }, sheetSaying('Оклад')];

describe('encryption', () => {
  it('opens with either password and no other, and shows nothing without', async () => {
    const encryption = { userPassword: 'pässwörd', ownerPassword: 'boss' };
    const pdf = await pdfOf(PAYSLIP, { encryption, title: 'Jones' });
    for (const password of ['pässwörd', 'boss'])
      expect(await pdfPages(pdf, password)).toEqual(['Net pay 1234', 'Оклад']);
    for (const password of [undefined, 'wrong'])
      await expect(pdfPages(pdf, password)).rejects.toThrow(/password/i);
    for (const secret of ['Net pay', Buffer.from('Jones').toString('hex')])
      expect(pdf.includes(secret)).toBe(false);
    expect(await (await openPdf(pdf, 'boss')).getOutline()).toMatchObject([{ title: 'Jones' }]);
  });

  it('does not open unasked when there is no owner password', async () => {
    await expect(pdfPages(await pdfOf(PAYSLIP, { encryption: { userPassword: '1' } }))).rejects.toThrow(
      /password/i,
    );
  });

  it.each(['', '  ', '\u00ad'])('holds a document whose password is %j', async (userPassword) => {
    await expect(pdfOf(PAYSLIP, { encryption: { userPassword } })).rejects.toThrow(Hold);
  });

  it.skipIf(!hasCheckers)(
    'is AES-256 revision 6, with only the permissions denied that were named',
    async () => {
      const report = checkSyntax(
        await pdfOf(PAYSLIP, { encryption: { permissions: { copy: false, print: false } } }),
      );
      expect(report).toMatch(/R = 6.*stream encryption method: AESv3/s);
      expect([...report.matchAll(/^(.*): not allowed/gm)].map((match) => match[1])).toEqual([
        'extract for any purpose',
        'print low resolution',
        'print high resolution',
      ]);
    },
  );
});

describe.skipIf(!hasCheckers || !hasTool('openssl') || !hasTool('pdfsig'))('signatures', () => {
  const RSA = 'rsa:2048';
  const EC = 'ec -pkeyopt ec_paramgen_curve:P-256';

  /** A new key and certificate as PEM, or as what another openssl command makes of them. */
  function keyFile(algorithm: string, conversion?: string) {
    const cwd = scratch();
    const openssl = (args: string) => execFileSync('openssl', args.split(' '), { cwd, stdio: 'pipe' });
    openssl(
      `req -x509 -newkey ${algorithm} -nodes -keyout key -out cert -utf8 -subj /CN=Acme/O=Müller -days 2`,
    );
    const [key, certificate] = ['key', 'cert'].map((name) => readFileSync(join(cwd, name)));
    if (conversion?.startsWith('pkcs12')) return openssl(`${conversion} -export -inkey key -in cert`);
    return Buffer.concat([certificate, conversion ? openssl(`${conversion} -in key`) : key]);
  }

  function verdict(pdf: Uint8Array, ...args: string[]) {
    return spawnSync('pdfsig', [
      '-nocert',
      ...args,
      join(scratch({ 'a.pdf': pdf }), 'a.pdf'),
    ]).stdout.toString();
  }
  const VALID = /Common Name: Acme.*Total document signed.*Signature is Valid/s;

  it.each([
    [RSA, undefined, undefined],
    [EC, 'pkey -aes256 -passout pass:pw', 'pw'],
    [RSA, 'pkcs12 -passout pass:pw', 'pw'],
    [RSA, 'pkcs12 -passout pass:', undefined],
    [RSA, 'pkcs12 -legacy -passout pass:pä', 'pä'],
    [EC, 'pkcs12 -passout pass:pä', 'pä'],
    [EC, 'pkcs12 -certpbe PBE-SHA1-3DES -keypbe PBE-SHA1-3DES -passout pass:pw', 'pw'],
    ['ec -pkeyopt ec_paramgen_curve:P-384', undefined, undefined],
  ])('verify with %s as %s', async (algorithm, conversion, password) => {
    const signer = await loadSigner(keyFile(algorithm, conversion), 'key', password);
    const pdf = await pdfOf(PAYSLIP, { signature: { signer, reason: 'Paid <in full>' } });
    expect(verdict(pdf)).toMatch(VALID);
    checkSyntax(pdf);
  });

  it.each([RSA, EC])('carry the chain, so that OpenSSL traces %s to the root alone', async (algorithm) => {
    const cwd = scratch();
    const openssl = (args: string) => execFileSync('openssl', args.split(' '), { cwd, stdio: 'pipe' });
    for (const [name, issuer] of [['root'], ['branch', 'root'], ['Acme', 'branch']]) {
      const issued = issuer ? ` -CA ${issuer} -CAkey ${issuer}.key` : '';
      openssl(
        `req -x509 -newkey ${algorithm} -nodes -keyout ${name}.key -out ${name} -utf8 -subj /CN=${name}/O=Müller${issued}`,
      );
    }
    const file = openssl('pkcs12 -export -inkey Acme.key -in Acme -certfile branch -passout pass:pw');
    const pdf = await pdfOf(PAYSLIP, { signature: { signer: await loadSigner(file, 'key', 'pw') } });
    expect(verdict(pdf)).toMatch(VALID);

    const [, from, to] = /ByteRange\[0 (\d+) (\d+)/.exec(pdf.toString('latin1'))!.map(Number);
    const signature = Buffer.from(pdf.toString('latin1', from! + 1, to! - 1), 'hex');
    writeFileSync(join(cwd, 'signature'), signature);
    writeFileSync(join(cwd, 'content'), Buffer.concat([pdf.subarray(0, from), pdf.subarray(to)]));
    const verify = 'cms -verify -cades -binary -inform DER -in signature -content content -CAfile root';
    expect(openssl(verify)).toEqual(readFileSync(join(cwd, 'content')));
    // OpenSSL writes strict DER, so what it writes back shows the order of the signed attributes.
    const attributes = (der: Buffer) => der.subarray(der.lastIndexOf('2a864886f70d010903', undefined, 'hex'));
    const strict = attributes(openssl('cms -cmsout -inform DER -in signature -outform DER'));
    expect(attributes(signature).subarray(0, strict.length)).toEqual(strict);
  });

  it('cover a long file, and fail once it changes', async () => {
    const signature = { signer: await loadSigner(keyFile(EC), 'key') };
    const pdf = await pdfOf(Array(2500).fill(PAYSLIP[0]), { signature });
    expect(verdict(pdf)).toMatch(VALID);
    pdf.write('9', pdf.indexOf('Net pay 1234') + 8);
    expect(verdict(pdf)).toContain('Digest Mismatch');
  });

  it('verify on an encrypted file', async () => {
    const signature = { signer: await loadSigner(keyFile(RSA), 'key') };
    const pdf = await pdfOf(PAYSLIP, { signature, encryption: { userPassword: 'pin' } });
    expect(verdict(pdf, '-upw', 'pin')).toMatch(VALID);
    expect(await pdfPages(pdf, 'pin')).toHaveLength(2);
    checkSyntax(pdf, 'pin');
  });

  it('say what is wrong with a key', async () => {
    const locked = keyFile(EC, 'pkcs12 -passout pass:pw');
    const signer = await loadSigner(locked, 'a.p12', 'pw');
    await expect(loadSigner(locked, 'a.p12', 'no')).rejects.toThrow(
      'a.p12 cannot be used for signing: its password',
    );
    await expect(loadSigner(keyFile(EC, 'pkey -pubout'), 'a.pem')).rejects.toThrow('no private key');
    await expect(loadSigner(keyFile('ed25519'), 'a.pem')).rejects.toThrow('RSA or ECDSA');
    await expect(pdfOf(PAYSLIP, { signature: { signer, signedAt: new Date('2999') } })).rejects.toThrow(
      'valid only',
    );
  });
});
