import { descendants } from '@/lib/metadata/tree';
import { defineRule, problem, wholeEntity } from '../../rule';

export const absoluteNamespaces = defineRule({
  id: 'xml/absolute-namespaces',
  example: { passes: '<x:Note xmlns:x="https://www.example.org/notes"/>', fails: '<x:Note xmlns:x="notes"/>' },
  subjects: wholeEntity,
  *check(root) {
    // Uses come before declarations, which the normal form moves.
    const elements = descendants(root);
    const mentions = [
      ...elements.flatMap((element) =>
        [element, ...element.attributes].map(({ namespace }) => ({ element, uri: namespace })),
      ),
      ...elements.flatMap((element) => [...element.declarations.values()].map((uri) => ({ element, uri }))),
    ];
    for (const [uri, element] of new Map(mentions.toReversed().map(({ uri, element }) => [uri, element]))) {
      // libxml2 leaves & unescaped in a canonical namespace URI, which would make the whole feed malformed.
      if (uri.includes('&'))
        yield problem(element, uri, `The namespace "${uri}" holds an &, so it cannot be signed. Remove it.`);
      else if (uri && !/^[a-z][a-z\d+.-]*:[\w!#$%'()*+,./:;=?@~-]*$/i.test(uri))
        yield problem(
          element,
          uri,
          `The namespace "${uri}" is not an absolute URI, so it cannot be signed. Remove it.`,
        );
    }
  },
});
