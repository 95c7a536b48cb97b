import { type Document, isCollection, isMap, isSeq } from 'yaml';
import { inline, isRecord } from './inline.ts';
import { readDocument, readYaml } from './read-yaml.ts';
import {
  appendItem,
  type Collection,
  fillList,
  indexIn,
  removeItem,
  replaceItem,
  swapItems,
} from './splice.ts';

export type Path = readonly (string | number)[];
/** One change to a file. */
export type YamlEdit = (text: string) => string;

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((inner, step) => (inner as Record<string | number, unknown> | undefined)?.[step], value);
}

/**
 * The parser's own edit says what the result must mean. The splice is taken if it means the same; otherwise the
 * file is written anew, which keeps its comments but not its spacing.
 */
function checked(
  intend: (document: Document) => void,
  attempt: (text: string, document: Document) => string,
): YamlEdit {
  return (saved) => {
    const text = saved.replaceAll('\r\n', '\n');
    const [before, intended] = [readDocument(text), readDocument(text)];
    if (before.errors.length > 0)
      throw new Error('The file is not valid YAML. Mend it under Files, or undo.');
    intend(intended);
    const spliced = attempt(text, before);
    const after = readDocument(spliced);
    const isRight = after.errors.length === 0 && JSON.stringify(after) === JSON.stringify(intended);
    const result = isRight
      ? spliced
      : intended.toString({ lineWidth: 0, doubleQuotedMinMultiLineLength: Infinity });
    return saved.includes('\r\n') ? result.replaceAll('\n', '\r\n') : result;
  };
}

function collectionAt(document: Document, path: Path): Collection | undefined {
  const node = document.getIn(path, true);
  return isMap(node) || isSeq(node) ? node : undefined;
}

/** Sets a value, making the maps on the way. `undefined` removes it. */
export function set(path: Path, value: unknown): YamlEdit {
  return (text) => {
    const document = readDocument(text);
    const [above, step = ''] = [path.slice(0, -1), path.at(-1)];
    const parent = collectionAt(document, above);
    const index = parent ? indexIn(parent, step) : -1;
    if (value === undefined) return index < 0 ? text : remove(path)(text);
    if (!parent && valueAt(document.toJS(), above))
      throw new Error('That setting comes from a YAML alias. Change it under Files.');
    if (!parent && above.length > 0)
      return set(above, typeof step === 'number' ? [value] : { [step]: value })(text);
    const old = document.getIn(path, true);
    if (old !== undefined && inline(valueAt(readYaml(text), path)) === inline(value)) return text;
    // Part by part, so that comments between the parts stay.
    if (isSeq(old) && Array.isArray(value) && value.length === old.items.length)
      return all(value.map((item, at) => set([...path, at], item)))(text);
    return checked(
      (intended) => intended.setIn(path, readDocument(inline(value)).contents),
      (plain, before) => {
        const [own, owner] = [collectionAt(before, above), collectionAt(before, above.slice(0, -1))];
        if (!own) return plain;
        if (index >= 0) return replaceItem(plain, own, index, value);
        const isEmptyList = isSeq(own) && own.items.length === 0 && isRecord(value);
        return isEmptyList && isMap(owner) && !owner.flow
          ? fillList(plain, owner, own, value)
          : appendItem(plain, own, step, value);
      },
    )(text);
  };
}

function remove(path: Path): YamlEdit {
  const above = path.slice(0, -1);
  return checked(
    (intended) => intended.deleteIn(path),
    (text, before) => {
      const [parent, owner] = [
        collectionAt(before, above) as Collection,
        collectionAt(before, above.slice(0, -1)),
      ];
      if (parent.items.length > 1) return removeItem(text, parent, indexIn(parent, path.at(-1) ?? ''));
      if (!owner || above.length === 0) return text;
      return replaceItem(text, owner, indexIn(owner, above.at(-1) ?? ''), isSeq(parent) ? [] : {});
    },
  );
}

export function append(list: Path, value: unknown): YamlEdit {
  return (text) => {
    const node = readDocument(text).getIn(list, true);
    return set([...list, isCollection(node) ? node.items.length : 0], value)(text);
  };
}

/** Swaps an item of a list with the one after it. */
export function swap(list: Path, index: number): YamlEdit {
  return checked(
    (intended) => {
      const items: unknown[] = collectionAt(intended, list)?.items ?? [];
      items.splice(index, 2, ...items.slice(index, index + 2).reverse());
    },
    (text, before) => {
      const node = collectionAt(before, list);
      return isSeq(node) ? swapItems(text, node, index) : text;
    },
  );
}

export function all(edits: readonly YamlEdit[]): YamlEdit {
  return (text) => edits.reduce((done, edit) => edit(done), text);
}
