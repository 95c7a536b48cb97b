/** A login on a file server. A method throws `SendFault` exactly when the server answered no. */
export interface RemoteFiles {
  /** Nothing where there is no such file. */
  size(path: string): Promise<number | undefined>;
  names(folder: string): Promise<string[]>;
  /** Does nothing where it cannot: the upload will say so. */
  makeFolder(folder: string): Promise<void>;
  upload(path: string, content: AsyncIterable<Uint8Array>): Promise<void>;
  /** Whether this overwrites is up to the server, unless `replace` asks for it where the protocol can. */
  rename(from: string, to: string, replace: boolean): Promise<void>;
  remove(path: string): Promise<void>;
  close(): void;
}

export type Connect = () => Promise<RemoteFiles>;
