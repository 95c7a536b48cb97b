import { UsageError } from '../../base/faults/usage-error.ts';
import type { Signer } from './load-signer.ts';

export interface DocumentProperties {
  readonly title?: string;
  readonly author?: string;
  readonly subject?: string;
  readonly keywords?: string;
  /** The program or system that the content came from. */
  readonly creator?: string;
  /** Left out by default: the clock would make a retry differ. Give the time of the job. */
  readonly created?: Date;
}

export interface PdfOptions extends DocumentProperties {
  /** A language tag such as `en-GB`, for screen readers. */
  readonly language?: string;
  /** In addition to those that sheets carry. */
  readonly bookmarks?: readonly Bookmark[];
  /** Order bookmarks by title, and join all that have the same. Default: the order of the pages. */
  readonly sortBookmarks?: boolean;
  /** Open the bookmarks panel with the file. Default true. */
  readonly showBookmarks?: boolean;
  readonly encryption?: Encryption;
  readonly pdfA?: '2b' | '3b';
  readonly attachments?: readonly Attachment[];
  readonly signature?: Signature;
  /** Told, once the last page is written, of anything that does not look as it should. */
  warn?(message: string): void;
}

export interface Bookmark {
  /** Outermost first. */
  readonly titles: readonly string[];
  /** Counted from 1. */
  readonly page: number;
}

export const PERMISSIONS = [
  'print',
  'printHighQuality',
  'copy',
  'modify',
  'annotate',
  'fillForms',
  'assemble',
] as const;
export type Permission = (typeof PERMISSIONS)[number];

/** AES-256. */
export interface Encryption {
  /** Needed to open the file. Without one it opens unasked, but with the permissions. Never empty. */
  readonly userPassword?: string;
  /** Lifts the permissions. Default: a random one that nobody learns. */
  readonly ownerPassword?: string;
  /** Each is granted unless it is false. */
  readonly permissions?: Readonly<Partial<Record<Permission, boolean>>>;
}

export interface Attachment {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Default `application/octet-stream`. */
  readonly mediaType?: string;
  readonly description?: string;
  /** What it is to the document, as PDF/A-3 asks. Default `Unspecified`. */
  readonly relationship?: 'Source' | 'Data' | 'Alternative' | 'Supplement' | 'Unspecified';
}

export interface Signature {
  /** From `loadSigner`. */
  readonly signer: Signer;
  readonly reason?: string;
  readonly location?: string;
  readonly contact?: string;
  /** Default: now. */
  readonly signedAt?: Date;
}

/** Refuses options that cannot go together. A configuration check can call it with only what is on. */
export function checkCombination(options: {
  pdfA?: string;
  encryption?: unknown;
  attachments?: readonly unknown[];
}): void {
  if (options.pdfA && options.encryption) {
    throw new UsageError(
      'PDF/A forbids encryption. Leave out either PDF/A or the passwords and permissions.',
    );
  }
  if (options.pdfA === '2b' && options.attachments?.length) {
    throw new UsageError('PDF/A-2b does not take attached files. Use PDF/A-3b.');
  }
}
