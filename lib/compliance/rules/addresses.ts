import { parse } from 'tldts';
import { endpointsIn } from '@/lib/metadata/parts';
import { collapse, descendants } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule, wholeEntity } from '../rule';

export function isWebUrl(value: string): boolean {
  return /^https?:\/\/[^\s/]\S*$/i.test(value) && URL.canParse(value);
}

/** A host name below a public suffix. */
export function isDnsName(name: string): boolean {
  const { domain, isIcann, isIp } = parse(name);
  return (
    name.length < 254 &&
    name.split('.').every((label) => /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label)) &&
    Boolean(domain && isIcann && !isIp)
  );
}

function entityIdRule(id: string, accepts: (entityID: string) => boolean, advice: string): Rule {
  return defineRule({
    id,
    subjects: (entity) => entity.root.attributes.filter(({ name }) => name === 'entityID'),
    *check(at) {
      if (!accepts(at.value)) yield problem(at, at.value, `The entityID "${at.value.slice(0, 200)}" ${advice}`);
    },
  });
}

/** Counted in UTF-16 code units, as Shibboleth counts. */
export const entityIdShape = entityIdRule(
  'entity-id/shape',
  (id) => /^\S{1,1024}$/.test(id),
  'must have 1 to 1024 characters and no white space. Change it in your software.',
);
export const entityIdAbsolute = entityIdRule(
  'entity-id/absolute',
  (id) => /^[a-z][a-z\d+.-]*:./i.test(id),
  'is not an absolute URI. Use one that starts with https://.',
);
export const entityIdIsUrl = entityIdRule(
  'entity-id/url',
  (id) => isWebUrl(id) && isDnsName(new URL(id).hostname),
  'is not an http or https URL on a public DNS name. Use one in your own domain.',
);
export const entityIdHttps = entityIdRule(
  'entity-id/https',
  (id) => id.startsWith('https://'),
  'does not use https. Change it, unless others already rely on it.',
);

export const entityIdFree = defineRule({
  id: 'entity-id/free',
  needs: 'registry',
  subjects: wholeEntity,
  *check(root, { entity: { entityID }, registry }) {
    if (registry?.entityIdTaken)
      yield problem(
        root,
        entityID,
        `The entityID ${entityID} belongs to another entity. If it is yours, tell the federation.`,
      );
  },
});

export const absoluteUrls = defineRule({
  id: 'url/absolute',
  subjects: (entity) =>
    descendants(entity.root).flatMap((element) => [
      ...element.attributes
        .filter(({ name }) => ['Location', 'ResponseLocation', 'errorURL'].includes(name))
        .map((at) => ({ at, url: collapse(at.value) })),
      ...(/^(md|mdui):(\w+URL|Logo)$/.test(element.name) && element.text.trim()
        ? [{ at: element, url: collapse(element.text) }]
        : []),
    ]),
  *check({ at, url }: { at: Parameters<typeof problem>[0]; url: string }) {
    if (!isWebUrl(url) && !(at.name === 'mdui:Logo' && /^data:image\//i.test(url)))
      yield problem(at, url, `${at.localName} is "${url.slice(0, 200)}". Give an absolute https:// URL.`);
  },
});

export function httpsEndpoints(services: string[]): Rule {
  return defineRule({
    id: 'endpoint/https',
    subjects: (entity) => endpointsIn(entity.root).filter(({ localName }) => services.includes(localName)),
    *check({ attributes, localName }) {
      for (const at of attributes.filter(({ name }) => name === 'Location' || name === 'ResponseLocation')) {
        if (!/^https:\/\//i.test(collapse(at.value)))
          yield problem(
            at,
            at.value,
            `${localName} is at ${at.value.slice(0, 200)}. Serve it over https, and give that address.`,
          );
      }
    },
  });
}
