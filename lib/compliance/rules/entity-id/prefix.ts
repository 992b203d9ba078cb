import { z } from 'zod';
import { because } from '../../model/cause';
import { configurable } from '../../model/rule';
import { entityIdRule } from './entity-id-rule';

export const entityIdStartsWith = configurable(z.object({ prefixes: z.array(z.string()).min(1) }), ({ prefixes }) =>
  entityIdRule(
    { id: 'entity-id/prefix', fails: 'sso.example.org' },
    (id) => prefixes.some((prefix) => id.startsWith(prefix)),
    because('entity-id-prefix', { prefixes }),
  ),
);
