import { z } from 'zod';
import { collapse } from '@/lib/metadata/xml/tree';
import { replaceLogo } from '../../fixes/add-localised';
import { retyping } from '../../model/fix';
import { configurable, defineRule, problem } from '../../model/rule';
import { exampleLogo, logos } from './logos';

/** Where `embedded` logos are not welcome, one is a warning. */
export const secureLogos = configurable(z.object({ embedded: z.boolean() }), ({ embedded }) =>
  defineRule({
    id: 'logo/secure',
    example: { passes: exampleLogo(300, 300), fails: exampleLogo(300, 300, 'http://www.example.org/logo.png') },
    subjects: logos,
    *check(logo) {
      const url = collapse(logo.text);
      const isEmbedded = /^data:/i.test(url);
      if (/^(https:\/\/|$)/i.test(url) || (embedded && isEmbedded)) return;
      const insecure = embedded ? 'logo-not-https-or-embedded' : 'logo-not-https';
      yield problem(logo, url, isEmbedded ? 'logo-embedded' : insecure, {
        severity: embedded || /^http:/i.test(url) ? undefined : 'warning',
        fix: embedded ? replaceLogo(logo) : retyping(logo, 'Give its https address', { type: 'url' }),
      });
    },
  }),
);
