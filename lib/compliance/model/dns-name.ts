import { parse } from 'tldts';
import { isWebUrl } from '@/lib/metadata/uris';

/** As RFC 952 and RFC 1123 have it. */
export function isHostName(name: string): boolean {
  const labels = name.split('.');
  return (
    name.length < 254 &&
    labels.every((label) => /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label)) &&
    !/^\d+$/.test(labels.at(-1) ?? '')
  );
}

/** A host name below a public suffix. */
export function isDnsName(name: string): boolean {
  const { domain, isIcann } = parse(name);
  return isHostName(name) && Boolean(domain && isIcann);
}

/** In lower case. Empty where this is no http or https URL, or far longer than any entityID. */
export function hostOf(url: string): string {
  return url.length <= 2048 && isWebUrl(url) ? new URL(url).hostname : '';
}
