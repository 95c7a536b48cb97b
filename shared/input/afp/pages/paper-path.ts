import type { Findings } from '../../reading/findings.ts';
import { FIELD, KIND } from '../structure/field-ids.ts';
import { nameText } from '../structure/parameters.ts';
import { fieldsIn, firstData, type Structure, structuresIn } from '../structure/structures.ts';
import { type MediumMap, PLAIN_PAPER, PLAIN_SIDE, readMediumMap, type Side } from './medium-map.ts';

const mapName = ({ data }: Structure): string => nameText(data.subarray(0, 8));

/** Follows the form definition: which medium map is in force, and which side of the sheet comes next. */
export class PaperPath {
  map: MediumMap = PLAIN_PAPER;
  /** Why pages do not get the medium map that they ask for. */
  omission: string | undefined;
  readonly #findings: Findings;
  #definition: Structure | undefined;
  /** A medium map within the document comes before the definition's of that name. */
  readonly #internal = new Map<string, Structure>();
  /** Counts sides through the sheets of this map. */
  #next = 0;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  /** A document starts with the definition's first medium map. */
  start(definition: Structure | undefined): void {
    this.#definition = definition;
    this.#internal.clear();
    this.#use(definition && structuresIn(definition, KIND.mediumMap)[0]);
  }

  /** A medium map between pages. GDDM wraps an invocation in the same brackets. */
  meet(structure: Structure): void {
    const invocation = firstData(structure.parts, FIELD.IMG);
    if (invocation) this.invoke(invocation);
    else {
      if (this.#internal.size > 1000) this.#internal.clear();
      this.#internal.set(mapName(structure), structure);
    }
  }

  invoke(data: Buffer): void {
    const name = nameText(data.subarray(0, 8));
    const defined = this.#definition ? structuresIn(this.#definition, KIND.mediumMap) : [];
    const found = this.#internal.get(name) ?? defined.find((map) => mapName(map) === name);
    this.#use(found);
    if (found) return;
    this.omission = `The medium map ${name} is missing, and with it any overlays. Add its form definition to the resource folder, and name that in formDefinition (--form-definition).`;
  }

  /** The side for the next page, after any constant sides that come before it. */
  advance(): { readonly constants: Side[]; readonly side: Side } {
    const { sides, pagesPerSide } = this.map;
    if (sides.every(({ isConstant }) => isConstant)) return { constants: [...sides], side: PLAIN_SIDE };
    const constants: Side[] = [];
    for (;;) {
      const side = sides[Math.floor(this.#next / pagesPerSide) % sides.length] as Side;
      this.#next += side.isConstant ? pagesPerSide : 1;
      if (!side.isConstant) return { constants, side };
      constants.push(side);
    }
  }

  /** The constant back of the sheet that the last page finished, if it has one. */
  constantBack(): Side | undefined {
    const { sides, pagesPerSide } = this.map;
    const back = sides[1];
    if (!back?.isConstant || this.#next % (2 * pagesPerSide) !== pagesPerSide) return undefined;
    this.#next += pagesPerSide;
    return back;
  }

  #use(map: Structure | undefined): void {
    const defaults = this.#definition ? structuresIn(this.#definition, KIND.documentEnvironment) : [];
    this.#next = 0;
    this.omission = undefined;
    this.map = PLAIN_PAPER;
    if (!map) return;
    try {
      this.map = readMediumMap([map, ...defaults].flatMap(fieldsIn));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.omission = `The medium map ${mapName(map)} is damaged, and is not applied. Transfer its form definition again.`;
    }
    if (this.map.hasFurtherCopies)
      this.#findings.count('Only the first of the copies that a medium map asks for is drawn.', mapName(map));
    if (this.map.pagesPerSide > 1)
      this.#findings.count(
        'Pages that a medium map puts several to a side each get a sheet of their own.',
        mapName(map),
      );
  }
}
