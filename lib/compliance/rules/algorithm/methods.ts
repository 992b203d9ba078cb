import { tokenOf } from '@/lib/metadata/entity/parts';
import { childrenAt, descendants, perElement, type XmlElement } from '@/lib/metadata/xml/tree';
import { type Fix, removal } from '../../model/fix';

export const algorithmOf = (method: XmlElement): string => tokenOf(method, 'Algorithm');

/** Where an entity says which algorithms it supports. Those of the file's own signature are not among them. */
export function offeredMethods({ root }: { root: XmlElement }): XmlElement[] {
  return descendants(root, 'alg:DigestMethod', 'alg:SigningMethod', 'md:EncryptionMethod').flatMap((method) => [
    method,
    ...childrenAt(method, 'ds:DigestMethod'),
  ]);
}

/** Only an algorithm for the same job, and for the same kind of key, can stand in for another. */
function jobOf(method: XmlElement): string {
  return `${method.name} ${/#(rsa|dsa|ecdsa|hmac|kw|ecdh|dh)\b/i.exec(algorithmOf(method))?.[1] ?? ''}`;
}

/** Peers take the first algorithm that they know, so one that follows a good one for its job is safe to remove. */
export function methodRemoval(isBad: (method: XmlElement) => boolean): (method: XmlElement) => Fix {
  const firstGood = perElement(
    ({ children }) =>
      new Map(
        children
          .filter((one) => !isBad(one))
          .map((one) => [jobOf(one), one.range.start] as const)
          .reverse(),
      ),
  );
  return (method) => {
    const safe = (firstGood(method.parent ?? method).get(jobOf(method)) ?? Infinity) < method.range.start;
    const uri = algorithmOf(method);
    return removal(method, `Remove ${uri.slice(uri.lastIndexOf('#') + 1).slice(0, 40)}`, safe);
  };
}
