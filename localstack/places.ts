import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('..', import.meta.url));
/** Everything that the local loop installs or writes. */
export const LOCAL: string = join(ROOT, '.local');
/** What belongs to the running emulator, and goes when it is started anew. */
export const RUNNING: string = resolve(process.env.FANFOLD_LOCAL_FOLDER || LOCAL, 'emulator');
/** Exists until the processes of an emulator without Docker have ended. */
export const HOST_MARK: string = join(RUNNING, 'hosted');
export const WITHOUT_DOCKER: string = join(ROOT, 'localstack', 'without-docker');
export const EXAMPLE: string = join('examples', 'statements');
export const STACK = 'Fanfold';
