/** `2027-01-31 22:00:05`, from ISO 8601. */
export function showInstant(iso: string): string {
  return iso.slice(0, 19).replace('T', ' ');
}
