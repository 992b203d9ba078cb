import { contentModel } from '@/lib/metadata/schema/model';
import { descendants, type XmlElement } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { replaceLogo } from '../../fixes/add-localised';
import { type Fix, removal, retyping } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';
import { isBlank } from '../contact/parts';

function fixFor(element: XmlElement): Fix | undefined {
  const { name, parent } = element;
  if (parent?.name === 'md:ContactPerson') {
    return isBlank(parent) ? removal(parent, 'Remove the empty contact', true) : removal(element, 'Remove it', true);
  }
  if (name === 'mdui:Logo') return replaceLogo(element);
  if (name === 'shibmd:Scope') return retyping(element, 'Fill it in', { type: 'domain' });
  if (/URL$|Name$|Description$/.test(name) && !name.startsWith('ds:'))
    return retyping(element, 'Fill it in', { type: name.endsWith('URL') ? 'url' : 'text' });
  return removal(element, 'Remove it', false);
}

export const notEmpty = defineRule({
  id: 'xml/not-empty',
  example: {
    passes: '<mdui:DisplayName xml:lang="en">Example</mdui:DisplayName>',
    fails: '<mdui:DisplayName xml:lang="en"/>',
  },
  subjects: (entity) => descendants(entity.root).filter(({ name }) => typeof contentModel[name]?.text === 'object'),
  *check(element) {
    if (!element.text.trim())
      yield problem(element, '', because('element-empty', { element: element.localName }), { fix: fixFor(element) });
  },
});
