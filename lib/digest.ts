import { createHash } from 'node:crypto';
import canonicalize from 'canonicalize';

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Over the canonical JSON of RFC 8785, because PostgreSQL does not keep the order of keys. */
export function digestOf(value: object): string {
  return sha256(canonicalize(value) ?? '');
}
