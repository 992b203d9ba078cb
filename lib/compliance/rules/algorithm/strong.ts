import { childrenAt, collapse, descendants, valueOf, type XmlElement } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';

const isWeak = (method: XmlElement): boolean => /(md5|sha-?1)$/i.test(collapse(valueOf(method, 'Algorithm') ?? ''));

export const strongAlgorithms = defineRule({
  id: 'algorithm/strong',
  subjects: (entity) => [
    ...descendants(entity.root, 'alg:SigningMethod', 'alg:DigestMethod'),
    ...descendants(entity.root, 'ds:Signature').flatMap((signature) =>
      descendants(signature, 'ds:SignatureMethod', 'ds:DigestMethod'),
    ),
  ],
  *check(method) {
    if (!isWeak(method)) return;
    const uri = valueOf(method, 'Algorithm') ?? '';
    if (method.name.startsWith('ds:'))
      yield problem(
        method,
        uri,
        `This file is signed with ${uri}. Set your software to sign with SHA-256, and export it again.`,
      );
    else if (method.parent && childrenAt(method.parent, method.name).every(isWeak))
      yield problem(method, uri, `Nothing stronger than ${uri} is offered. Set your software to use SHA-256.`);
    else
      yield problem(method, uri, `Remove ${uri}. Stronger algorithms are listed beside it.`, { severity: 'warning' });
  },
});
