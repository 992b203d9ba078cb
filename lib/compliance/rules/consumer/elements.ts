import { outsideSignatures } from '@/lib/metadata/forms/normal-form';
import { isLongSerialNumber, isRedundantIssuerSerial } from '@/lib/metadata/forms/spelling/serial-numbers';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem, type Problem } from '../../model/rule';

function refusal(element: XmlElement, message: string): Problem {
  return problem(element, element.localName, message, { fix: removal(element, 'Remove it', false) });
}

export const loadableElements = defineRule({
  id: 'consumer/elements',
  example: { passes: 'An identity provider or a service.', fails: 'A PDPDescriptor.' },
  subjects: ({ root }) => outsideSignatures(root),
  *check(element) {
    const { name, parent, children } = element;
    if (name === 'md:PDPDescriptor')
      yield refusal(element, 'Remove this PDPDescriptor. SimpleSAMLphp 1 refuses a whole feed that holds one.');
    if (name === 'saml:Attribute' && parent?.name === 'md:Extensions')
      if (children.some((value) => value.children.length > 0))
        yield refusal(
          element,
          'This Attribute has elements in a value, for which SimpleSAMLphp refuses a whole feed. Move it into EntityAttributes, or remove it.',
        );
    if (parent && isLongSerialNumber(element) && !isRedundantIssuerSerial(parent))
      yield refusal(
        parent.name === 'ds:X509IssuerSerial' ? parent : element,
        'This serial number has more than 24 digits, for which some validators refuse a whole feed. Give the certificate in its place.',
      );
  },
});
