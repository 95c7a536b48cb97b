// `fanfold/convert`: from a spool to pages, text or a PDF. It keeps no state, and loads neither SQLite nor AWS.

export type { ConfigFiles } from '../shared/base/settings/config-files.ts';
export type { InputSettings } from '../shared/input/reading/input-settings.ts';
export { readSpool, type Spool } from '../shared/input/spool/read-spool.ts';
export { asPrinted, type PaperResources } from '../shared/output/as-printed/as-printed.ts';
export type { PaperSettings } from '../shared/output/as-printed/paper-settings.ts';
export { writeText } from '../shared/output/exports/text.ts';
export { loadSigner, type Signer } from '../shared/output/pdf/load-signer.ts';
export type {
  Attachment,
  Bookmark,
  Encryption,
  Permission,
  Signature,
} from '../shared/output/pdf/pdf-options.ts';
export { type PdfOptions, writePdf } from '../shared/output/pdf/write-pdf.ts';
export type { Face, GlyphBitmap, GlyphShape, ProgramFace, ShapeFace } from '../shared/page/drawing/face.ts';
export type { Font, FontStyle, StandardFont } from '../shared/page/drawing/font.ts';
export type { StyledSpan } from '../shared/page/drawing/grid-cells.ts';
export type { FaxCoding, Image } from '../shared/page/drawing/image.ts';
export { loadFont } from '../shared/page/drawing/load-font.ts';
export { loadImage } from '../shared/page/drawing/load-image.ts';
export { loadOverlay } from '../shared/page/drawing/load-overlay.ts';
export { loadStandardFont, type StandardFamily } from '../shared/page/drawing/load-standard-font.ts';
export type { Matrix } from '../shared/page/drawing/matrix.ts';
export { measureText } from '../shared/page/drawing/measure-text.ts';
export type { Overlay, OverlayObject, OverlayToken } from '../shared/page/drawing/overlay.ts';
export type { Path, PathSegment } from '../shared/page/drawing/path.ts';
export type {
  Box,
  Color,
  GroupOperation,
  ImageOperation,
  LinesOperation,
  LinkOperation,
  Operation,
  OverlayOperation,
  PathOperation,
  Sheet,
  Stroke,
  TextOperation,
} from '../shared/page/drawing/sheet.ts';
export { wrapText } from '../shared/page/drawing/wrap-text.ts';
export type {
  Composition,
  FontChoice,
  GridFrame,
  Mark,
  ObjectMark,
  RuleMark,
  TextMark,
} from '../shared/page/model/composition.ts';
export { textAt } from '../shared/page/model/grid.ts';
export type {
  Carriage,
  CarriageMove,
  CarriageRecord,
  Form,
  GridText,
  Page,
  PageGroup,
  PositionedRun,
  Tag,
  XmlElement,
  XmlTree,
} from '../shared/page/model/page.ts';
export type { Resource, StoredContent } from '../shared/page/model/resource.ts';
