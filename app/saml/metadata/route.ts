import { Refusal } from '@/lib/errors';
import { serviceMetadata } from '@/lib/registry/service-provider/service-metadata';
import { statuses } from '@/lib/web/problem';

export const dynamic = 'force-dynamic';

export async function GET(): Promise<Response> {
  try {
    return new Response(await serviceMetadata(), { headers: { 'Content-Type': 'application/samlmetadata+xml' } });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return new Response(`${error.message}\n`, { status: statuses[error.code] });
  }
}
