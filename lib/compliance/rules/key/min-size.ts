import { z } from 'zod';
import { because } from '../../model/cause';
import { configurable } from '../../model/rule';
import { keyRule } from './key-rule';

const bits = z.int().min(0).max(16_384).optional();

/** A family that is not named has no minimum. A key of unknown strength fails where `other` is above 0. */
export const minKeySize = configurable(z.object({ rsa: bits, dsa: bits, ec: bits, other: bits }), (minimum) => {
  const { rsa = 0 } = minimum;
  const example = { passes: `An RSA key of ${rsa} bits.`, fails: `An RSA key of ${rsa - 1} bits.` };
  return keyRule({ id: 'key/min-size', example }, ({ family, bits }) => {
    const needed = minimum[family] ?? 0;
    return (
      bits < needed &&
      (bits === 0 ? 'key-strength-unknown' : because('key-too-short', { family: family.toUpperCase(), bits, needed }))
    );
  });
});
