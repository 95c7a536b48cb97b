/** The version of everything that Fanfold stores: rows, manifests and page chunks. */
const STORED_FORMAT = 1;

export type Stored<Value> = Value & { readonly storedFormat: number };

export function stamped<Value extends object>(value: Value): Stored<Value> {
  return { ...value, storedFormat: STORED_FORMAT };
}

/** Refuses what a later version wrote, rather than misreading it. */
export function unstamped<Value>(stored: Stored<Value>): Value {
  const { storedFormat, ...value } = stored;
  if (storedFormat > STORED_FORMAT) {
    throw new Error(`This data was written by a newer Fanfold (format ${storedFormat}). Upgrade to read it.`);
  }
  return value as Value;
}
