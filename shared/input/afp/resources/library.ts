import { FanfoldError, type FaultOptions } from '../../../base/faults/fanfold-error.ts';
import { InputError } from '../../../base/faults/input-error.ts';
import { Findings } from '../../reading/findings.ts';
import { MAX_RESOURCE_BYTES } from '../afp-limits.ts';
import { BEGIN, FIELD, KIND } from '../structure/field-ids.ts';
import { ccsidIn, nameOf, nameText, TRIPLET, tripletsOf } from '../structure/parameters.ts';
import { introducerAt, structuredFields } from '../structure/structured-fields.ts';
import {
  isStructure,
  kindOf,
  type Part,
  type Structure,
  StructureBuilder,
  structuresIn,
} from '../structure/structures.ts';
import type { ResourceFolder } from './resource-folder.ts';

/** A resource that cannot be used. The message goes on the pages that ask for it. */
export class Unusable extends FanfoldError {
  override readonly name: string = 'Unusable';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'page-incomplete');
  }
}

export interface NamedResource {
  readonly name: string;
  readonly structure: Structure;
  /** A TrueType font is asked for by its full name, which it may have in several languages. */
  readonly otherNames?: readonly string[];
}

const KIND_NAMES: Readonly<Record<number, string>> = {
  [KIND.segment]: 'page segment',
  [KIND.imImage]: 'image',
  [KIND.codePage]: 'code page',
  [KIND.characterSet]: 'character set',
  [KIND.codedFont]: 'coded font',
  [KIND.container]: 'object',
  [KIND.text]: 'text object',
  [KIND.graphics]: 'drawing',
  [KIND.pageDefinition]: 'page definition',
  [KIND.formDefinition]: 'form definition',
  [KIND.overlay]: 'overlay',
  [KIND.barcode]: 'barcode',
  [KIND.image]: 'image',
};
/** A begin-resource field has two more bytes after its name. */
const RESOURCE_TRIPLETS = 10;
/** A font's own name, and that of a font in a collection. */
const FONT_NAMES = [0x01, 0x6e];
const MAX_REMEMBERED = 5000;

export const titleOf = (kind: number, name: string): string =>
  `${KIND_NAMES[kind] ?? 'resource'} ${name}`.trim();

/** The resource in a wrapper, under the wrapper's name, or one that stands bare. */
export function unwrap(structure: Structure): NamedResource | undefined {
  if (kindOf(structure) !== KIND.resource) return { name: nameOf(structure.data), structure };
  const [inner] = structuresIn(structure);
  const triplets = tripletsOf(structure.data, RESOURCE_TRIPLETS);
  const otherNames = triplets
    .filter(({ id, data }) => id === TRIPLET.name && FONT_NAMES.includes(data[0] ?? 0))
    .map(({ data }) => nameText(data.subarray(2), ccsidIn(triplets)));
  return inner && { name: nameOf(structure.data, RESOURCE_TRIPLETS), structure: inner, otherNames };
}

/** Resources by name: those of a page, then those of the spool, then those of the user's folder. */
export class Library {
  readonly folder: ResourceFolder | undefined;
  readonly #findings: Findings;
  readonly #outer: Library | undefined;
  readonly #inline = new Map<string, NamedResource>();
  readonly #remembered = new Map<string, Promise<unknown>>();
  readonly #read = new Map<string, Promise<Structure | undefined>>();
  #bytes = 0;

  constructor(findings: Findings, folder?: ResourceFolder, outer?: Library) {
    this.#findings = findings;
    this.folder = folder;
    this.#outer = outer;
  }

  get inline(): NamedResource[] {
    return [...new Set(this.#inline.values())];
  }

  add(resource: NamedResource): void {
    const { name, structure } = resource;
    const key = `${kindOf(structure)} ${name.toUpperCase()}`;
    this.#bytes += structure.size - (this.#inline.get(key)?.structure.size ?? 0);
    if (this.#bytes > MAX_RESOURCE_BYTES) {
      throw this.#findings.faultAt(
        structure.offset,
        `the resources are past the limit of ${MAX_RESOURCE_BYTES / 2 ** 20} MB. Have the host write smaller files.`,
      );
    }
    for (const one of [name, ...(resource.otherNames ?? [])])
      this.#inline.set(`${kindOf(structure)} ${one.toUpperCase()}`, resource);
    this.#remembered.clear();
    this.#findings.note('resources', titleOf(kindOf(structure), name));
  }

  /** With a page's own resources, which no other page may see. */
  within(page: Structure): Library {
    const own = structuresIn(page, KIND.resourceGroup).flatMap((group) => structuresIn(group));
    if (own.length === 0) return this;
    const library = new Library(this.#findings, this.folder, this);
    for (const resource of own.flatMap((structure) => unwrap(structure) ?? [])) library.add(resource);
    return library;
  }

  /** What is made from resources lasts until the spool brings a new one. */
  remember<Made>(key: string, make: () => Promise<Made>): Promise<Made> {
    if (this.#remembered.size > MAX_REMEMBERED) this.#remembered.clear();
    const made = (this.#remembered.get(key) as Promise<Made> | undefined) ?? make();
    this.#remembered.set(key, made);
    return made;
  }

  /** Throws `Unusable` if the folder's file is damaged. */
  async find(kind: number, name: string): Promise<Structure | undefined> {
    const key = `${kind} ${name.toUpperCase()}`;
    const inline = this.#inline.get(key)?.structure;
    if (inline || this.#outer) return inline ?? this.#outer?.find(kind, name);
    if (!this.folder?.has(name)) return undefined;
    const reading = this.#read.get(key) ?? this.#fromFolder(kind, name);
    this.#read.set(key, reading);
    return reading;
  }

  async require(kind: number, name: string): Promise<Structure> {
    const found = await this.find(kind, name);
    if (found) return found;
    throw new Unusable(`The ${titleOf(kind, name)} is missing. Add it to the resource folder.`);
  }

  async #fromFolder(kind: number, name: string): Promise<Structure | undefined> {
    const data = await this.folder?.read(name);
    if (!data) return undefined;
    this.#findings.note('resources', `${titleOf(kind, name)} (from the folder)`);
    if (introducerAt(data, 0) === undefined) {
      // A picture or a font file stands for an object container that holds it.
      const parts = [{ id: FIELD.OCD, data, offset: 0 }];
      return {
        id: (BEGIN << 8) | KIND.container,
        data: Buffer.alloc(0),
        offset: 0,
        parts,
        size: data.length,
      };
    }
    const findings = new Findings(`The ${titleOf(kind, name)} in the resource folder`);
    try {
      const builder = new StructureBuilder(findings);
      const parts: Part[] = [];
      for (const field of structuredFields(data, findings)) builder.add(field, parts);
      const all = parts.filter(isStructure).flatMap((part) => unwrap(part)?.structure ?? []);
      return all.find((structure) => kindOf(structure) === kind);
    } catch (error) {
      throw error instanceof InputError ? new Unusable(error.message) : error;
    }
  }
}
