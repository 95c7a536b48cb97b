import type { Page } from '../../page/model/page.ts';
import type { Field } from './field.ts';

/** A page's key fields, in order. */
export type Key = readonly string[];

export const keyOn = (page: Page, keys: readonly Field[]): Key => keys.map(({ read }) => read(page));

export const isIncomplete = (key: Key): boolean => key.includes('');

/** Whether a page with this key may be part of that document: no part of it says otherwise. */
export function agreesWith(key: Key, document: Key): boolean {
  return key.every((part, index) => part === '' || part === document[index]);
}
