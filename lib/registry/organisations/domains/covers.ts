/** Whether control of `domain` gives control of `name`: it is the same, or a sub-domain. */
export function covers(domain: string, name: string): boolean {
  const dotted = (value: string): string => `.${value.toLowerCase().replace(/\.$/, '')}`;
  return dotted(domain) !== '.' && dotted(name).endsWith(dotted(domain));
}
