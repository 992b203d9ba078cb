import { z } from 'zod';
import { embeddedBytes } from '@/lib/metadata/entity/image';
import { because } from '../../model/cause';
import { replaceLogo } from '../../fixes/add-localised';
import { configurable, defineRule, problem } from '../../model/rule';
import { logos } from './logos';

export const lightLogos = configurable(z.object({ kilobytes: z.int().min(1) }), ({ kilobytes }) =>
  defineRule({
    id: 'logo/weight',
    example: { passes: `An embedded logo of ${kilobytes - 1} KB.`, fails: `One of ${kilobytes} KB.` },
    subjects: logos,
    *check(logo) {
      const weight = Math.floor((embeddedBytes(logo.text)?.length ?? 0) / 1024);
      if (weight >= kilobytes)
        yield problem(logo, `${weight} KB`, because('logo-heavy', { weight, kilobytes }), {
          fix: replaceLogo(logo),
        });
    },
  }),
);
