import { translation } from '../../../page/drawing/matrix.ts';
import { PAPER_SIZES } from '../../../page/drawing/paper-sizes.ts';
import type { Operation, Sheet } from '../../../page/drawing/sheet.ts';
import type {
  ConditionCase,
  CopyGroup,
  DataRecord,
  Definition,
  PageFormat,
  Selection,
  Subgroup,
} from '../definition.ts';

/** Host overlays let text show through; pictures do not. So pictures go first, then graphics, then text. */
export const LAYERS = { picture: 0, graphic: 1, text: 2 } as const;

export interface Mark {
  readonly layer: number;
  readonly suppression?: string | undefined;
  /** A barcode is drawn only when its page is sure to print. */
  readonly operation: Operation | (() => Operation);
}

export const NO_RECORD: DataRecord = { id: '', data: '', place: 'A page' };
const ONE_COPY: readonly Subgroup[] = [{ copies: 1, overlays: [], suppressions: [] }];
const PAPERS = [PAPER_SIZES.Letter, PAPER_SIZES.A4, PAPER_SIZES.Legal, PAPER_SIZES.A3, PAPER_SIZES.Ledger];
/** How much smaller than a paper size a logical page may be, and still be meant for it. */
const MOST_MARGIN = 73;

/** One document's pages: the one being filled, and those that are ready. */
export class Output {
  format: PageFormat;
  marks: Mark[] = [];
  isEmpty = true;
  pageNumber: number;
  readonly warn: (message: string) => void;
  readonly #definition: Definition;
  readonly #leftAt = new Map<PageFormat, number>();
  readonly #ready: { format: PageFormat; group: CopyGroup; marks: Mark[] }[] = [];
  #group: CopyGroup;

  constructor(definition: Definition, warn: (message: string) => void) {
    this.#definition = definition;
    this.warn = warn;
    this.format = definition.formats[0] as PageFormat;
    this.#group = definition.copyGroups[0] as CopyGroup;
    this.pageNumber = this.format.pageCount.start;
  }

  /** A page with nothing on it is not printed. */
  eject(): void {
    if (this.marks.length === 0) return;
    this.#ready.push({ format: this.format, group: this.#group, marks: this.marks });
    this.marks = [];
    this.isEmpty = false;
    if (this.format.pageCount.mode !== 'STOP') this.pageNumber++;
  }

  /** Changes the copy group and page format, between pages. */
  invoke({ copyGroup, format }: ConditionCase): void {
    this.#group = select(this.#definition.copyGroups, this.#group, copyGroup);
    if (format === 'NULL') return;
    this.#leftAt.set(this.format, this.pageNumber);
    this.format = select(this.#definition.formats, this.format, format);
    const { mode, start } = this.format.pageCount;
    if (mode === 'RESET') this.pageNumber = start;
    if (mode === 'RESUME') this.pageNumber = this.#leftAt.get(this.format) ?? start;
  }

  *takeSheets(): Generator<Sheet> {
    for (const { format, group, marks } of this.#ready.splice(0)) {
      marks.sort((a, b) => a.layer - b.layer);
      for (const { copies, overlays, suppressions } of group.subgroups.length > 0
        ? group.subgroups
        : ONE_COPY) {
        const page: Operation[] = [];
        for (const { operation, suppression = '' } of marks) {
          if (!suppressions.includes(suppression))
            page.push(typeof operation === 'function' ? operation() : operation);
        }
        const operations: Operation[] = [
          ...overlays.flatMap((overlay) => overlay(NO_RECORD)),
          { kind: 'group', transform: translation(group.offset.x, group.offset.y), operations: page },
        ];
        for (let copy = 0; copy < copies; copy++) yield { ...paperFor(format, group), operations };
      }
    }
  }
}

function select<One extends { readonly name: string }>(
  all: readonly One[],
  current: One,
  selection: Selection,
): One {
  if (typeof selection === 'object') return all.find(({ name }) => name === selection.name) ?? current;
  if (selection === 'FIRST') return all[0] as One;
  return selection === 'NEXT' ? (all[(all.indexOf(current) + 1) % all.length] as One) : current;
}

/** A page definition gives only the area to print in, so the paper is the size that it nearly fills. */
function paperFor({ width, height }: PageFormat, { offset }: CopyGroup): { width: number; height: number } {
  const spare = ([across, down]: readonly [number, number]): number[] => [across - width, down - height];
  const [paper] = PAPERS.flatMap(([short, long]) => [[short, long] as const, [long, short] as const])
    .filter((size) => spare(size).every((margin) => margin > -1 && margin <= MOST_MARGIN))
    .sort((a, b) => Math.max(...spare(a)) - Math.max(...spare(b)));
  return paper
    ? { width: paper[0], height: paper[1] }
    : { width: width + 2 * Math.max(0, offset.x), height: height + 2 * Math.max(0, offset.y) };
}
