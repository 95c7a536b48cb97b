import { type EmbeddedHome, openEmbeddedHome } from '../../shared/ports/embedded/embedded-home.ts';
import { lazyStore } from '../../shared/ports/lazy-store.ts';
import type { ObjectStore } from '../../shared/ports/object-store.ts';

const asOpened = new WeakMap<object, EmbeddedHome>();

/** The embedded home. The AWS SDK is loaded only if a delivery goes to an `s3://` path. */
export async function openDataFolder(folder: string, { create = true } = {}): Promise<EmbeddedHome> {
  const bucketStore = (bucket: string): ObjectStore =>
    lazyStore(
      async () => (await import('../../shared/ports/aws/bucket-store.ts')).bucketStore(bucket),
      (key) => `s3://${bucket}/${key}`,
    );
  const home = await openEmbeddedHome(folder, { create, bucketStore });
  asOpened.set(home.table, { ...home });
  return home;
}

/** False if a program has put parts of its own into the home. Another thread could not open those. */
export function isAsOpened(home: EmbeddedHome): boolean {
  const opened = asOpened.get(home.table);
  return (
    opened !== undefined && Object.entries(opened).every(([name, part]) => Reflect.get(home, name) === part)
  );
}
