import { Refusal } from '@/lib/errors';
import type { Entity } from '@/lib/metadata/entity/entity';
import { MetadataError } from '@/lib/metadata/error';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import type { Idp } from '@/lib/saml/exchange';
import { readIdp } from '@/lib/saml/read-idp';

/** The identity provider in a draft's text. It refuses, with the reason, where nobody could sign in there. */
export async function readSubject(text: string): Promise<{ entity: Entity; idp: Idp }> {
  try {
    return { entity: await readEntity(text), idp: (await readIdp(text)).idp };
  } catch (error) {
    if (!(error instanceof MetadataError)) throw error;
    throw new Refusal('invalid', `The draft's metadata cannot be read. ${error.message}`);
  }
}
