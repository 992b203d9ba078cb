import { namespaces } from '@/lib/metadata/xml/namespaces';
import { envelopedSignature } from '@/lib/trust/enveloped-signature';
import type { SigningKey } from '@/lib/trust/signing-key';
import { rootAttributes, xmlDeclaration } from './aggregate';

/** A canonical start tag has its declarations first, then entityID, the one attribute without a prefix, then the rest. */
const startTag = /^<md:EntityDescriptor((?: xmlns:[^=]+="[^"]*")*)( entityID="[^"]*")((?: [^=]+="[^"]*")*)>/;

/** A published form as a document of its own, with a lifetime and a signature. It stays canonical, so nothing is parsed. */
export async function signEntity(key: SigningKey, published: string, until: Date): Promise<string> {
  const [tag, declared = '', entityID, others] = startTag.exec(published) ?? [];
  if (!tag) throw new Error('The text is not a published form.');
  const { ID, cacheDuration, validUntil } = rootAttributes(until);
  const start = (added: Partial<typeof namespaces>): string => {
    const own = [...declared.matchAll(/xmlns:([^=]+)="([^"]*)"/g)].map(
      ([, prefix = '', uri = '']) => [prefix, uri] as const,
    );
    const declarations = [...new Map([...Object.entries(added), ...own])]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`);
    return `<md:EntityDescriptor${declarations.join('')} ID="${ID}" cacheDuration="${cacheDuration}"${entityID} validUntil="${validUntil}"${others}>`;
  };
  const content = published.slice(tag.length).trimEnd();
  const signature = await envelopedSignature(key, ID, [start({ md: namespaces.md }), content]);
  // Canonicalisation drops xs again, which only the value of an xsi:type uses.
  return `${xmlDeclaration}${start({ md: namespaces.md, xs: namespaces.xs })}${signature}${content}\n`;
}
