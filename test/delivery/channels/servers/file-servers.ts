import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { freePort } from '../../../../localstack/free-port.ts';
import { scratch } from '../../../support/scratch.ts';
import { certificate, startDaemon, storedIn } from './daemon.ts';
import { startTcpServer } from './listeners.ts';

export function sshKey(passphrase = '') {
  const file = join(scratch(), 'key');
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-a', '1', '-N', passphrase, '-f', file]);
  const fingerprint = execFileSync('ssh-keygen', ['-lf', `${file}.pub`], { encoding: 'utf8' }).split(' ')[1]!;
  return { file, fingerprint, text: readFileSync(file, 'utf8') };
}

/** OpenSSH, which lets in one key made for the test, to SFTP alone. */
export async function startSshd(passphrase = '') {
  const [host, client, folder, port] = [sshKey(), sshKey(passphrase), scratch(), await freePort()];
  const config = join(scratch(), 'sshd_config');
  writeFileSync(
    config,
    `ListenAddress 127.0.0.1:${port}
HostKey ${host.file}
AuthorizedKeysFile ${client.file}.pub
AuthenticationMethods publickey
StrictModes no
PidFile none
LogLevel VERBOSE
DisableForwarding yes
Subsystem sftp internal-sftp
ForceCommand internal-sftp -d ${folder}
`,
  );
  // Run by root, it insists on the empty folder that its service would have made.
  if (userInfo().uid === 0) mkdirSync('/run/sshd', { recursive: true });
  const log = await startDaemon('/usr/sbin/sshd', ['-D', '-e', '-f', config], /Server listening/);
  const login = { host: '127.0.0.1', port, user: userInfo().username };
  return {
    ...storedIn(folder),
    log,
    secret: client.text,
    settings: { ...login, hostKey: host.fingerprint, keySecret: 'LOGIN' },
    configFiles: {},
  };
}

/** OpenSSH's SFTP program behind a login of the test's own, because sshd knows only the machine's passwords. */
export async function startPasswordSsh(method: 'password' | 'keyboard-interactive') {
  const [host, folder, secret] = [sshKey(), scratch(), 'password of acme'];
  const server = new ssh2.Server({ hostKeys: [host.text] }, (client) => {
    client.on('error', () => {});
    client.on('authentication', (login) => {
      const check = (given?: string) => (given === secret ? login.accept() : login.reject());
      if (login.method !== method) login.reject([method]);
      else if (login.method === 'password') check(login.password);
      else login.prompt('Password:', ([answer]) => check(answer));
    });
    client.on('session', (accept) =>
      accept().on('subsystem', (open) => {
        const [channel, sftp] = [open(), spawn('/usr/lib/openssh/sftp-server', ['-d', folder])];
        channel.on('close', () => sftp.kill()).pipe(sftp.stdin);
        sftp.stdout.pipe(channel);
      }),
    );
  });
  const { port } = await startTcpServer((socket) => server.injectSocket(socket));
  const settings = {
    host: '127.0.0.1',
    port,
    user: 'acme',
    hostKey: host.fingerprint,
    passwordSecret: 'LOGIN',
  };
  return { ...storedIn(folder), secret, settings, configFiles: {} };
}

const FTP_SERVER = `
import logging, sys
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler, TLS_DTPHandler, TLS_FTPHandler
from pyftpdlib.servers import FTPServer
port, folder, password, cert, key, kind = sys.argv[1:]
logging.basicConfig(level=logging.DEBUG)
class Transfer(TLS_DTPHandler):
    # Version 1.5.7 drops a handshake that comes before the transfer's command, as curl's does too.
    def readable(self): return (self.receive or self._initialized) and super().readable()
class Handler(FTPHandler if kind == 'plain' else TLS_FTPHandler):
    authorizer = DummyAuthorizer()
    dtp_handler = Transfer
    certfile, keyfile = cert, key
    tls_control_required = tls_data_required = True
    auth_failed_timeout = 0.01
    def handle(self):
        if kind == 'implicit': self.secure_connection(self.ssl_context)
        else: super().handle()
    def handle_ssl_established(self):
        if kind == 'implicit': super().handle()
    def ftp_RNTO(self, path):
        if kind == 'windows' and self.fs.lexists(path): self.respond('550 The file exists.')
        else: return super().ftp_RNTO(path)
Handler.authorizer.add_user('acme', password, folder, perm='elrdfmw')
FTPServer(('127.0.0.1', int(port)), Handler).serve_forever()
`;

/** pyftpdlib. The kind `windows` does not rename over a file. */
export async function startFtpServer(kind: 'explicit' | 'implicit' | 'plain' | 'windows' = 'explicit') {
  const [tls, folder, port, secret] = [certificate(), scratch(), await freePort(), 'pässword of acme'];
  const args = ['-c', FTP_SERVER, String(port), folder, secret, tls.certFile, tls.keyFile, kind];
  const log = await startDaemon('/usr/bin/python3', args, /starting FTP/);
  return {
    ...storedIn(folder),
    log,
    secret,
    settings: { host: '127.0.0.1', port, user: 'acme', passwordSecret: 'LOGIN', caFile: 'ca.pem' },
    configFiles: { 'ca.pem': tls.cert },
  };
}
