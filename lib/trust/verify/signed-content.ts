import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { XmlDocument } from 'libxml2-wasm';
import { limits } from '@/lib/metadata/limits';
import { notVerified, quote } from './error';
import { piecesOf, shareOf } from './pieces';
import { type Reference, severalSignatures } from './read-signature';
import type { Source } from './source';
import { restoreTypeNamespaces, typeNamespaces } from './type-namespaces';
import { canonicalise, nodes } from './xml';

/** The attributes that a schema defines as IDs. An extension's ID may repeat, unless it equals the root's. */
const idAttributes = ['md:*/@ID', 'ds:*/@Id', '*/@xml:id'];

function noteIds(document: XmlDocument, reopened: number, seen: Set<string>): void {
  const refuse = (id: string): never => {
    throw notVerified('duplicate-id', `Two elements have the ID ${quote(id)}, so a reference to it is ambiguous.`);
  };
  const valuesAt = (path: string): string[] => nodes(document, path).map(({ content }) => content.trim());
  const idsAt = (scope: string): string[] => idAttributes.flatMap((path) => valuesAt(scope + path));
  // The groups that were reopened show their IDs once more.
  for (let depth = 1; depth <= reopened; depth++)
    for (const id of idsAt(`${'/*[1]'.repeat(depth)}/self::`)) seen.delete(id);
  for (const id of idsAt('/descendant::')) {
    if (seen.has(id)) refuse(id);
    seen.add(id);
  }
  const [rootId] = valuesAt('/*/@ID');
  if (rootId && ['ID', 'Id'].some((name) => valuesAt(`/*/descendant::*/@${name}`).includes(rootId))) refuse(rootId);
}

function canonicalForm(
  document: XmlDocument,
  { wholeDocument, canonicalisation }: Reference,
  maxBytes: number,
): Buffer {
  if (!wholeDocument) for (const instruction of nodes(document, '/processing-instruction()')) instruction.remove();
  return canonicalise(document, canonicalisation, maxBytes);
}

/**
 * Checks the reference's digest, and returns a function that gives exactly the hashed bytes. The canonical form of a child
 * depends only on its ancestors' start tags, so the pieces join up to that of the whole.
 */
export async function signedContent(source: Source, reference: Reference): Promise<() => Buffer> {
  let allowance = Math.min(8 * source.utf8.length + limits.entityBytes, 2 * limits.aggregateBytes);
  const hash = createHash(reference.hash);
  const ids = new Set<string>();
  const parts: (() => Buffer)[] = [];
  let signatures = 0;
  for (const { document, ...piece } of piecesOf(source)) {
    noteIds(document, piece.reopened, ids);
    for (const signature of nodes(document, '/*/ds:Signature')) {
      if (++signatures > 1) throw severalSignatures();
      signature.remove();
    }
    const canonical = canonicalForm(document, reference, allowance);
    allowance -= canonical.length;
    const uris = typeNamespaces(document);
    hash.update(shareOf(piece, canonical));
    parts.push(() => shareOf(piece, restoreTypeNamespaces(canonical, uris)));
    await setImmediate();
  }
  if (!hash.digest().equals(reference.digest))
    throw notVerified('altered', 'The content was altered after it was signed: its digest is not the signed one.');
  return () => Buffer.concat(parts.map((part) => part()));
}
