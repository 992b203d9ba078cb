import { z } from 'zod';
import { because } from '../../model/cause';
import { configurable } from '../../model/rule';
import { keyRule } from './key-rule';

export const rsaOfSize = configurable(z.object({ bits: z.array(z.int().min(1024)).min(1) }), (options) => {
  const sizes = options.bits.join(' or ');
  const example = { passes: `An RSA key of ${sizes} bits.`, fails: 'An RSA key of any other size, or an EC key.' };
  return keyRule(
    { id: 'key/rsa-sizes', example },
    ({ family, bits }) =>
      (family !== 'rsa' || !options.bits.includes(bits)) &&
      because('key-size-not-allowed', { family: family.toUpperCase(), bits, sizes: options.bits }),
  );
});
