import { suggestion } from '../../../base/text/closest.ts';
import type { BarcodeSettings } from '../../../page/barcodes/barcode-settings.ts';
import type { Color } from '../../../page/drawing/sheet.ts';
import type {
  Condition,
  Content,
  CopyGroup,
  LineCommand,
  Locator,
  PageFormat,
  PageSettings,
  PrintFont,
  RecordLayout,
} from '../definition.ts';
import type { ResourceLibrary } from '../resource-library.ts';
import type { Command } from '../source/command.ts';
import type { DataType } from '../source/literals.ts';
import { Units } from '../source/units.ts';

/** Local names of one kind. */
class Names<Value> extends Map<string, Value> {
  readonly #definedBy: string;

  constructor(definedBy: string) {
    super();
    this.#definedBy = definedBy;
  }

  define(command: Command, name: string, value: Value): void {
    if (this.has(name)) throw command.error(`${this.#definedBy} defines "${name}" twice.`);
    this.set(name, value);
  }

  /** What the command's next word names. */
  read(command: Command): Value {
    const name = command.name();
    const value = this.get(name);
    if (value !== undefined) return value;
    throw command.error(
      `No ${this.#definedBy} command above defines "${name}". ${suggestion(name, this.keys())}`,
    );
  }
}

/** The PRINTLINE, LAYOUT or XLAYOUT that FIELD, CONDITION and DRAWGRAPHIC commands belong to. */
export interface OpenLine {
  readonly content: Content;
  readonly layout?: RecordLayout;
  /** The column that `START *` means. */
  nextStart: number;
  repeatsByField?: boolean;
}

export interface BarcodeDescription {
  readonly settings: BarcodeSettings;
  readonly height: number | undefined;
  readonly color: Color | undefined;
  readonly trims: boolean;
}

interface NamedCondition extends Condition {
  readonly start: number;
  readonly length: number | undefined;
  readonly part: Locator | undefined;
}

/** What the commands so far have set, for the commands that follow. */
export class Scope {
  readonly library: ResourceLibrary;
  readonly units = new Units();
  readonly fonts = new Names<PrintFont>('FONT');
  readonly colors = new Names<Color>('DEFINE COLOR');
  readonly tags = new Names<string>('DEFINE QTAG');
  readonly objects = new Names<string>('OBJECT');
  readonly formOverlays = new Names<string>('OVERLAY');
  readonly conditions = new Names<NamedCondition>('CONDITION');
  readonly barcodes = new Map<string, BarcodeDescription>();
  readonly formats: PageFormat[] = [];
  readonly copyGroups: CopyGroup[] = [];
  /** What can be loaded or checked only when every command has been read. */
  readonly lastSteps: (() => unknown)[] = [];
  section: 'FORMDEF' | 'PAGEDEF' | undefined;
  form: CopyGroup | undefined;
  pageDefinition: (PageSettings & { readonly name: string; readonly place: string }) | undefined;
  statedDataType: DataType | undefined;
  kind: LineCommand | undefined;
  line: OpenLine | undefined;
  subpage = 0;

  constructor(library: ResourceLibrary) {
    this.library = library;
  }

  get dataType(): DataType {
    return this.statedDataType ?? 'EBCDIC';
  }

  openLine(command: Command): OpenLine {
    if (this.line) return this.line;
    throw command.error(`${command.verb} needs a PRINTLINE, LAYOUT or XLAYOUT command above it.`);
  }

  /** For what an XLAYOUT cannot have when it does not know where its line starts. */
  needFixedLine(command: Command, what: string): void {
    if (!this.line?.layout?.x.isRelative) return;
    throw command.error(
      `An XLAYOUT with a relative x position cannot have ${what}. Make its position ABSOLUTE.`,
    );
  }
}
