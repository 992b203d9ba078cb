import { because } from '../../model/cause';
import { keyRule } from './key-rule';

const rocaPrimes = [11, 13, 17, 19, 37, 53, 61, 71, 73, 79, 97, 103, 107, 109, 127, 151, 157];

/** CVE-2017-15361: such a modulus is a power of 65537 modulo each small prime. */
function hasRocaFingerprint(modulus: bigint): boolean {
  return rocaPrimes.every((prime) => {
    const residue = Number(modulus % BigInt(prime));
    for (let power = 1, step = 0; step < prime; step++, power = (power * 65_537) % prime)
      if (power === residue) return true;
    return false;
  });
}

const example = { passes: 'An RSA key with the exponent 65537.', fails: 'One with the exponent 1.' };

export const notWeak = keyRule({ id: 'key/not-weak', example }, ({ rsa }) => {
  if (rsa && (rsa.exponent < 3n || rsa.exponent % 2n === 0n))
    return because('rsa-exponent', { exponent: String(rsa.exponent) });
  return rsa !== null && hasRocaFingerprint(rsa.modulus) && 'rsa-roca';
});
