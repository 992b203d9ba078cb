import { z } from 'zod';
import { digest } from '@/lib/input';
import { downloadRevision } from '@/lib/registry/requests/download-revision';
import { download } from '@/lib/web/download';

export const GET = download(
  z.object({ digest, form: z.enum(['normal', 'upload']).default('normal') }),
  async (actor, input) => ({
    ...(await downloadRevision(actor, input.digest, input.form)),
    mediaType: 'application/samlmetadata+xml',
  }),
);
