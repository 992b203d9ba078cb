import type { Entity } from '@/lib/metadata/entity/entity';
import { endpointsIn, tokenOf } from '@/lib/metadata/entity/parts';
import { attribute, collapse, descendants, type XmlAttribute, type XmlElement } from '@/lib/metadata/xml/tree';
import { isWebUrl } from '@/lib/metadata/uris';
import type { ProbeKind } from '../model/live-context';

export interface Target {
  address: string;
  /** The first element or attribute that has this address. */
  node: XmlElement | XmlAttribute;
}

function distinct(nodes: (XmlElement | XmlAttribute | undefined)[], shorten = (url: string) => url): Target[] {
  const targets = new Map<string, Target>();
  for (const node of nodes) {
    const url = node && collapse('value' in node ? node.value : node.text);
    if (!node || !url || url.length > 2000 || !isWebUrl(url)) continue;
    const address = shorten(url);
    if (!targets.has(address)) targets.set(address, { address, node });
  }
  return [...targets.values()];
}

function servers(endpoints: XmlElement[]): Target[] {
  const locations = endpoints.flatMap((one) => [attribute(one, 'Location'), attribute(one, 'ResponseLocation')]);
  return distinct(locations, (url) => new URL(url).origin).filter(({ address }) => address.startsWith('https:'));
}

const isBackChannel = (endpoint: XmlElement): boolean =>
  /:bindings:(SOAP|SOAP-binding|PAOS|URI)$/.test(tokenOf(endpoint, 'Binding'));

export const allServers = ({ root }: Entity): Target[] => servers(endpointsIn(root));

export const browserServers = ({ root }: Entity): Target[] =>
  servers(endpointsIn(root).filter((endpoint) => !isBackChannel(endpoint)));

export const entityUrl = ({ root }: Entity): Target[] => distinct([attribute(root, 'entityID')]);

export const linkedLogos = ({ root }: Entity): Target[] => distinct(descendants(root, 'mdui:Logo'));

export const errorPages = ({ roles }: Entity): Target[] =>
  distinct(roles.map(({ element }) => attribute(element, 'errorURL')));

export const linkedPages = ({ root }: Entity): Target[] =>
  distinct(descendants(root, 'mdui:PrivacyStatementURL', 'mdui:InformationURL'));

/** Beyond this many, an entity's addresses stay unchecked, so that nobody can aim the portal at thousands. */
const mostProbes = 40;

export function probesFor(entity: Entity): { kind: ProbeKind; address: string }[] {
  const all: [ProbeKind, Target[]][] = [
    ['metadata', entityUrl(entity)],
    ['tls', [...browserServers(entity), ...allServers(entity)]],
    ['page', errorPages(entity)],
    ['logo', linkedLogos(entity)],
    ['page', linkedPages(entity)],
  ];
  const probes = all.flatMap(([kind, targets]) => targets.map(({ address }) => ({ kind, address })));
  return [...new Map(probes.map((probe) => [probe.kind + probe.address, probe])).values()].slice(0, mostProbes);
}

/** What must agree between an entity and the metadata at its entityID. The curated parts may well differ. */
export function essentialsOf({ root, keys }: Entity): { keys: string[]; endpoints: string[] } {
  const sorted = (values: string[]): string[] => [...new Set(values)].sort();
  const roles = root.children.filter(({ name }) => name !== 'md:RoleDescriptor');
  const isSaml = ({ element }: Entity['keys'][number]): boolean =>
    roles.some(({ range }) => range.start < element.range.start && element.range.end < range.end);
  return {
    keys: sorted(keys.filter(isSaml).map(({ keyFingerprint }) => keyFingerprint)),
    endpoints: sorted(
      roles.flatMap(endpointsIn).map((one) => `${tokenOf(one, 'Binding')} ${tokenOf(one, 'Location')}`),
    ),
  };
}
