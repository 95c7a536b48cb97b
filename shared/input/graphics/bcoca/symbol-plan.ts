import type { BarcodeType, EncoderOptions } from '../../../page/barcodes/symbologies.ts';

/** How one symbol is to be encoded and sized. */
export interface SymbolPlan {
  readonly shape: 'linear' | 'retail' | 'postal' | 'matrix' | 'hexagons';
  /** The name in bwip-js; for a retail code, ours too. */
  readonly encoder: BarcodeType | (string & {});
  readonly data: string;
  readonly options?: EncoderOptions;
  /** Options that are dropped if the data does not fit with them. */
  readonly size?: EncoderOptions | undefined;
  /** The readable text, for a symbology that has it. `true`: as the encoder gives it, with its check digit. */
  readonly text?: string | true;
  readonly textAbove?: boolean;
  /** The default module, in thousandths of an inch. Default 13. */
  readonly mils?: number;
  /** The default height of a bar or a row, in modules. */
  readonly modulesHigh?: number;
  /** The default of wide to narrow, where bars have two widths. */
  readonly ratio?: number;
  readonly bearers?: 'box' | 'rules' | undefined;
  /** What it asks for and does not get. */
  readonly omission?: string | undefined;
}
