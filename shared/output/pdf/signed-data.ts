import { createHash, sign, type X509Certificate } from 'node:crypto';
import {
  type BaseBlock,
  Null,
  ObjectIdentifier,
  OctetString,
  Sequence,
  Set as SetOf,
  type ViewWriter,
} from 'asn1js';
import {
  AlgorithmIdentifier,
  Attribute,
  Certificate,
  ContentInfo,
  EncapsulatedContentInfo,
  IssuerAndSerialNumber,
  SignedAndUnsignedAttributes,
  SignedData,
  SignerInfo,
} from 'pkijs';
import type { Signer } from './load-signer.ts';

const CONTENT_TYPE = '1.2.840.113549.1.9.3';
const MESSAGE_DIGEST = '1.2.840.113549.1.9.4';
const SIGNING_CERTIFICATE_V2 = '1.2.840.113549.1.9.16.2.47';
const SHA256 = new AlgorithmIdentifier({ algorithmId: '2.16.840.1.101.3.4.2.1' });
const RSA = new AlgorithmIdentifier({ algorithmId: '1.2.840.113549.1.1.1', algorithmParams: new Null() });
const ECDSA_WITH_SHA256 = new AlgorithmIdentifier({ algorithmId: '1.2.840.10045.4.3.2' });

/** The signer's own first. Reading a certificate takes longer than signing, so it is done once. */
const parsed = new WeakMap<Signer, [Certificate, ...Certificate[]]>();

/** A detached CMS signature (RFC 5652) of content with this SHA-256, with the attributes that PAdES needs. */
export function signedData(digest: Buffer, signer: Signer): Buffer {
  const certificates = certificatesOf(signer);
  const [{ issuer, serialNumber }] = certificates;
  const attributes = signedAttributes(digest, signer);
  // Node signs, because the library signs through Web Crypto, which knows only three curves.
  const signed = new SetOf({ value: attributes.map((one) => one.toSchema()) }).toBER();
  const signerInfo = new SignerInfo({
    version: 1,
    sid: new IssuerAndSerialNumber({ issuer, serialNumber }),
    digestAlgorithm: SHA256,
    signedAttrs: new SignedAndUnsignedAttributes({ type: 0, attributes }),
    signatureAlgorithm: signer.key.asymmetricKeyType === 'rsa' ? RSA : ECDSA_WITH_SHA256,
    signature: new OctetString({ valueHex: sign('sha256', Buffer.from(signed), signer.key) }),
  });
  const content = new SignedData({
    version: 1,
    digestAlgorithms: [SHA256],
    encapContentInfo: new EncapsulatedContentInfo({ eContentType: ContentInfo.DATA }),
    certificates,
    signerInfos: [signerInfo],
  }).toSchema();
  return Buffer.from(new ContentInfo({ contentType: ContentInfo.SIGNED_DATA, content }).toSchema().toBER());
}

/** In the order that DER asks of a set, which for these is the shortest first. */
function signedAttributes(digest: Buffer, { certificate }: Signer): Attribute[] {
  const sequenceOf = (member: BaseBlock): Sequence => new Sequence({ value: [member] });
  const fingerprint = new OctetString({ valueHex: createHash('sha256').update(certificate.raw).digest() });
  return [
    new Attribute({ type: CONTENT_TYPE, values: [new ObjectIdentifier({ value: ContentInfo.DATA })] }),
    new Attribute({ type: MESSAGE_DIGEST, values: [new OctetString({ valueHex: digest })] }),
    // RFC 5035: a list of one certificate, named by its SHA-256 alone.
    new Attribute({
      type: SIGNING_CERTIFICATE_V2,
      values: [sequenceOf(sequenceOf(sequenceOf(fingerprint)))],
    }),
  ];
}

function certificatesOf(signer: Signer): [Certificate, ...Certificate[]] {
  const certificates = parsed.get(signer) ?? [asIssued(signer.certificate), ...signer.chain.map(asIssued)];
  parsed.set(signer, certificates);
  return certificates;
}

/** Written as the bytes that it came as. The library would parse and encode it again for each signature. */
function asIssued({ raw }: X509Certificate): Certificate {
  const { buffer } = new Uint8Array(raw);
  const encoded = new (class extends Sequence {
    override toBER(_sizeOnly?: boolean, writer?: ViewWriter): ArrayBuffer {
      writer?.write(buffer);
      return buffer;
    }
  })();
  return Object.assign(Certificate.fromBER(buffer), { toSchema: (): Sequence => encoded });
}
