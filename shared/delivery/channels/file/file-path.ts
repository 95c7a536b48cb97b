import { posix } from 'node:path';
import { Hold } from '../../../base/faults/hold.ts';
import type { Place } from '../../../base/settings/place.ts';
import { asNamePart } from '../../../base/templates/escapes.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import type { ChannelContext, Planner } from '../channel.ts';

const MAX_PATH_BYTES = 900;
const MAX_NAME_BYTES = 240;

/** What is wrong with a path that must stay below its folder, if anything. */
function faultIn(path: string): string | undefined {
  const parts = path.split('/');
  if (
    /^[A-Za-z]:/.test(path) ||
    parts.some((part) => ['', '.', '..'].includes(part) || /[\p{Cc}\\]/u.test(part))
  ) {
    return 'must be relative, with no empty part and no ".."';
  }
  const tooLong =
    Buffer.byteLength(path) > MAX_PATH_BYTES ||
    parts.some((part) => Buffer.byteLength(part) > MAX_NAME_BYTES);
  return tooLong
    ? `is past the limit of ${MAX_NAME_BYTES} bytes a name and ${MAX_PATH_BYTES} in all`
    : undefined;
}

/** A relative path for each document. A path that ends in `/` is a folder, and gets the document's name. */
export function compilePath(written: string, context: ChannelContext, place: Place): Planner<string> {
  const source = written.replace(/\\(?![^{]*[}%]\})/g, '/').replace(/^\.\//, '');
  const template = compileTemplate(source, context.vocabulary, place, asNamePart);
  const isFolder = source === '' || source.endsWith('/');
  const fault = faultIn(`${source.replace(/\{\{.*?\}\}|\{%.*?%\}/g, 'x')}${isFolder ? 'x' : ''}`);
  if (fault) throw place.error(`The path ${fault}. It starts at the destination's own folder.`);
  const sameForAll = context.splits && !template.terms.some(({ perDocument }) => perDocument);

  return (values, document) => {
    let path = template.render(values);
    if (isFolder) path += `${document.name}.${document.extension}`;
    else if (sameForAll) path = withSuffix(path, document.number);
    if (document.volume) path = withSuffix(path, document.volume);
    const found = faultIn(path);
    if (found) throw new Hold(`The path "${path}" ${found}.`, { code: 'destination-invalid' });
    return path;
  };
}

/** `name.pdf` becomes `name_2.pdf`. */
export function withSuffix(path: string, suffix: number): string {
  return `${suffixStem(path)}${suffix}${posix.extname(path)}`;
}

/** What every suffixed form of a path starts with. */
export function suffixStem(path: string): string {
  return `${path.slice(0, path.length - posix.extname(path).length)}_`;
}

/** The highest suffix that `path` has among `taken`, or 0. */
export async function highestSuffix(
  path: string,
  taken: AsyncIterable<string> | Iterable<string>,
): Promise<number> {
  const [stem, extension] = [suffixStem(path), posix.extname(path)];
  let highest = 0;
  for await (const other of taken) {
    const suffix = other.slice(stem.length, other.length - extension.length);
    if (other === stem + suffix + extension && /^\d{1,15}$/.test(suffix))
      highest = Math.max(highest, Number(suffix));
  }
  return highest;
}
