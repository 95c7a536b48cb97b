import { createHash, sign } from 'node:crypto';
import { DER, der, membersOf, objectIdentifier, sequence } from './der.ts';
import type { Signer } from './load-signer.ts';

const DATA = objectIdentifier('1.2.840.113549.1.7.1');
const SIGNED_DATA = objectIdentifier('1.2.840.113549.1.7.2');
const CONTENT_TYPE = objectIdentifier('1.2.840.113549.1.9.3');
const MESSAGE_DIGEST = objectIdentifier('1.2.840.113549.1.9.4');
const SIGNING_CERTIFICATE = objectIdentifier('1.2.840.113549.1.9.16.2.47');
const SHA256 = sequence(objectIdentifier('2.16.840.1.101.3.4.2.1'));
const RSA = sequence(objectIdentifier('1.2.840.113549.1.1.1'), der(DER.null));
const ECDSA_WITH_SHA256 = sequence(objectIdentifier('1.2.840.10045.4.3.2'));
const VERSION_1 = der(DER.integer, Buffer.of(1));

/** A detached CMS signature (RFC 5652) of content with this SHA-256, with the attributes that PAdES needs. */
export function signedData(digest: Buffer, { key, certificate, chain }: Signer): Buffer {
  const attribute = (type: Buffer, value: Buffer): Buffer => sequence(type, der(DER.set, value));
  const fingerprint = createHash('sha256').update(certificate.raw).digest();
  const attributes = [
    attribute(CONTENT_TYPE, DATA),
    attribute(MESSAGE_DIGEST, der(DER.octets, digest)),
    attribute(SIGNING_CERTIFICATE, sequence(sequence(sequence(der(DER.octets, fingerprint))))),
  ].sort(Buffer.compare);

  const signerInfo = sequence(
    VERSION_1,
    issuerAndSerialNumber(certificate.raw),
    SHA256,
    der(DER.context0, ...attributes),
    key.asymmetricKeyType === 'rsa' ? RSA : ECDSA_WITH_SHA256,
    der(DER.octets, sign('sha256', der(DER.set, ...attributes), key)),
  );
  const certificates = der(DER.context0, certificate.raw, ...chain.map(({ raw }) => raw));
  const content = sequence(
    VERSION_1,
    der(DER.set, SHA256),
    sequence(DATA),
    certificates,
    der(DER.set, signerInfo),
  );
  return sequence(SIGNED_DATA, der(DER.context0, content));
}

function issuerAndSerialNumber(certificate: Buffer): Buffer {
  const fields = membersOf(certificate).slice(0, 1).flatMap(membersOf);
  const [serialNumber, , issuer] = fields[0]?.[0] === DER.context0 ? fields.slice(1) : fields;
  if (!serialNumber || !issuer) throw new Error('The signing certificate names no issuer.');
  return sequence(issuer, serialNumber);
}
