// Text, not modules, so that they survive bundling.
//
//   engine <-- port and shared flag --> relay thread <-- IPC --> hook process, with a watchdog thread
//
// Hooks need a process: a thread that runs out of memory can abort its whole process, and one that waits for a
// program cannot be ended. The relay is there because a template blocks while it waits for its answer.

const HEAP_MEGABYTES = 256;

/** The hook process leads a group, so that the programs that a hook started end with it. */
const KILL = `
const kill = (pid) => {
  try { process.kill(-pid, 'SIGKILL'); } catch {}
  try { process.kill(pid, 'SIGKILL'); } catch {}
};`;

/** The pipe closes however Fanfold ends. A hook that loops would never notice. */
const WATCHDOG_SOURCE = `${KILL}
new (require('node:net').Socket)({ fd: 4 }).on('error', () => {}).on('close', () => kill(process.pid)).resume();`;

/** Its first message is the code. An empty path asks what the hook module exports. */
const PROCESS_SOURCE = `
new (require('node:worker_threads').Worker)(${JSON.stringify(WATCHDOG_SOURCE)}, { eval: true, execArgv: [] });
// A service manager signals every process, and Fanfold may still need this one.
process.on('SIGTERM', () => {});
// It may come from an earlier document's timer, so it must not fail the call that is under way.
process.on('uncaughtException', (error) => console.error('hooks.ts, outside a call:', error));
const send = process.send.bind(process);
// Some packages report to a parent when they see this.
process.send = undefined;
const answer = (reply) => send(JSON.stringify(reply));
const kinds = (_name, value) => (typeof value === 'function' ? 'function' : value);
let code;
let loaded;
process.on('message', async (request) => {
  if (code === undefined) return void (code = request);
  try {
    if (!loaded) {
      const module = { exports: {} };
      new Function('module', 'exports', 'require', code)(module, module.exports, require);
      loaded = module.exports;
    }
    const { path, parameters } = JSON.parse(request);
    if (path.length === 0) return answer({ value: JSON.parse(JSON.stringify(loaded.default ?? null, kinds)) });
    const owner = path.slice(0, -1).reduce((found, name) => found[name], loaded.default);
    const value = await owner[path.at(-1)](...parameters);
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error('it gave ' + value);
    answer({ value });
  } catch (error) {
    answer({ error: String(error?.message ?? error) });
  }
});`;

export const CRASHED: string = JSON.stringify({ error: 'it crashed, or ran out of memory', hasEnded: true });

/** It passes requests on. `null` ends the hook process, and then the thread. */
export const RELAY_SOURCE: string = `${KILL}
const { port, answered, code } = require('node:worker_threads').workerData;
let child;
let isAsked = false;
const answer = (text) => {
  if (!isAsked) return;
  isAsked = false;
  port.postMessage(text);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
};
const start = () => {
  const started = require('node:child_process').spawn(
    process.execPath,
    ['--max-old-space-size=${HEAP_MEGABYTES}', '-e', ${JSON.stringify(`{${PROCESS_SOURCE}}`)}],
    { stdio: ['ignore', 2, 2, 'ipc', 'pipe'], detached: true, windowsHide: true },
  );
  const ended = () => {
    started.stdio?.[4]?.destroy();
    if (child !== started) return;
    child = undefined;
    try { process.kill(-started.pid, 'SIGKILL'); } catch {}
    answer(${JSON.stringify(CRASHED)});
  };
  started.on('message', answer).on('error', ended).on('exit', ended).send(code);
  return started;
};
port.on('message', (request) => {
  isAsked = request !== null;
  if (isAsked) return void (child ??= start()).send(request);
  if (child?.pid) kill(child.pid);
  port.close();
});`;
