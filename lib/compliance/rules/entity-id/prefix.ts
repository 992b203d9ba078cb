import { z } from 'zod';
import { configurable } from '../../model/rule';
import { entityIdRule } from './entity-id-rule';

export const entityIdStartsWith = configurable(z.object({ prefixes: z.array(z.string()).min(1) }), ({ prefixes }) =>
  entityIdRule(
    { id: 'entity-id/prefix', fails: 'sso.example.org' },
    (id) => prefixes.some((prefix) => id.startsWith(prefix)),
    `must start with ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(prefixes)}. Change it in your software.`,
  ),
);
