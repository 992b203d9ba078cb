import { z } from 'zod';
import { exportEvents } from '@/lib/audit/export-events';
import { auditFilter } from '@/lib/audit/find-events';
import { download } from '@/lib/web/download';

export const GET = download(
  auditFilter.extend({ format: z.enum(['csv', 'json'], 'The format is csv or json.') }),
  (actor, { format, ...filter }) => ({
    fileName: `audit-history.${format}`,
    mediaType: format === 'csv' ? 'text/csv; charset=utf-8' : 'application/json',
    content: exportEvents(actor, filter, format),
  }),
);
