import { randomBytes } from 'node:crypto';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { dateTime } from '@/lib/metadata/xml/serialise';
import { cacheHours } from '@/lib/registry/settings/periods';
import { startTag } from '@/lib/trust/canonical';
import { envelopedSignature } from '@/lib/trust/enveloped-signature';
import type { SigningKey } from '@/lib/trust/signing-key';

export interface Aggregate {
  name: string;
  publisher: string;
  publicationId: string;
  createdAt: Date;
  validUntil: Date;
  /** Each in its published form. */
  entities: Uint8Array[];
}

export const xmlDeclaration = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** The attributes that every signed root has. */
export function rootAttributes(validUntil: Date): { ID: string; cacheDuration: string; validUntil: string } {
  return {
    ID: `_${randomBytes(16).toString('hex')}`,
    cacheDuration: `PT${cacheHours}H`,
    validUntil: dateTime(validUntil),
  };
}

/** Returns the text before the entities, which holds the signature, and the text after them. */
export async function signAggregate(key: SigningKey, aggregate: Aggregate): Promise<{ head: string; tail: string }> {
  const { name, publisher, publicationId, createdAt, validUntil, entities } = aggregate;
  const attributes = { ...rootAttributes(validUntil), Name: name };
  const publicationInfo = startTag(
    'mdrpi:PublicationInfo',
    { mdrpi: namespaces.mdrpi },
    { creationInstant: dateTime(createdAt), publicationId, publisher },
  );
  const extensions = `\n<md:Extensions>${publicationInfo}</mdrpi:PublicationInfo></md:Extensions>\n`;
  const end = '</md:EntitiesDescriptor>';
  const signature = await envelopedSignature(key, attributes.ID, [
    startTag('md:EntitiesDescriptor', { md: namespaces.md }, attributes) + extensions,
    ...entities,
    end,
  ]);

  // The served root declares every prefix, because exclusive canonicalisation drops one that only an xsi:type value uses.
  const { xml: _builtIn, ...prefixes } = namespaces;
  return {
    head: xmlDeclaration + startTag('md:EntitiesDescriptor', prefixes, attributes) + signature + extensions,
    tail: `${end}\n`,
  };
}
