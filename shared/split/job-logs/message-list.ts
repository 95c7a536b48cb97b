import type { Message } from './facts.ts';

const KEPT_AT_EACH_END = 500;
const MAX_MESSAGE_LENGTH = 300;

/** Keeps the first and the last messages of a log, so that memory does not grow with it. */
export class MessageList {
  count = 0;
  readonly #first: Message[] = [];
  readonly #last: Message[] = [];

  add(message: Message): void {
    const list = ++this.count <= KEPT_AT_EACH_END ? this.#first : this.#last;
    list.push({ ...message, text: message.text.slice(0, MAX_MESSAGE_LENGTH) });
    if (list.length > KEPT_AT_EACH_END) list.shift();
  }

  /** Adds to the text of the newest message. */
  extend(more: string): void {
    const list = this.#last.length > 0 ? this.#last : this.#first;
    const newest = list.pop();
    if (newest) list.push({ ...newest, text: `${newest.text} ${more}`.trim().slice(0, MAX_MESSAGE_LENGTH) });
  }

  has(text: string): boolean {
    return this.#first.some((message) => message.text === text);
  }

  all(): Message[] {
    return [...this.#first, ...this.#last];
  }
}
