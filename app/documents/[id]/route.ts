import { z } from 'zod';
import { id } from '@/lib/input';
import { downloadDocument } from '@/lib/registry/organisations/documents/download-document';
import { download } from '@/lib/web/download';

export const GET = download(z.object({ id }), (actor, input) => downloadDocument(actor, input.id));
