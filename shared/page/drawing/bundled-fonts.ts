import { existsSync, readFileSync } from 'node:fs';
import type { Face } from './face.ts';
import { readTables } from './sfnt.ts';
import { trueTypeFace } from './truetype-face.ts';

/** Where `fonts/` is: beside a bundle, seen from the source, and seen from `dist`. */
const FOLDERS = ['fonts/', '../../../fonts/', '../../../../fonts/'];

const loaded = new Map<string, Face>();

/** A face from `fonts/`, read when it is first needed. */
export function bundledFace(name: string): Face {
  let face = loaded.get(name);
  if (!face) {
    const file = FOLDERS.map((folder) => new URL(`${folder}${name}.ttf`, import.meta.url)).find(existsSync);
    if (!file) throw new Error(`fonts/${name}.ttf is missing from this copy of Fanfold. Install it again.`);
    face = trueTypeFace(readTables(readFileSync(file)));
    loaded.set(name, face);
  }
  return face;
}
