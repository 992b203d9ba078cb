import { collapse } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';
import { addresses } from './addresses';

export const mailtoAddresses = defineRule({
  id: 'contact/mailto',
  subjects: addresses,
  *check(address) {
    if (!collapse(address.text).startsWith('mailto:'))
      yield problem(address, address.text, `Write this address as mailto:${collapse(address.text)}.`);
  },
});
