import { embeddedBytes } from '@/lib/metadata/entity/image';
import { collapse, descendants, type XmlAttribute, type XmlElement } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { isWebUrl } from '@/lib/metadata/uris';
import { replaceLogo } from '../../fixes/add-localised';
import { retyping, textOf, trimming } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

function holdsImage(uri: string): boolean {
  const [, head] = /^(data:image\/[^,]+,)./i.exec(uri) ?? [];
  return head !== undefined && (!/;base64,$/i.test(head) || embeddedBytes(uri) !== undefined);
}

export const absoluteUrls = defineRule<XmlElement | XmlAttribute>({
  id: 'url/absolute',
  example: {
    passes: '<md:OrganizationURL xml:lang="en">https://www.example.org/</md:OrganizationURL>',
    fails: '<md:OrganizationURL xml:lang="en">www.example.org</md:OrganizationURL>',
  },
  subjects: (entity) =>
    descendants(entity.root).flatMap((element) => [
      ...element.attributes.filter(({ name }) => ['Location', 'ResponseLocation', 'errorURL'].includes(name)),
      ...(/^(md|mdui):(\w+URL|Logo)$/.test(element.name) && element.text.trim() ? [element] : []),
    ]),
  *check(at) {
    const url = collapse(textOf(at));
    const logo = 'text' in at && at.name === 'mdui:Logo' ? at : undefined;
    if (!isWebUrl(url) && !(logo && holdsImage(url))) {
      yield problem(at, url, because('url-not-absolute', { name: at.localName }), {
        fix: logo ? replaceLogo(logo) : retyping(at, 'Give the address', { type: 'url' }),
      });
    } else if ('value' in at && at.value !== url) {
      yield problem(at, url, because('url-padded', { name: at.localName }), {
        severity: 'warning',
        fix: trimming(at),
      });
    }
  },
});
