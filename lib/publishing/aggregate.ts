import { randomBytes } from 'node:crypto';
import { namespaces } from '@/lib/metadata/namespaces';
import { dateTime } from '@/lib/metadata/serialise';
import { cacheHours } from '@/lib/registry/entities/periods';
import { startTag } from '@/lib/trust/canonical';
import { envelopedSignature } from '@/lib/trust/enveloped-signature';
import type { SigningKey } from '@/lib/trust/signing-key';

export interface Aggregate {
  name: string;
  publisher: string;
  createdAt: Date;
  validUntil: Date;
  /** Each in its published form. */
  entities: string[];
}

export function signAggregate(
  key: SigningKey,
  { name, publisher, createdAt, validUntil, entities }: Aggregate,
): Buffer<ArrayBuffer> {
  const id = `_${randomBytes(16).toString('hex')}`;
  const attributes = { ID: id, Name: name, cacheDuration: `PT${cacheHours}H`, validUntil: dateTime(validUntil) };
  const publicationInfo = startTag(
    'mdrpi:PublicationInfo',
    { mdrpi: namespaces.mdrpi },
    { creationInstant: dateTime(createdAt), publisher },
  );
  const content = [
    `\n<md:Extensions>${publicationInfo}</mdrpi:PublicationInfo></md:Extensions>\n`,
    ...entities.map((entity) => `${entity}\n`),
    '</md:EntitiesDescriptor>',
  ].map((piece) => Buffer.from(piece));
  const signature = envelopedSignature(key, id, [
    startTag('md:EntitiesDescriptor', { md: namespaces.md }, attributes),
    ...content,
  ]);

  // The served root declares every prefix, because exclusive canonicalisation drops one that only an xsi:type value uses.
  const { xml: _builtIn, ...prefixes } = namespaces;
  const head = `<?xml version="1.0" encoding="UTF-8"?>\n${startTag('md:EntitiesDescriptor', prefixes, attributes)}${signature}`;
  return Buffer.concat([Buffer.from(head), ...content, Buffer.from('\n')]);
}
