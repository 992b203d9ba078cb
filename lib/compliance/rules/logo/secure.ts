import { collapse } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';
import { logos } from './logos';

export const secureLogos = defineRule({
  id: 'logo/secure',
  subjects: logos,
  *check(logo) {
    if (!/^(https:\/\/|data:|$)/i.test(collapse(logo.text)))
      yield problem(
        logo,
        logo.text,
        `The logo is at ${collapse(logo.text).slice(0, 200)}. Serve it over https, or embed it as a data: URI.`,
      );
  },
});
