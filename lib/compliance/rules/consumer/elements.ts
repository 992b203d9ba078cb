import { outsideSignatures } from '@/lib/metadata/forms/normal-form';
import { isLongSerialNumber, isRedundantIssuerSerial } from '@/lib/metadata/forms/spelling/serial-numbers';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import type { Cause } from '../../model/cause';
import { removal } from '../../model/fix';
import { defineRule, problem, type Problem } from '../../model/rule';

function refusal(element: XmlElement, cause: Cause): Problem {
  return problem(element, element.localName, cause, { fix: removal(element, 'Remove it', false) });
}

export const loadableElements = defineRule({
  id: 'consumer/elements',
  example: { passes: 'An identity provider or a service.', fails: 'A PDPDescriptor.' },
  subjects: ({ root }) => outsideSignatures(root),
  *check(element) {
    const { name, parent, children } = element;
    if (name === 'md:PDPDescriptor') yield refusal(element, 'pdp-role');
    if (name === 'saml:Attribute' && parent?.name === 'md:Extensions')
      if (children.some((value) => value.children.length > 0)) yield refusal(element, 'attribute-value-elements');
    if (parent && isLongSerialNumber(element) && !isRedundantIssuerSerial(parent))
      yield refusal(parent.name === 'ds:X509IssuerSerial' ? parent : element, 'serial-number-too-long');
  },
});
