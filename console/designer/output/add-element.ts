import type { Preview } from '../../api/api-types.ts';
import { uploadFile } from '../../api/upload-file.ts';
import { freeName, listOf, type Values } from '../config-shapes.ts';
import type { Session } from '../session.ts';
import type { Change, Workspace } from '../workspace.ts';
import { append, swap } from '../yaml/edit-yaml.ts';
import { block } from '../yaml/inline.ts';
import { lengthLike, MILLIMETRE } from './geometry.ts';

const plainName = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]+/g, '-')
    .replace(/^[.-]+/, '') || 'file';

/** A file name in this folder that nothing has yet. */
export function freeFile({ base, files }: Workspace, folder: string, wanted: string): string {
  const [, stem = '', extension = ''] = /^(.*?)(\.\w+)?$/.exec(plainName(wanted)) ?? [];
  const nameOf = (own: string): string => `${folder}${own}${extension.toLowerCase()}`;
  return nameOf(freeName(stem, (own) => nameOf(own) in files || base.names.includes(nameOf(own))));
}

/** A design that copies the whole spool page, as large as fits below a letterhead. */
function wholePage({ lines = [], isComposed, sheet }: Partial<Preview> = {}): Values {
  if (isComposed && sheet)
    return {
      page: { size: [sheet.width, sheet.height].map((side) => lengthLike(0, side)) },
      elements: [{ copy: { at: [0, 0] } }],
    };
  const columns = Math.max(80, ...lines.map(({ length }) => length));
  const isWide = columns > 110;
  const [width, height, top] = isWide ? [267, 168, 32] : [180, 242, 45];
  const size = Math.min(
    (width * MILLIMETRE) / columns / 0.6,
    (height * MILLIMETRE) / Math.max(66, lines.length) / 1.2,
  );
  return {
    page: { size: 'A4', orientation: isWide ? 'landscape' : undefined },
    elements: [{ copy: { at: ['15mm', `${top}mm`], size: Math.floor(size * 10) / 10 } }],
  };
}

/** The changes that give a report a design, and its file. */
export function startDesign(
  { report, workspace, preview, inReport }: Session,
  isBlank: boolean,
): [file: string, changes: Change[]] {
  const file = freeFile(workspace, 'designs/', `${report.name}.yaml`);
  const design = isBlank ? { page: { size: 'A4' }, elements: [] } : wholePage(preview.value);
  const changes: Change[] = [
    [file, { text: `${block(design).join('\n')}\n` }],
    inReport(['design'], file.slice('designs/'.length, -'.yaml'.length).replace(/^.*\.(ya?ml|ppfa)$/i, file)),
    // These two are for reports without a design.
    inReport(['paper'], undefined),
    inReport(['bookmarks'], undefined),
  ];
  return [file, changes];
}

interface Options {
  /** If the report has no design yet, the new one does not copy the page. */
  readonly startsBlank?: boolean;
  readonly also?: readonly Change[];
}

export function addElement(
  session: Session,
  entry: Values,
  { startsBlank = false, also = [] }: Options = {},
): void {
  const { designFile, design, workspace } = session;
  const [file, start] = designFile ? [designFile, []] : startDesign(session, startsBlank);
  const count = designFile ? listOf(design?.elements).length : Number(!startsBlank);
  // A letterhead goes behind everything else.
  const behind = entry.overlay
    ? Array.from({ length: count }, (_, at): Change => [file, swap(['elements'], count - at - 1)])
    : [];
  workspace.change([...start, ...also, [file, append(['elements'], entry)], ...behind]);
  session.choose(['elements', entry.overlay ? 0 : count]);
}

/** A corner under what has been drawn so far. */
export function belowOthers({ preview }: Session): [string, string] {
  const { elements = [], height = 0 } = preview.value?.sheet ?? {};
  const ends = elements.flatMap(({ box }) =>
    box && box.y + box.height < height * 0.75 ? [box.y + box.height] : [],
  );
  return ['20mm', `${Math.max(45, Math.round(Math.max(0, ...ends) / MILLIMETRE) + 6)}mm`];
}

/** A PDF becomes the letterhead, and a picture a logo. */
export async function addPicture(session: Session, picture: File, at = ['15mm', '12mm']): Promise<void> {
  if (!/\.(pdf|png|jpe?g)$/i.test(picture.name))
    throw new Error(`${picture.name} is not a PDF, PNG or JPEG file.`);
  const file = freeFile(session.workspace, 'assets/', picture.name);
  const entry = file.endsWith('.pdf')
    ? { overlay: { file } }
    : { image: { file, at, width: '50mm', height: '20mm' } };
  addElement(session, entry, { also: [[file, { upload: await uploadFile(picture) }]] });
}
