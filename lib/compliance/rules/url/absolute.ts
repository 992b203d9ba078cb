import { collapse, descendants } from '@/lib/metadata/tree';
import { isWebUrl } from '@/lib/metadata/web-url';
import { defineRule, problem } from '../../rule';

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
