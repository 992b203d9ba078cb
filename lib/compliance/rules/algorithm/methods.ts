import { tokenOf } from '@/lib/metadata/parts';
import { childrenAt, descendants, type XmlElement } from '@/lib/metadata/tree';
import { type Fix, removal } from '../../fixes/fix';

export const algorithmOf = (method: XmlElement): string => tokenOf(method, 'Algorithm');

/** Where an entity says which algorithms it supports. Those of the file's own signature are not among them. */
export function offeredMethods({ root }: { root: XmlElement }): XmlElement[] {
  return descendants(root, 'alg:DigestMethod', 'alg:SigningMethod', 'md:EncryptionMethod').flatMap((method) => [
    method,
    ...childrenAt(method, 'ds:DigestMethod'),
  ]);
}

const isKeyTransport = (method: XmlElement): boolean => /#rsa-(1_5|oaep)/.test(algorithmOf(method));

/** Peers take the first algorithm that they know, so one that follows a better one of its kind is safe to remove. */
export function removeMethod(method: XmlElement, isBad: (method: XmlElement) => boolean): Fix {
  const rivals = childrenAt(method.parent ?? method, method.name);
  const earlier = rivals.slice(0, rivals.indexOf(method));
  const safe = earlier.some((rival) => !isBad(rival) && isKeyTransport(rival) === isKeyTransport(method));
  return removal(method, `Remove ${algorithmOf(method).replace(/.*#/, '').slice(0, 40)}`, safe);
}
