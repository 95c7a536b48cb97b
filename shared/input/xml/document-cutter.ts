import { suggestion } from '../../base/text/closest.ts';
import type { XmlElement, XmlTree } from '../../page/model/page.ts';
import { chooseElements } from '../reading/element-choice.ts';
import type { Findings } from '../reading/findings.ts';
import { Ancestor } from './ancestor.ts';
import { MAX_DOCUMENT_ELEMENTS, MAX_SHARED_CHARACTERS, MAX_XML_DEPTH } from './xml-limits.ts';
import { localName } from './xml-node.ts';

interface OpenElement extends XmlElement {
  children?: (XmlElement | string)[];
}

export const SPLIT_ADVICE = 'Name the element that is one document (input.element, --element).';
const NAMES_REMEMBERED = 200;

/** Builds a tree for each chosen element from a parser's events, and accounts for everything else. */
export class DocumentCutter {
  readonly #choice: string | undefined;
  readonly #isChosen: (open: readonly string[]) => boolean;
  readonly #findings: Findings;
  readonly #fault: (problem: string) => Error;
  readonly #emit: (tree: XmlTree) => void;
  readonly #names: string[] = [];
  readonly #ancestors: Ancestor[] = [];
  readonly #open: OpenElement[] = [];
  readonly #seen = new Set<string>();
  #elements = 0;

  constructor(
    choice: string | undefined,
    findings: Findings,
    fault: (problem: string) => Error,
    emit: (tree: XmlTree) => void,
  ) {
    this.#choice = choice;
    this.#isChosen = chooseElements(choice);
    this.#findings = findings;
    this.#fault = fault;
    this.#emit = emit;
  }

  get isInDocument(): boolean {
    return this.#open.length > 0;
  }

  /** The name of the innermost open element. */
  get innermost(): string | undefined {
    return this.#names.at(-1);
  }

  open(name: string, attributes: Record<string, string>): void {
    if (this.#names.push(localName(name)) > MAX_XML_DEPTH) {
      throw this.#fault(`elements are nested deeper than the limit of ${MAX_XML_DEPTH}.`);
    }
    const element: OpenElement = Object.keys(attributes).length > 0 ? { name, attributes } : { name };
    const parent = this.#open.at(-1);
    if (parent) {
      if (++this.#elements > MAX_DOCUMENT_ELEMENTS) {
        throw this.#fault(`a document has more than ${MAX_DOCUMENT_ELEMENTS} elements. ${SPLIT_ADVICE}`);
      }
      if (this.#choice?.endsWith(localName(name)) && this.#isChosen(this.#names)) {
        throw this.#fault(
          `<${name}> is inside another document, so it is unclear whose it is. ` +
            `Choose the element by its whole path, such as /${this.#names.slice(0, this.#ancestors.length + 1).join('/')}.`,
        );
      }
      parent.children ??= [];
      parent.children.push(element);
      this.#open.push(element);
      return;
    }
    const outer = this.#ancestors.at(-1);
    if (outer) outer.hasChildren = true;
    if (this.#isChosen(this.#names)) {
      this.#elements = 1;
      this.#open.push(element);
    } else this.#openAncestor(element);
  }

  text(text: string): void {
    const element = this.#open.at(-1);
    if (element) {
      element.children ??= [];
      const last = element.children.at(-1);
      if (typeof last === 'string') element.children[element.children.length - 1] = last + text;
      else element.children.push(text);
      return;
    }
    const outer = this.#ancestors.at(-1);
    if (!outer) {
      if (text.trim() === '') return;
      throw this.#fault('there is text outside every element. Remove it, or check the format (--format).');
    }
    if (outer.text.length <= MAX_SHARED_CHARACTERS && (outer.text !== '' || text.trim() !== '')) {
      outer.text += text;
    }
  }

  close(): void {
    const element = this.#open.pop();
    this.#names.pop();
    if (!element) {
      this.#closeAncestor();
      return;
    }
    if (element.children?.every((child) => typeof child !== 'string' || child.trim() === '')) {
      element.children = element.children.filter((child) => typeof child !== 'string');
    }
    if (this.isInDocument) return;
    const ancestors = this.#ancestors.map((ancestor, at, all) =>
      ancestor.share((all[at + 1]?.tag ?? element).name),
    );
    this.#emit(ancestors.length > 0 ? { element, ancestors } : { element });
  }

  /** Why no document was found. */
  explainNone(): string {
    if (this.#choice === undefined) return 'the file has no XML element.';
    const name = this.#choice.split('/').at(-1) ?? '';
    const advice = this.#seen.has(name) ? 'Check the path to it.' : suggestion(name, this.#seen);
    return `the file has no element "${this.#choice}". ${advice}`;
  }

  #openAncestor(tag: XmlElement): void {
    if (this.#seen.size < NAMES_REMEMBERED) this.#seen.add(localName(tag.name));
    if (tag.attributes && JSON.stringify(tag).length > MAX_SHARED_CHARACTERS) {
      throw this.#fault(
        `the attributes of <${tag.name}>, which is outside the documents, are longer than the limit of ` +
          `${MAX_SHARED_CHARACTERS} characters.`,
      );
    }
    const path = this.#names.join('/');
    this.#ancestors.push(new Ancestor(tag, (name) => this.#leaveOut(`${path}/${localName(name)}`)));
  }

  #closeAncestor(): void {
    const closed = this.#ancestors.pop() as Ancestor;
    const { tag, text } = closed;
    const outer = this.#ancestors.at(-1);
    closed.close();
    if (outer && !closed.hasChildren) outer.addLeaf(text === '' ? tag : { ...tag, children: [text] });
    else if (text !== '' || (tag.attributes && !closed.hasDocuments)) {
      this.#leaveOut([...this.#names, localName(tag.name)].join('/'));
    }
  }

  #leaveOut(path: string): void {
    this.#findings.count(`XML outside "${this.#choice}" belongs to no document and was left out.`, path);
  }
}
