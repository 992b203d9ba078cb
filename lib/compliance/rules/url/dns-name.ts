import { parse } from 'tldts';

/** A host name below a public suffix. */
export function isDnsName(name: string): boolean {
  const { domain, isIcann, isIp } = parse(name);
  return (
    name.length < 254 &&
    name.split('.').every((label) => /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label)) &&
    Boolean(domain && isIcann && !isIp)
  );
}
