import { WIDE_FILLER } from '../../page/drawing/grid-cells.ts';
import { alignUnicode, NEEDS_CARE } from '../../page/model/align-unicode.ts';
import type { XmlElement, XmlTree } from '../../page/model/page.ts';
import { attributesOf, childElements, localName, ownText, squeeze } from './xml-node.ts';

const COLUMNS = 132;
const DEEPEST_INDENT = 60;

/** A document as a grid for people and text matches: `name: text`, with attributes and children indented. */
export function outline({ element, ancestors = [] }: XmlTree): string[] {
  const lines: string[] = [];

  function write(depth: number, name: string, value: string): void {
    const text = value === '' ? name : `${name}: ${value}`;
    let rest = NEEDS_CARE.test(text) ? alignUnicode(text.replace(/[\s\p{Cc}]/gu, ' ')) : text;
    const indent = Math.min(2 * depth, DEEPEST_INDENT);
    for (let start = indent; rest !== ''; start = indent + 4) {
      const end = breakIn(rest, COLUMNS - start);
      lines.push((' '.repeat(start) + rest.slice(0, end)).trimEnd());
      rest = rest.slice(end).trimStart();
    }
  }

  function writeElement(one: XmlElement, depth: number): void {
    write(depth, localName(one.name), ownText(one));
    for (const [name, value] of attributesOf(one)) write(depth + 1, `@${name}`, squeeze(value));
    for (const child of childElements(one)) writeElement(child, depth + 1);
  }

  for (const [depth, one] of [...ancestors, element].entries()) writeElement(one, depth);
  return lines;
}

function breakIn(text: string, columns: number): number {
  if (text.length <= columns) return text.length;
  const blank = text.slice(0, columns + 1).lastIndexOf(' ');
  if (blank > columns / 2) return blank;
  const next = text.charAt(columns);
  return next === WIDE_FILLER || /[\uDC00-\uDFFF]/.test(next) ? columns - 1 : columns;
}
