/** One spelling for `First Name`, `first_name`, `first-name` and `firstName`. */
export function looseName(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
