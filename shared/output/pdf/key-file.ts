import type { KeyObject, X509Certificate } from 'node:crypto';

/** What a PEM or PKCS#12 file holds. */
export interface KeyFile {
  readonly key: KeyObject | undefined;
  readonly certificates: readonly X509Certificate[];
}
