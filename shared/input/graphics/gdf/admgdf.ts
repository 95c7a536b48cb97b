import { SINGLE_BYTE_CCSIDS } from '../../reading/encodings/encoding-names.ts';
import { ordersOf } from '../orders/orders.ts';
import { Undrawable } from '../picture.ts';
import { RECORD } from './gdf-file.ts';

const DATA_BYTES = RECORD.length - RECORD.head;
const CODE_PAGE_OFFSET = 398;

/** The code page that a stored picture is tagged with, if it is one that is read. */
export function codePageOf(file: Buffer): number | undefined {
  const tag = file.length >= RECORD.length ? file.readUInt16BE(CODE_PAGE_OFFSET) : 0;
  return SINGLE_BYTE_CCSIDS.includes(tag) ? tag : undefined;
}

/** The orders of an ADMGDF object, out of its records and their blocks. */
export function storedOrders(file: Buffer): Buffer {
  const records: Buffer[] = [];
  for (let at = RECORD.length; at + RECORD.head < file.length; at += RECORD.length) {
    if (file.readUInt32BE(at + 16) !== at / RECORD.length + 1)
      throw new Undrawable(`its record at offset ${at} is out of place`);
    records.push(file.subarray(at + RECORD.head, at + RECORD.length));
  }
  const data = Buffer.concat(records);
  // GDDM's manual does not say whether a block's length counts its own two bytes, so the data decides.
  const readings = [joinBlocks(data, 0), joinBlocks(data, 2)].filter((orders) => orders !== undefined);
  const orders = readings.find(isWhole) ?? readings[0];
  if (!orders) throw new Undrawable('its data is cut short');
  return orders;
}

function joinBlocks(data: Buffer, ownBytes: number): Buffer | undefined {
  const blocks: Buffer[] = [];
  for (let at = 0; at + 2 <= data.length; ) {
    const room = DATA_BYTES - (at % DATA_BYTES);
    const length = room < 2 ? 0 : data.readUInt16BE(at);
    const end = length === 0 ? at + room : at + 2 + length - ownBytes;
    if (length > 0 && (length < ownBytes || end > data.length)) return undefined;
    if (length > 0) blocks.push(data.subarray(at + 2, end));
    at = end;
  }
  return Buffer.concat(blocks);
}

function isWhole(orders: Buffer): boolean {
  try {
    for (const _ of ordersOf(orders));
    return true;
  } catch {
    return false;
  }
}
