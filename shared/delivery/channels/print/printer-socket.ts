import { connect, type Socket } from 'node:net';
import { SILENCE_MILLISECONDS, silence } from '../network/network-fault.ts';

/** What a printer says beyond this is status chatter. */
const MAX_KEPT_BYTES = 256;

/** A connection on which every step ends within the limit of silence, however much the printer chatters. */
export class PrinterSocket {
  readonly #socket: Socket;
  readonly #received: number[] = [];
  #fault: Error | undefined;
  #ended = false;
  #wake = (): void => {};

  constructor(printer: string) {
    const { hostname, port } = new URL(printer);
    this.#socket = connect({
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port),
      noDelay: true,
      allowHalfOpen: true,
    });
    this.#socket.on('data', (chunk: Buffer) =>
      this.#received.push(...chunk.subarray(0, MAX_KEPT_BYTES - this.#received.length)),
    );
    this.#socket.on('error', (error) => {
      this.#fault ??= error;
    });
    this.#socket.on('end', () => {
      this.#ended = true;
    });
    for (const event of ['connect', 'data', 'error', 'end', 'finish'])
      this.#socket.on(event, () => this.#wake());
  }

  connected(): Promise<void> {
    return this.#until(() => !this.#socket.pending);
  }

  /** Throws if the printer has hung up. */
  checkOpen(): void {
    if (this.#fault || this.#ended) throw this.#fault ?? new Error('the printer closed the connection');
  }

  async write(bytes: Uint8Array | string): Promise<void> {
    this.checkOpen();
    let written = false;
    this.#socket.write(bytes, (error) => {
      written = !error;
      this.#wake();
    });
    await this.#until(() => written);
  }

  async readByte(): Promise<number | undefined> {
    await this.#until(() => this.#received.length > 0);
    return this.#received.shift();
  }

  /** Says that this is all, and waits for the printer to close its side. */
  async finish(): Promise<void> {
    this.checkOpen();
    this.#socket.end();
    await this.#until(() => this.#ended);
  }

  close(): void {
    this.#socket.destroy();
  }

  async #until(holds: () => boolean): Promise<void> {
    const watch = setTimeout(() => this.#socket.destroy(silence()), SILENCE_MILLISECONDS);
    try {
      while (!holds()) {
        this.checkOpen();
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    } finally {
      clearTimeout(watch);
    }
  }
}
