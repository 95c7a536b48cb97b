import type { XmlElement } from '../../page/model/page.ts';
import { attributesOf, childElements, localName, textOf, type XmlNode } from './xml-node.ts';

export type XmlValue = string | XmlValue[] | { [name: string]: XmlValue };

/**
 * A node as templates see it. A plain leaf is its text. Any other element has its attributes and children by
 * name, a list where a child repeats, and prints as its text. `["@name"]` is always the attribute.
 */
export function xmlValues({ element }: XmlNode): XmlValue {
  return valuesOf(element);
}

function valuesOf(element: XmlElement): XmlValue {
  const attributes = attributesOf(element);
  const children = childElements(element);
  if (attributes.length === 0 && children.length === 0) return textOf(element);
  const byName = new Map<string, XmlValue[]>();
  for (const child of children) {
    const name = localName(child.name);
    const namesakes = byName.get(name) ?? [];
    byName.set(name, namesakes);
    namesakes.push(valuesOf(child));
  }
  const values = Object.fromEntries([
    ...attributes,
    ...attributes.map(([name, value]) => [`@${name}`, value]),
    ...[...byName].map(([name, all]) => [name, all.length === 1 ? all[0] : all]),
  ]);
  return Object.defineProperty(values, Symbol.toPrimitive, { value: (): string => textOf(element) });
}
