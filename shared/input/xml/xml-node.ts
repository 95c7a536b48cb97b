import type { Page, XmlElement } from '../../page/model/page.ts';

/** An element that knows its parent. An attribute is a leaf whose name starts with `@`. */
export interface XmlNode {
  readonly element: XmlElement;
  readonly parent?: XmlNode;
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function childElements({ children = [] }: XmlElement): XmlElement[] {
  return children.filter((child) => typeof child !== 'string');
}

/** By local name, without the namespace declarations. */
export function attributesOf({ attributes = {} }: XmlElement): [name: string, value: string][] {
  return Object.entries(attributes)
    .filter(([name]) => name !== 'xmlns' && !name.startsWith('xmlns:'))
    .map(([name, value]) => [localName(name), value]);
}

/** Trims, and makes each run of blanks and line ends one blank. */
export function squeeze(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').trim();
}

/** The text directly in an element, without that of its children. */
export function ownText({ children = [] }: XmlElement): string {
  return squeeze(children.filter((child) => typeof child === 'string').join(' '));
}

/** All the text in an element. Children with no text between them are kept apart by a blank. */
export function textOf(element: XmlElement): string {
  const raw = ({ children = [] }: XmlElement): string =>
    children
      .map((child) => (typeof child === 'string' ? child : raw(child)))
      .join(children.some((child) => typeof child === 'string') ? '' : ' ');
  return squeeze(raw(element));
}

/** The page's document element, below its ancestors and a nameless top. None if the page is not XML. */
export function documentNode({ tree }: Page): XmlNode | undefined {
  if (!tree) return undefined;
  const chain = [tree.element];
  for (const outer of [{ name: '' }, ...(tree.ancestors ?? [])].reverse() as XmlElement[]) {
    chain.unshift({ ...outer, children: [...(outer.children ?? []), chain[0] as XmlElement] });
  }
  return chain.reduce<XmlNode | undefined>(
    (parent, element) => (parent ? { element, parent } : { element }),
    undefined,
  );
}
