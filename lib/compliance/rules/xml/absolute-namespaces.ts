import { descendants, type XmlElement } from '@/lib/metadata/xml/tree';
import { defineRule, problem, wholeEntity } from '../../model/rule';

export const absoluteNamespaces = defineRule({
  id: 'xml/absolute-namespaces',
  example: { passes: '<x:Note xmlns:x="https://www.example.org/notes"/>', fails: '<x:Note xmlns:x="notes"/>' },
  subjects: wholeEntity,
  *check(root) {
    const firstMention = new Map<string, XmlElement>();
    const mention = (uri: string, element: XmlElement): unknown =>
      firstMention.has(uri) || firstMention.set(uri, element);
    // Uses come before declarations, which the normal form moves.
    const elements = descendants(root);
    for (const element of elements) {
      mention(element.namespace, element);
      for (const { namespace } of element.attributes) mention(namespace, element);
    }
    for (const element of elements) for (const uri of element.declarations.values()) mention(uri, element);
    for (const [uri, element] of firstMention) {
      // libxml2 leaves & unescaped in a canonical namespace URI, which would make the whole feed malformed.
      if (uri.includes('&')) yield problem(element, uri, 'namespace-ampersand');
      else if (uri && !/^[a-z][a-z\d+.-]*:[\w!#$%'()*+,./:;=?@~-]*$/i.test(uri))
        yield problem(element, uri, 'namespace-relative');
    }
  },
});
