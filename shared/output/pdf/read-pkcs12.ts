import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import forge from 'node-forge';

/** What a PEM or PKCS#12 file holds. */
export interface KeyFile {
  readonly key: KeyObject | undefined;
  readonly certificates: readonly X509Certificate[];
}

const { asn1, pkcs12, pki } = forge;

function encoded(value: forge.asn1.Asn1): Buffer {
  return Buffer.from(asn1.toDer(value).getBytes(), 'latin1');
}

/**
 * Windows and older tools encrypt these files with RC2 and 3DES, which forge reads and PKI.js does not. forge
 * only opens the container. It leaves anything but RSA as ASN.1, which Node reads.
 */
export function readPkcs12(file: Buffer, password: string): KeyFile {
  const bags = open(file, password).safeContents.flatMap(({ safeBags }) => safeBags);
  const keyBag = bags.find(({ type }) => type === pki.oids.pkcs8ShroudedKeyBag || type === pki.oids.keyBag);
  const key = keyBag?.key ? pki.wrapRsaPrivateKey(pki.privateKeyToAsn1(keyBag.key)) : keyBag?.asn1;
  return {
    key: key && createPrivateKey({ key: encoded(key), format: 'der', type: 'pkcs8' }),
    certificates: bags
      .filter(({ type }) => type === pki.oids.certBag)
      .map((bag) => new X509Certificate(encoded(bag.cert ? pki.certificateToAsn1(bag.cert) : bag.asn1))),
  };
}

function open(file: Buffer, password: string): forge.pkcs12.Pkcs12Pfx {
  const container = asn1.fromDer(file.toString('latin1'));
  try {
    return pkcs12.pkcs12FromAsn1(container, password);
  } catch (error) {
    // Newer files take the password as UTF-16 for their checksum but as UTF-8 for their content, and forge
    // uses one form for both. If the checksum passed, go again without it.
    const utf8 = Buffer.from(password).toString('latin1');
    if (utf8 === password || /MAC/.test(`${error}`) || !Array.isArray(container.value)) throw error;
    return pkcs12.pkcs12FromAsn1({ ...container, value: container.value.slice(0, 2) }, utf8);
  }
}
