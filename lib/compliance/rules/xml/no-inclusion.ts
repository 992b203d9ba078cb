import { descendants } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';

export const noInclusion = defineRule({
  id: 'xml/no-inclusion',
  subjects: (entity) => descendants(entity.root),
  *check(element, { entity }) {
    if (element !== entity.root && /^Entit(y|ies)Descriptor$/.test(element.localName))
      yield problem(
        element,
        element.localName,
        `Remove this inner ${element.localName}: consumers might take it for an entity of its own.`,
      );
    if (/^http:\/\/www\.w3\.org\/200[13]\/XInclude$/.test(element.namespace))
      yield problem(element, element.localName, 'Remove this XInclude element: consumers might follow it.');
  },
});
