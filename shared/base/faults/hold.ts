/** One document cannot go on until a person acts. The message is the reason that they see. */
export class Hold extends Error {
  override readonly name: string = 'Hold';
}
