import type { IncomingMessage } from 'node:http';

/**
 * Node closes a connection that is not kept alive, as a proxy's is, once the answer has gone. A client that is still
 * sending then gets a reset, and may lose the answer. So only our half is closed at first (RFC 9112, section 9.6).
 */
export function linger(request: IncomingMessage): void {
  const { socket } = request;
  socket.destroySoon = () => void socket.end(() => request.complete && socket.destroy());
}
