import { descendants } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

export const noInclusion = defineRule({
  id: 'xml/no-inclusion',
  example: {
    passes: 'The file holds all that it says.',
    fails: '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="more.xml"/>',
  },
  subjects: (entity) => descendants(entity.root),
  *check(element, { entity }) {
    if (element !== entity.root && /^Entit(y|ies)Descriptor$/.test(element.localName))
      yield problem(element, element.localName, 'entity-nested');
    if (/^http:\/\/www\.w3\.org\/200[13]\/XInclude$/.test(element.namespace))
      yield problem(element, element.localName, 'xinclude', {
        fix: removal(element, 'Remove it', false),
      });
  },
});
