import type { XmlElement } from '../../page/model/page.ts';
import { MAX_SHARED_CHARACTERS } from './xml-limits.ts';

/**
 * An open element outside the documents, and the leaves in it that head the next document.
 *
 *   <name>A</name> <mail>a</mail> <invoice/> <invoice/>   both invoices get name and mail
 *   <note>paid</note>                                     may trail the last invoice: nobody gets it
 *   <name>B</name> <invoice/>                             a new heading, which does not inherit A's mail
 */
export class Ancestor {
  readonly tag: XmlElement;
  text = '';
  hasChildren = false;
  hasDocuments = false;
  #heading: XmlElement[] = [];
  #characters = 0;
  #isShared = false;
  #awaitsHeading = false;
  readonly #headingNames = new Set<string>();
  readonly #containerNames = new Set<string>();
  readonly #leaveOut: (name: string) => void;

  constructor(tag: XmlElement, leaveOut: (name: string) => void) {
    this.tag = tag;
    this.#leaveOut = leaveOut;
  }

  addLeaf(leaf: XmlElement): void {
    // A group that happens to hold no document says nothing about the next one.
    const isEmptyGroup = this.#containerNames.has(leaf.name);
    if (this.#isShared && !isEmptyGroup) {
      [this.#heading, this.#characters] = [[], 0];
      [this.#isShared, this.#awaitsHeading] = [false, true];
    }
    if (this.#headingNames.has(leaf.name)) this.#awaitsHeading = false;
    const characters = this.#characters + JSON.stringify(leaf).length;
    if (isEmptyGroup || this.#awaitsHeading || characters > MAX_SHARED_CHARACTERS) {
      this.#leaveOut(leaf.name);
      return;
    }
    this.#characters = characters;
    this.#heading.push(leaf);
  }

  /** What a document in the child called `childName` sees of this element. */
  share(childName: string): XmlElement {
    if (!this.hasDocuments) for (const { name } of this.#heading) this.#headingNames.add(name);
    this.#containerNames.add(childName);
    this.#isShared = true;
    this.hasDocuments = true;
    return this.#heading.length > 0 ? { ...this.tag, children: this.#heading } : this.tag;
  }

  close(): void {
    if (!this.#isShared) for (const { name } of this.#heading) this.#leaveOut(name);
  }
}
