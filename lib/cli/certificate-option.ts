import { X509Certificate } from 'node:crypto';
import { Refusal } from '@/lib/errors';
import { readOption } from './inputs';

/** Reads `--cert FILE`. Only its first certificate is kept, so a key in the same file goes no further. */
export async function certificateOption(path: string | undefined): Promise<X509Certificate | undefined> {
  if (path === undefined) return undefined;
  const bytes = await readOption(path, 'a certificate');
  try {
    return new X509Certificate(bytes);
  } catch {
    throw new Refusal('invalid', `${path} holds no certificate, in PEM or DER.`);
  }
}
