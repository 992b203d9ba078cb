import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { Refusal } from '@/lib/errors';

/** Listens for a moment, to see that it can. Port 0 finds a free one. */
export async function tryPort(port: number, host = '127.0.0.1'): Promise<number> {
  const server = createServer();
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Refusal(
      'unavailable',
      code === 'EADDRINUSE'
        ? `Port ${port} is already in use. Stop the program that has it, or set PORT to another.`
        : `Cannot listen on ${host}, port ${port}: ${message}`,
    );
  }
  const found = (server.address() as AddressInfo).port;
  await once(server.close(), 'close');
  return found;
}
