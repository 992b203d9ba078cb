import { execFileSync } from 'node:child_process';

/** A self-signed certificate in PEM, with a key of its own. */
export function newCertificate(days = 3650) {
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout /dev/null -subj /CN=new.example.org -days ${days}`;
  return execFileSync('openssl', args.split(' '), { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] });
}

export const withCertificate = (text, pem) =>
  text.replace(/(?<=<ds:X509Certificate>)[^<]*/g, pem.replace(/-----.*\n/g, ''));
