import type { DomainMethod } from '@/lib/db/generated/enums';
import { ProbeError } from '@/lib/probes/error';
import { guardedFetch } from '@/lib/probes/guarded-fetch';
import { lookupTxt } from '@/lib/probes/lookup-txt';
import type { Challenge } from './challenge';

async function inDns({ recordName, value }: Challenge): Promise<string | null> {
  const records = await lookupTxt(recordName);
  if (records.some((record) => record.trim() === value)) return null;
  if (records.length === 0) return 'There is no TXT record at that name. A new one can take an hour or more to show.';
  return records.length === 1
    ? 'There is one record, with another value.'
    : `There are ${records.length} records, all with other values.`;
}

async function inFile({ fileUrl, value }: Challenge): Promise<string | null> {
  // Even on the same host, a redirect may lead to a path that anyone can write to.
  const { status, body } = await guardedFetch(fileUrl, { followRedirects: false, maxBytes: 16_384 });
  if (status >= 300 && status < 400)
    return `The server answered with a redirect (${status}). Serve the file at exactly that address.`;
  if (status !== 200) return `The server answered with status ${status}.`;
  const lines = body.toString().split('\n');
  return lines.some((line) => line.trim() === value) ? null : `The file has ${body.length} bytes, and no such line.`;
}

/** Null where the token is in place. Otherwise what was looked for and what was found, without any of its content. */
export async function lookForToken(challenge: Challenge, method: DomainMethod): Promise<string | null> {
  const { recordName, fileUrl, value } = challenge;
  const sought =
    method === 'dns' ? `a TXT record at ${recordName} with the value ${value}` : `the line ${value} in ${fileUrl}`;
  try {
    const finding = await (method === 'dns' ? inDns : inFile)(challenge);
    return finding && `The portal looked for ${sought}. ${finding}`;
  } catch (error) {
    if (!(error instanceof ProbeError)) throw error;
    return `The portal could not look for ${sought}. ${error.message}`;
  }
}
