import { attribute, type XmlElement } from '@/lib/metadata/xml/tree';
import { defineRule, problem, wholeEntity } from '../../model/rule';

function hasLifetime(element: XmlElement | undefined): boolean {
  if (!element) return false;
  return ['validUntil', 'cacheDuration'].some((name) => attribute(element, name)) || hasLifetime(element.parent);
}

export const statesLifetime = defineRule({
  id: 'xml/lifetime',
  example: { passes: '<md:EntityDescriptor cacheDuration="PT6H">', fails: 'Neither is there, nor on an aggregate.' },
  subjects: wholeEntity,
  *check(root, { organisation }) {
    // With an organisation this is a registration, to which the portal adds both.
    if (organisation || hasLifetime(root)) return;
    yield problem(root, null, 'lifetime-missing', {
      fix: {
        label: 'Let consumers cache it for 6 hours',
        apply(editor) {
          editor.setAttribute(root, 'cacheDuration', 'PT6H');
        },
      },
    });
  },
});
