import type { BarcodeSettings } from '../../../page/barcodes/barcode-settings.ts';

export interface BarcodeType {
  /** TYPE may give this in place of the name. */
  readonly number: number;
  readonly shape: 'linear' | 'postal' | 'matrix';
  /** By MOD; the first is the default. */
  readonly modes: Readonly<Record<number, BarcodeSettings>>;
}

type Symbology = BarcodeSettings['type'];

const only = (
  number: number,
  shape: BarcodeType['shape'],
  type: Symbology,
  ...modes: number[]
): BarcodeType => ({
  number,
  shape,
  modes: Object.fromEntries(modes.map((mode) => [mode, { type }])),
});
const checkable = (number: number, type: Symbology): BarcodeType => ({
  number,
  shape: 'linear',
  modes: { 1: { type }, 2: { type, checkDigit: true } },
});
const POSTNET = only(24, 'postal', 'postnet', 0, 1, 2, 3);

export const BARCODE_TYPES: Readonly<Record<string, BarcodeType>> = {
  CODE39: checkable(1, 'code39'),
  MSI: checkable(2, 'msi'),
  UPCA: only(3, 'linear', 'upca', 0),
  UPCE: only(5, 'linear', 'upce', 0),
  UPC2SUPP: only(6, 'linear', 'ean2', 0),
  UPC5SUPP: only(7, 'linear', 'ean5', 0),
  EAN8: only(8, 'linear', 'ean8', 0),
  EAN13: only(9, 'linear', 'ean13', 0),
  IND2OF5: checkable(10, 'industrial2of5'),
  MAT2OF5: checkable(11, 'matrix2of5'),
  ITL2OF5: checkable(12, 'interleaved2of5'),
  CDB2OF7: checkable(13, 'codabar'),
  CODE128: only(17, 'linear', 'code128', 2),
  EAN2SUP: only(22, 'linear', 'ean2', 0),
  EAN5SUP: only(23, 'linear', 'ean5', 0),
  POSTNET: { ...POSTNET, modes: { ...POSTNET.modes, 4: { type: 'planet' } } },
  RM4SCC: { number: 26, shape: 'postal', modes: { 0: { type: 'royalmail' }, 1: { type: 'kix' } } },
  JPOSTAL: only(27, 'postal', 'japanpost', 0),
  '2DMATRIX': only(28, 'matrix', 'datamatrix', 0),
  '2DMAXI': only(29, 'postal', 'maxicode', 0),
  '2DPDF417': {
    number: 30,
    shape: 'matrix',
    modes: { 0: { type: 'pdf417' }, 1: { type: 'pdf417', compact: true } },
  },
  '2DQRCODE': only(32, 'matrix', 'qrcode', 2),
  CODE93: only(33, 'linear', 'code93', 0),
  US4STATE: only(34, 'postal', 'onecode', 0, 1, 2, 3),
};
