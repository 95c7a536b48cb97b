import { FanfoldError, type FaultOptions } from '../base/faults/fanfold-error.ts';

export type Bytes = Uint8Array | AsyncIterable<Uint8Array>;

export interface ObjectInfo {
  readonly size: number;
  /** Names are in lower case with hyphens; values are any text. */
  readonly metadata: Readonly<Record<string, string>>;
}

export interface PutOptions {
  /** Leave an existing object alone, atomically. */
  readonly ifAbsent?: boolean;
  /** Replace the object only while it has this `tag`, atomically. */
  readonly ifTag?: string | undefined;
  /** Another object that has just these bytes. A store may share them instead of writing them again. */
  readonly twin?: string | undefined;
  readonly contentType?: string;
  readonly metadata?: Readonly<Record<string, string>>;
}

export interface PutResult {
  /** False only when `ifAbsent` or `ifTag` did not hold. */
  readonly written: boolean;
  /** Set by stores that keep versions. */
  readonly version?: string;
}

/** One version of an object. Stores without versions ignore it. */
export interface VersionOption {
  readonly version?: string | undefined;
}

export interface ReadOptions extends VersionOption {
  readonly range?: { readonly offset: number; readonly length: number };
}

/**
 * Objects by key, with `/` between folders. An object appears whole or not at all, and is durable once `put`
 * returns. Streams of any length pass through in constant memory.
 */
export interface ObjectStore {
  put(key: string, body: Bytes, options?: PutOptions): Promise<PutResult>;
  /** Throws `MissingObject` while iterating when there is none. */
  read(key: string, options?: ReadOptions): AsyncIterable<Uint8Array>;
  head(key: string, options?: VersionOption): Promise<ObjectInfo | undefined>;
  /** Changes whenever the object's content does. Nothing where there is no object. */
  tag(key: string): Promise<string | undefined>;
  /** Copies content, not metadata. Throws `MissingObject`. */
  copy(from: string, to: string, options?: VersionOption): Promise<void>;
  /** A missing object is no fault. */
  delete(key: string, options?: VersionOption): Promise<void>;
  /** Keys with this prefix, in no promised order. */
  list(prefix: string): AsyncIterable<string>;
  /** Where a person finds the object: a path or an `s3://` address. */
  locate(key: string): string;
}

export class MissingObject extends FanfoldError {
  override readonly name: string = 'MissingObject';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'not-found');
  }
}
