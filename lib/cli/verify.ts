import { z } from 'zod';
import { printable } from '@/lib/compliance/reports/printable';
import { Refusal } from '@/lib/errors';
import { parseInput } from '@/lib/input';
import { MetadataError } from '@/lib/metadata/error';
import { nameOf, readPem } from '@/lib/trust/verify/certificates';
import { MetadataVerificationError } from '@/lib/trust/verify/error';
import { type Trust, type Verified, verifyMetadata } from '@/lib/trust/verify/verify-metadata';
import { readInput, readOption, nowOption } from './inputs';

const flags = z.object({
  cert: z.array(z.string()).optional(),
  ca: z.array(z.string()).optional(),
  now: nowOption,
  acceptCacheDuration: z.boolean().optional(),
});

async function readPemFile(file: string): Promise<string> {
  const pem = (await readOption(file, 'certificates')).toString();
  readPem(pem, printable(file));
  return pem;
}

async function readTrust({ cert, ca }: z.infer<typeof flags>): Promise<Trust> {
  if (cert && !ca) return { certificates: await Promise.all(cert.map(readPemFile)) };
  if (ca && !cert) return { cas: await Promise.all(ca.map(readPemFile)) };
  throw new Refusal('invalid', "Give either --cert with the signer's certificate, or --ca with its CA's certificate.");
}

async function load(source: string): Promise<Uint8Array> {
  return /^https?:\/\//i.test(source) ? (await import('./download')).download(source) : readInput(source);
}

function describe({ name, signer, validUntil }: Verified): string[] {
  return [
    `Trusted: ${name ?? 'metadata without a name'}`,
    `Signed by: ${nameOf(signer)}`,
    `SHA-256: ${signer.fingerprint256}`,
    `Valid until: ${validUntil?.toISOString() ?? 'not stated, so this copy may be an old one'}`,
  ];
}

export async function verify(source: string, given: unknown): Promise<number> {
  const options = parseInput(flags, given);
  try {
    const trust = await readTrust(options);
    const verified = await verifyMetadata(await load(source), trust, {
      now: new Date(options.now ?? Date.now()),
      acceptCacheDuration: options.acceptCacheDuration,
    });
    console.log(describe(verified).map(printable).join('\n'));
    return 0;
  } catch (error) {
    if (!(error instanceof MetadataVerificationError || error instanceof MetadataError)) throw error;
    console.error(printable(`Not trusted (${error.code}): ${error.message}`));
    return 1;
  }
}
