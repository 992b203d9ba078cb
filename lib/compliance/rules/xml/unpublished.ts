import { isUnpublished } from '@/lib/metadata/forms/normal-form';
import { descendants, type XmlAttribute, type XmlElement } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { removal } from '../../model/fix';
import { defineRule, problem, wholeEntity } from '../../model/rule';

export const nothingUnpublished = defineRule({
  id: 'xml/unpublished',
  example: {
    passes: 'The file has no ID, lifetime, signature or comment.',
    fails: '<md:EntityDescriptor validUntil="2030-01-01T00:00:00Z">',
  },
  subjects: wholeEntity,
  *check(root, { entity }) {
    const parts = descendants(root).flatMap<XmlElement | XmlAttribute>((element) =>
      element.name === 'ds:Signature' ? [element] : element.attributes.filter((at) => isUnpublished(element, at)),
    );
    for (const part of parts)
      yield problem(part, part.localName, because('not-published', { name: part.name.replace('ds:', '') }), {
        fix: part.name === 'ds:Signature' ? removal(part, 'Remove the signature', true) : undefined,
      });
    if (entity.hasComments) yield problem(root, null, 'comments-not-published');
  },
});
