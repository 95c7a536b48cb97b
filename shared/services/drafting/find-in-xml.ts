import { attributesOf, childElements, localName } from '../../input/xml/xml-node.ts';
import type { Page, XmlElement } from '../../page/model/page.ts';
import type { Proposal } from './candidate.ts';

const MOST_DEPTH = 4;
const MOST_PATHS = 100;

function byName(element: XmlElement): Map<string, XmlElement[]> {
  const groups = new Map<string, XmlElement[]>();
  for (const child of childElements(element)) {
    const group = groups.get(localName(child.name)) ?? [];
    groups.set(localName(child.name), group);
    group.push(child);
  }
  return groups;
}

/** The outermost element that repeats and has parts, unless it is plainly a line of one document. */
export function documentElement(root: XmlElement): string | undefined {
  let level = [{ path: `/${localName(root.name)}`, element: root }];
  for (let depth = 0; depth < MOST_DEPTH; depth++) {
    const groups = level.flatMap(({ path, element }) =>
      [...byName(element)]
        .filter(
          ([name, [first]]) => first && childElements(first).length > 0 && !/(line|item|row)s?$/i.test(name),
        )
        .map(([name, all]) => ({
          path: `${path}/${name}`,
          element: all[0] as XmlElement,
          count: all.length,
        })),
    );
    const [commonest] = groups.toSorted((a, b) => b.count - a.count);
    if (commonest && commonest.count > 1) return commonest.path;
    // A batch of one: `<orders><order>`.
    const single = groups.find(({ path }) => /\/([^/]+)s\/\1$/i.test(path));
    if (single) return single.path;
    level = groups;
  }
  return undefined;
}

/** Attributes and leaves that a document has once. */
export function findInXml(pages: readonly Page[]): Proposal[] {
  const paths = new Map<string, boolean>();
  const visit = (element: XmlElement, prefix: string, depth: number): void => {
    for (const [name] of attributesOf(element)) paths.set(`${prefix}@${name}`, false);
    for (const [name, [first, second]] of byName(element)) {
      if (second) paths.set(prefix + name, true);
      if (!first || second) continue;
      if (childElements(first).length === 0 && !paths.has(prefix + name)) paths.set(prefix + name, false);
      if (depth < MOST_DEPTH) visit(first, `${prefix}${name}/`, depth + 1);
    }
  };
  for (const { tree } of pages) if (tree) visit(tree.element, '', 1);
  const lists = [...paths].filter(([, isList]) => isList).map(([path]) => `${path}/`);
  const own = localName(pages[0]?.tree?.element.name ?? '');
  return [...paths.keys()]
    .filter((path) => !lists.some((list) => `${path}/`.startsWith(list)))
    .slice(0, MOST_PATHS)
    .map((path) => ({
      label: /^@?(id|no|number)$/i.test(path) ? `${own} ${path}` : path,
      settings: { path },
    }));
}
