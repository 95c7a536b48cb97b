import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../../../support/scratch.ts';
import { report } from '../../../support/site.ts';

/** Settings with one email delivery. `beside` stands next to it, as `format` does. */
export const mailing = (email: object = {}, beside: object = {}, changes: object = {}) => ({
  reports: [
    report({ deliver: [{ email: { to: '{{ customer.email }}', ...email }, ...beside }], ...changes }),
  ],
});

/** A new self-signed certificate for a name such as `IP:127.0.0.1` or `email:ann@a.example`. */
export function certificateFor(name: string) {
  const cwd = scratch();
  const openssl = (args: string) => execFileSync('openssl', args.split(' '), { cwd, stdio: 'pipe' });
  openssl(
    `req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=Acme -addext subjectAltName=${name}`,
  );
  const [key = '', cert = ''] = ['key', 'cert'].map((file) => readFileSync(join(cwd, file), 'utf8'));
  return { key, cert, path: join(cwd, 'cert'), openssl };
}
