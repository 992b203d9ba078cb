import type { EntityKey } from '@/lib/metadata/entity';
import { type Rule } from '../../rule';
import { keyRule } from './key-rule';

export function minKeySize(minimum: Partial<Record<EntityKey['family'], number>>): Rule {
  return keyRule('key/min-size', ({ family, bits }) => {
    const needed = minimum[family] ?? 0;
    return (
      bits < needed &&
      (bits === 0
        ? 'The strength of this kind of key is unknown. Use RSA or a named curve.'
        : `This ${family.toUpperCase()} key has ${bits} bits. Replace it with one of at least ${needed}.`)
    );
  });
}
