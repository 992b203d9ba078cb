import { z } from 'zod';
import { digest, id, text } from '@/lib/input';
import { scrollEntities } from '@/lib/registry/entities/scroll';
import { viewEntity } from '@/lib/registry/entities/view-entity';
import { entityFilter } from '@/lib/registry/entity-search';
import { downloadRevision } from '@/lib/registry/requests/download-revision';
import { idCursor, limit, page, pageShape } from '../contract/cursor';
import { endpoint, xmlType } from '../contract/endpoint';
import { entity, findings } from '../contract/shapes';

export const entityEndpoints = [
  endpoint({
    route: 'GET /entities',
    id: 'listEntities',
    summary: 'The registered entities that you may see, the oldest first',
    scope: 'read',
    query: entityFilter.omit({ page: true }).extend({ entityID: text(1024).optional(), cursor: idCursor, limit }),
    answer: pageShape(entity),
    run: ({ actor, query }) => page(query.limit, 'key', (take) => scrollEntities(actor, query, take)),
  }),
  endpoint({
    route: 'GET /entities/{entityKey}',
    id: 'getEntity',
    summary: "One entity, with the findings on its published revision under today's profile",
    scope: 'read',
    query: z.object({ entityKey: id }),
    answer: entity.extend({ findings }),
    async run({ actor, query }) {
      const view = await viewEntity(actor, query.entityKey);
      return { ...view.entity, findings: view.released?.findings ?? [] };
    },
  }),
  endpoint({
    route: 'GET /revisions/{digest}/metadata',
    id: 'getRevisionMetadata',
    summary: "A revision's metadata, in its normal form",
    scope: 'read',
    query: z.object({ digest }),
    answer: xmlType,
    run: async ({ actor, query }) => (await downloadRevision(actor, query.digest, 'normal')).content,
  }),
];
