import { limits } from '@/lib/metadata/limits';

export const acceptMetadata = 'application/samlmetadata+xml, application/xml;q=0.9, */*;q=0.1';

export const aggregateBounds = { maxBytes: limits.aggregateBytes, timeoutMs: 10 * 60_000 };
