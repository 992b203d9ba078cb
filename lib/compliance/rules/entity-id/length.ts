import { z } from 'zod';
import { because } from '../../model/cause';
import { configurable } from '../../model/rule';
import { entityIdRule } from './entity-id-rule';

export const entityIdAtMost = configurable(z.object({ characters: z.int().min(32).max(1024) }), ({ characters }) =>
  entityIdRule(
    { id: 'entity-id/length', fails: 'https://sso.example.org/'.padEnd(characters + 1, 'x') },
    (id) => Array.from(id).length <= characters,
    because('entity-id-too-long', { characters }),
  ),
);
