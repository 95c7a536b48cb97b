let signs: Int32Array<ArrayBufferLike> = new Int32Array(1);

/** From now on, this thread counts its signs of life where another can see them. */
export function shareSignsOfLife(shared: SharedArrayBuffer): void {
  signs = new Int32Array(shared);
}

/** For work that may block its thread, but has a time limit of its own: many in a row are no endless loop. */
export function showSignOfLife(): void {
  Atomics.add(signs, 0, 1);
}
