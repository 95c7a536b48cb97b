import type { PdfFile } from './pdf-file.ts';
import { references } from './syntax.ts';

/** Viewers find a page of a long document quickly when no node is huge. */
const PAGES_PER_NODE = 256;

export class PageTree {
  /** The object number of each page. */
  readonly pages: number[] = [];
  readonly #nodes: number[] = [];
  readonly #file: PdfFile;

  constructor(file: PdfFile) {
    this.#file = file;
  }

  add(entries: string): void {
    if (this.pages.length % PAGES_PER_NODE === 0) this.#nodes.push(this.#file.reserve());
    this.pages.push(this.#file.object(`<</Type/Page/Parent ${this.#nodes.at(-1)} 0 R${entries}>>`));
  }

  /** Returns the root. */
  finish(): number {
    const [first] = this.#nodes;
    if (first === undefined) throw new Error('There are no pages to write, and a PDF needs at least one.');
    const root = this.#nodes.length === 1 ? first : this.#file.reserve();
    this.#nodes.forEach((node, index) => {
      const kids = this.pages.slice(index * PAGES_PER_NODE, (index + 1) * PAGES_PER_NODE);
      const parent = node === root ? '' : `/Parent ${root} 0 R`;
      this.#file.object(`<</Type/Pages${parent}/Kids${references(kids)}/Count ${kids.length}>>`, node);
    });
    if (root === first) return root;
    return this.#file.object(
      `<</Type/Pages/Kids${references(this.#nodes)}/Count ${this.pages.length}>>`,
      root,
    );
  }
}
