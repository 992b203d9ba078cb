import { childrenAt, descendants, valueOf } from '@/lib/metadata/xml/tree';
import { defineRule, problem } from '../../model/rule';
import { algorithmOf } from './methods';

export const offersGcm = defineRule({
  id: 'algorithm/gcm',
  example: { passes: 'A key lists aes128-gcm and aes128-cbc, or no cipher.', fails: 'A key lists aes128-cbc alone.' },
  subjects: (entity) =>
    descendants(entity.root, 'md:KeyDescriptor')
      .filter((key) => valueOf(key, 'use') !== 'signing')
      .map((key) => childrenAt(key, 'md:EncryptionMethod').filter((one) => /-(cbc|gcm)$/.test(algorithmOf(one))))
      .filter((ciphers) => ciphers.length > 0),
  *check(ciphers) {
    const [first] = ciphers;
    if (first && !ciphers.some((cipher) => /xmlenc11#aes\d+-gcm$/.test(algorithmOf(cipher))))
      yield problem(first, ciphers.map(algorithmOf).join(' '), 'gcm-missing');
  },
});
