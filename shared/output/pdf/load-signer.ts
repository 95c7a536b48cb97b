import { createHash, createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { UsageError } from '../../base/faults/usage-error.ts';
import { loadOnce } from '../../page/drawing/load-once.ts';
import type { KeyFile } from './read-pkcs12.ts';

export interface Signer {
  readonly key: KeyObject;
  readonly certificate: X509Certificate;
  /** The other certificates in the file, which let a viewer trace the signer to an authority. */
  readonly chain: readonly X509Certificate[];
}

const CERTIFICATES = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/**
 * An RSA or elliptic-curve key with its certificates: a PKCS#12 file (.p12, .pfx), or PEM text that holds
 * both. `name` is for messages. Throws `UsageError` if it cannot be used.
 */
export function loadSigner(bytes: Uint8Array, name: string, password = ''): Promise<Signer> {
  return loadOnce(bytes, `signer ${createHash('sha256').update(password).digest('hex')}`, async () => {
    const refusal = (cause: string): UsageError =>
      new UsageError(`${name} cannot be used for signing: ${cause}`);
    const { key, certificates } = await readKeyFile(Buffer.from(bytes), password).catch(() => {
      throw refusal('its password is wrong, or it is not a PEM or PKCS#12 file. Check both.');
    });
    if (!key) throw refusal('it holds no private key. Put the key and its certificate in one file.');
    if (key.asymmetricKeyType !== 'rsa' && key.asymmetricKeyType !== 'ec') {
      throw refusal(`PDF viewers do not check ${key.asymmetricKeyType} signatures. Use an RSA or ECDSA key.`);
    }
    const certificate = certificates.find((each) => each.checkPrivateKey(key));
    if (!certificate)
      throw refusal('it holds no certificate for its key. Put the key and its certificate in one file.');
    return { key, certificate, chain: certificates.filter((each) => each !== certificate) };
  });
}

async function readKeyFile(file: Buffer, passphrase: string): Promise<KeyFile> {
  if (!file.includes('-----BEGIN ')) return (await import('./read-pkcs12.ts')).readPkcs12(file, passphrase);
  return {
    key: file.includes('PRIVATE KEY-----') ? createPrivateKey({ key: file, passphrase }) : undefined,
    certificates: (file.toString().match(CERTIFICATES) ?? []).map((text) => new X509Certificate(text)),
  };
}
