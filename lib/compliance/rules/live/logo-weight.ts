import { z } from 'zod';
import { because } from '../../model/cause';
import { failed, liveRule, passed } from '../../evidence/live-rule';
import { linkedLogos } from '../../evidence/probe-targets';
import { configurable } from '../../model/rule';

export const lightLinkedLogos = configurable(z.object({ kilobytes: z.int().min(1) }), ({ kilobytes }) =>
  liveRule({
    id: 'live/logo-weight',
    example: { passes: `A logo on a server takes ${kilobytes - 1} KB.`, fails: `It takes ${kilobytes} KB.` },
    kind: 'logo',
    targets: linkedLogos,
    judge({ bytes }, { address }) {
      const weight = Math.floor(bytes / 1024);
      if (weight < kilobytes) return passed(`The logo at ${address} has ${weight} KB.`);
      return failed(because('linked-logo-heavy', { weight, kilobytes }));
    },
  }),
);
