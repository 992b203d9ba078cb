import { essentialsOf } from '@/lib/compliance/evidence/probe-targets';
import type { ProbeKind, ProbeResult } from '@/lib/compliance/model/live-context';
import { measureImage } from '@/lib/metadata/entity/image';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import { MetadataError } from '@/lib/metadata/error';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { schemaFaults } from '@/lib/metadata/schema/validate';
import { ProbeError } from '@/lib/probes/error';
import { guardedFetch } from '@/lib/probes/guarded-fetch';
import { probeTls } from '@/lib/probes/probe-tls';

export type Probed = ProbeResult & { copy?: Buffer };

const notOk = (status: number): Probed => ({ wrong: `It answers with status ${status}.` });

const probes: Record<ProbeKind, (address: string, timeoutMs?: number) => Promise<Probed>> = {
  tls: async (address, timeoutMs) => ({ facts: await probeTls(address, timeoutMs) }),

  async metadata(address, timeoutMs) {
    const headers = { accept: 'application/samlmetadata+xml, application/xml;q=0.9, */*;q=0.1' };
    // MGMT-06: whether browsers trust the server is another check.
    const { status, body } = await guardedFetch(address, { headers, timeoutMs, ignoreTlsErrors: true });
    if (status !== 200) return notOk(status);
    const text = decodeMetadata(body);
    const entity = await readEntity(text);
    if (entity.entityID !== address) return { wrong: 'It serves the metadata of another entityID.' };
    if (schemaFaults(entity.root).some(({ code }) => code !== 'foreign-role'))
      return { wrong: 'The metadata that it serves is not valid. Check that file.' };
    return { facts: essentialsOf(entity) };
  },

  async logo(address, timeoutMs) {
    const { status, body } = await guardedFetch(address, { timeoutMs });
    if (status !== 200) return notOk(status);
    const image = measureImage(body);
    return image
      ? { facts: { ...image, bytes: body.length }, copy: body }
      : { wrong: 'It is no PNG, JPEG, GIF, WebP or SVG image.' };
  },

  page: async (address, timeoutMs) => ({
    facts: { status: (await guardedFetch(address, { timeoutMs, skipBody: true })).status },
  }),
};

/** Null if live checks are off or rate-limited. */
export async function probe(kind: ProbeKind, address: string, timeoutMs?: number): Promise<Probed | null> {
  try {
    return await probes[kind](address, timeoutMs);
  } catch (error) {
    if (error instanceof MetadataError) return { wrong: 'What it serves is not the metadata of one entity.' };
    if (!(error instanceof ProbeError)) throw error;
    if (error.code === 'off' || error.code === 'rate-limited') return null;
    return error.code === 'untrusted' || error.code === 'too-large'
      ? { wrong: error.message }
      : { unreachable: error.message };
  }
}
