import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Document, isScalar, parse, visit } from 'yaml';
import type { Surface } from './shape.ts';

export const RELEASES_FOLDER = fileURLToPath(new URL('../../test/fixtures/releases', import.meta.url));

/** YAML, because its anchors can hold shapes that share parts or form circles. */
export function writeRelease(file: string, commit: string, surface: Surface): void {
  const document = new Document(surface);
  document.commentBefore = ` Commit ${commit}, as scripts/record-release.ts read it. Never edit this file.
 scripts/release/shape.ts explains the notation.`;
  visit(document, {
    Collection(_, node): void {
      const values = node.items.map((item) => (isScalar(item) ? item : (item as { value?: unknown }).value));
      node.flow = values.every(isScalar);
    },
  });
  writeFileSync(file, document.toString({ lineWidth: 0 }), { flag: 'wx' });
}

export function readRelease(file: string): Surface {
  return parse(readFileSync(file, 'utf8'), { maxAliasCount: -1 });
}
