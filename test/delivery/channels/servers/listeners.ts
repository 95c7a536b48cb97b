import { once } from 'node:events';
import { createServer as createHttpServer, type IncomingHttpHeaders, type RequestListener } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

async function listen(server: Server) {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return { port: (server.address() as AddressInfo).port, connections: () => sockets.length };
}

export const startTcpServer = (serve: (socket: Socket) => unknown) => listen(createServer(serve));

/** A raw port, which keeps each job and then closes. */
export async function startRawPrinter() {
  const jobs: Buffer[] = [];
  const { port } = await startTcpServer((socket) => {
    const chunks: Buffer[] = [];
    socket
      .on('data', (chunk: Buffer) => chunks.push(chunk))
      .on('end', () => jobs.push(Buffer.concat(chunks)));
  });
  return { printer: `socket://127.0.0.1:${port}`, jobs };
}

export interface Arrived {
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** Reads each request whole, then answers with a status or cuts the connection. Its words repeat the login. */
export async function startReceiver(
  answer: () => number | 'drop' = () => 200,
  tls?: { key: Buffer; cert: Buffer },
) {
  const requests: Arrived[] = [];
  const serve: RequestListener = async (request, response) => {
    requests.push({ url: request.url!, headers: request.headers, body: await buffer(request) });
    const status = answer();
    if (status === 'drop') request.socket.destroy();
    else response.writeHead(status, { location: '/moved' }).end(`Seen: ${request.headers.authorization}`);
  };
  const { port } = await listen(tls ? createHttpsServer(tls, serve) : createHttpServer(serve));
  return { url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`, requests };
}
