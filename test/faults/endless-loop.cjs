// Loaded before the built command, to plant the faults that no known input causes.
const { toUpperCase } = String.prototype;
String.prototype.toUpperCase = function () {
  if (`${this}` === 'SPIN') {
    if (process.env.SPIN_MARK) require('node:fs').writeFileSync(process.env.SPIN_MARK, '');
    for (;;);
  }
  if (`${this}` === 'HOARD') for (const kept = []; ; ) kept.push(new Array(100_000).fill(kept.length));
  return toUpperCase.call(this);
};

// A wait that never ends, while the thread stays alive.
const { fetch } = globalThis;
globalThis.fetch = (url, ...rest) =>
  `${url}`.includes('WAIT') ? new Promise(() => {}) : fetch(url, ...rest);
