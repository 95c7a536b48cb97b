import type { Place } from '../../base/settings/place.ts';
import type { Page } from '../../page/model/page.ts';
import { attributesOf, childElements, documentNode, localName, textOf, type XmlNode } from './xml-node.ts';

export { xmlValues } from './xml-values.ts';

/** A path starts at the page's document element, or at the node. A page that is not XML matches nothing. */
export interface XmlPath {
  nodes(from: Page | XmlNode): XmlNode[];
  /** The first match's text, trimmed and with single blanks; empty if there is none. */
  text(from: Page | XmlNode): string;
}

type Step = (node: XmlNode) => XmlNode[];
type Filter = (nodes: XmlNode[]) => XmlNode[];

const NAME = String.raw`@?(?:\*|[\p{L}_][\p{L}\p{M}\p{N}_.:-]*)`;
const STEP = new RegExp(String.raw`^(?:\.\.|\.|text\(\)|${NAME})`, 'u');
const FILTER = new RegExp(
  String.raw`^\[\s*(?:([1-9]\d*|last\(\))|(${NAME})\s*(?:=\s*(?:'([^']*)'|"([^"]*)"))?)\s*\]`,
  'u',
);

/** The everyday part of XPath: `a/b`, `/a`, `//b`, `..`, `*`, `@c`, `[2]`, `[last()]`, `[@c='x']`, `[b='x']`. */
export function compileXmlPath(path: string, place: Place): XmlPath {
  let rest = path.trim();
  const mistake = (): Error =>
    place.error(
      `the path "${path}" cannot be read ${rest ? `from "${rest}"` : 'to its end'}. ` +
        "Write it like customer/name, @id, ../date, //total, line[2] or address[@type='billing']/city.",
    );
  const steps: Step[] = rest.startsWith('/') ? [(node) => [topOf(node)]] : [];
  do {
    const slashes = /^\/{0,2}/.exec(rest)?.[0] ?? '';
    if (slashes === '' && steps.length > 0) throw mistake();
    rest = rest.slice(slashes.length);
    const name = STEP.exec(rest)?.[0];
    if (name === undefined) throw mistake();
    rest = rest.slice(name.length);
    const filters: Filter[] = [];
    for (let found = FILTER.exec(rest); found; found = FILTER.exec(rest)) {
      filters.push(filterOf(found));
      rest = rest.slice(found[0].length);
    }
    const select = stepTo(name);
    const step: Step = (node) => filters.reduce((nodes, filter) => filter(nodes), select(node));
    steps.push(slashes === '//' ? atAnyDepth(step) : step);
  } while (rest !== '');

  function nodes(from: Page | XmlNode): XmlNode[] {
    const start = 'element' in from ? from : documentNode(from);
    return steps.reduce((found, step) => distinct(found.flatMap(step)), start ? [start] : []);
  }
  return {
    nodes,
    text(from: Page | XmlNode): string {
      const [first] = nodes(from);
      return first ? textOf(first.element) : '';
    },
  };
}

function topOf(node: XmlNode): XmlNode {
  return node.parent ? topOf(node.parent) : node;
}

function stepTo(name: string): Step {
  if (name === '.') return (node) => [node];
  if (name === '..') return ({ parent }) => (parent ? [parent] : []);
  if (name === 'text()') {
    return (parent) =>
      (parent.element.children ?? [])
        .filter((child) => typeof child === 'string' && child.trim() !== '')
        .map((text) => ({ element: { name, children: [text] }, parent }));
  }
  const wanted = localName(name.replace('@', ''));
  const matches = (local: string): boolean => wanted === '*' || local === wanted;
  if (name.startsWith('@')) {
    return (parent) =>
      attributesOf(parent.element)
        .filter(([local]) => matches(local))
        .map(([local, value]) => ({ element: { name: `@${local}`, children: [value] }, parent }));
  }
  return (parent) =>
    childElements(parent.element)
      .filter((element) => matches(localName(element.name)))
      .map((element) => ({ element, parent }));
}

function filterOf([, position, name = '.', single, double]: RegExpExecArray): Filter {
  if (position === 'last()') return (nodes) => nodes.slice(-1);
  if (position) return (nodes) => nodes.slice(Number(position) - 1, Number(position));
  const value = single ?? double;
  const select = stepTo(name);
  const fits = ({ element }: XmlNode): boolean => value === undefined || textOf(element) === value;
  return (nodes) => nodes.filter((node) => select(node).some(fits));
}

/** Takes the step from a node and from everything in it, and keeps the order of the file. */
function atAnyDepth(step: Step): Step {
  function collect(node: XmlNode, found: XmlNode[]): XmlNode[] {
    const children = childElements(node.element);
    const chosen = new Map(step(node).map((match) => [match.element, match]));
    const own = new Set(children);
    for (const [element, match] of chosen) if (!own.has(element)) found.push(match);
    for (const element of children) {
      const child = { element, parent: node };
      if (chosen.has(element)) found.push(child);
      collect(child, found);
    }
    return found;
  }
  return (node) => collect(node, []);
}

function distinct(nodes: XmlNode[]): XmlNode[] {
  return nodes.length < 2 ? nodes : [...new Map(nodes.map((node) => [node.element, node])).values()];
}
