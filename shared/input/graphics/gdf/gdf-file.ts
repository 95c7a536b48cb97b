/** GDDM stores an object in records of this length, each starting with a name, a type and a number. */
export const RECORD = { length: 400, head: 20 } as const;
/** ADMGDF, and two blanks, in EBCDIC. */
const OBJECT_TYPE = 'c1c4d4c7c4c64040';
const COMMENT = 0x01;
const CONTROL = 0x02;
/** The controls that begin symbol-set mapping, and the picture prolog. */
const OPENINGS = ['0202017e', '0202027e'];

export function isAdmgdf(file: Buffer): boolean {
  return file.toString('hex', 8, 20) === `${OBJECT_TYPE}00000001`;
}

/** Whether a file starts as GDDM starts a picture: with a comment that gives its bounds, or with a prolog. */
export function isGdf(file: Buffer): boolean {
  if (isAdmgdf(file) || /^(010a0002|01120004)/.test(file.toString('hex', 0, 4))) return true;
  for (let at = 0; file[at] === COMMENT || file[at] === CONTROL; at += 2 + (file[at + 1] ?? 0)) {
    if (OPENINGS.includes(file.toString('hex', at, at + 4))) return true;
  }
  return false;
}
