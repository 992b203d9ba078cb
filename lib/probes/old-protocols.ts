import { randomBytes } from 'node:crypto';
import { connect, isIP } from 'node:net';
import type { Target } from './check-target';

// The OpenSSL in Node cannot offer SSL 2 or 3 at all, and TLS 1.0 and 1.1 only if it was built so. A probe that could
// not offer a version would take its own failure for the server's refusal. So these first messages are made by hand.

const hex = (text: string): Buffer => Buffer.from(text.replaceAll(' ', ''), 'hex');

function sized(width: number, ...parts: Buffer[]): Buffer {
  const [length, body] = [Buffer.alloc(width), Buffer.concat(parts)];
  length.writeUIntBE(body.length, 0, width);
  return Buffer.concat([length, body]);
}

/** With ECDHE, DHE and RSA: AES, Camellia, 3DES and RC4. The last asks for safe renegotiation. */
const suites = hex(
  'c00a c009 c008 c007 c014 c013 c012 c011 0039 0033 0016 0038 0032 0013 0088 0045 0035 002f 0084 0041 000a 0005 0004 00ff',
);

/** RFC 4346, 7.4.1.2, with the server's name and the usual curves. */
function clientHello(version: Buffer, host: string): Buffer {
  const name = isIP(host) ? [] : [hex('0000'), sized(2, sized(2, hex('00'), sized(2, Buffer.from(host))))];
  const extensions = sized(2, ...name, hex('000a 000a 0008 001d 0017 0018 0019'), hex('000b 0002 0100'));
  const hello = [version, randomBytes(32), hex('00'), sized(2, suites), hex('0100'), extensions];
  return Buffer.concat([hex('16'), version, sized(2, hex('01'), sized(3, ...hello))]);
}

/** A CLIENT-HELLO with all seven cipher kinds of SSL 2. */
function ssl2Hello(): Buffer {
  const kinds = '010080 020080 030080 040080 050080 060040 0700c0';
  return Buffer.concat([hex(`802e 01 0002 0015 0000 0010 ${kinds}`), randomBytes(16)]);
}

/** A server may warn, as of a name that it does not know, and then go on (RFC 6066, 3). */
const warnings = /^(15....000201..)+/;

/** The first 11 bytes of the answer after any warnings, or fewer where the server hangs up. Null where it stays silent or cannot be reached. */
function ask({ host, port, lookup }: Target, hello: Buffer, timeoutMs: number): Promise<Buffer | null> {
  return new Promise((resolve) => {
    let answer: Buffer | null = null;
    const socket = connect({ host, port, lookup, signal: AbortSignal.timeout(timeoutMs) }, () => {
      answer = Buffer.alloc(0);
      socket.write(hello);
    });
    socket.on('data', (chunk) => {
      answer = hex(
        Buffer.concat([answer ?? Buffer.alloc(0), chunk])
          .toString('hex')
          .replace(warnings, ''),
      );
      // A fatal alert is shorter.
      if (answer.length >= 11 || (answer[0] === 0x15 && answer[5] === 2)) socket.destroy();
    });
    socket.on('error', ({ name }) => name === 'AbortError' && resolve(null));
    socket.on('close', () => resolve(answer));
  });
}

/** Whether the server accepts each. Null where it says neither. */
export async function tryOldProtocols(
  target: Target,
  timeoutMs: number,
): Promise<Record<'SSL 2' | 'SSL 3' | 'TLS 1.0' | 'TLS 1.1', boolean | null>> {
  async function accepts(version: string): Promise<boolean | null> {
    const answer = await ask(target, clientHello(hex(version), target.host), timeoutMs);
    return answer && answer[0] === 0x16 && answer[5] === 0x02 && answer.toString('hex', 9, 11) === version;
  }
  const ssl2 = await ask(target, ssl2Hello(), timeoutMs);
  return {
    'SSL 2': ssl2 && (ssl2[0] ?? 0) >= 0x80 && ssl2[2] === 0x04,
    'SSL 3': await accepts('0300'),
    'TLS 1.0': await accepts('0301'),
    'TLS 1.1': await accepts('0302'),
  };
}
