import { contentModel, globalAttributes } from '@/lib/metadata/schema/model';
import { type XmlAttribute, type XmlElement } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { removal } from '../../model/fix';
import { defineRule, problem, type Problem, wholeEntity } from '../../model/rule';

/** Families of namespaces for which consumers have schemas or validators of their own. */
const standardNamespace =
  /^(urn:oasis:names:tc:SAML:|urn:mace:shibboleth:|http:\/\/(www\.w3\.org|docs\.oasis-open\.org|schemas\.xmlsoap\.org|www\.opensaml\.org)\/)/;

/**
 * The content model holds all of these schemas, so consumers skip a name that it lacks. Shibboleth alone reads an
 * element that is named after one of their types as that type.
 */
const whollyModelled = /^(mdui|mdrpi|mdattr|alg|idpdisc|init|shibmd):(?!\w*Type$)/;

/** Standards in those families that have nothing to do with SAML, and that its software skips. */
const unrelated = ['http://www.w3.org/1999/xlink', 'http://docs.oasis-open.org/ns/xri/xrd-1.0'];

function isUnsupported({ name, namespace }: XmlElement | XmlAttribute): boolean {
  return standardNamespace.test(namespace) && !whollyModelled.test(name) && !unrelated.includes(namespace);
}

/** One fault in a part that a consumer knows, and that the content model does not, costs it the whole feed. */
export const knownExtensions = defineRule({
  id: 'extension/known',
  example: { passes: 'An extension in a namespace of your own.', fails: 'A saml:Assertion in Extensions.' },
  subjects: wholeEntity,
  check: function* check(element: XmlElement): Generator<Problem> {
    for (const at of element.attributes) {
      if (isUnsupported(at) && !globalAttributes.has(at.name) && !/^(xml|xsi):/.test(at.name))
        yield problem(at, at.name, because('attribute-unsupported', { name: at.localName }), {
          fix: removal(at, 'Remove it', false),
        });
    }
    const slots = contentModel[element.name]?.children ?? (contentModel[element.name] ? '' : 'any');
    for (const child of element.children) {
      // The normal form drops a signature, and CORE-02 reports a RoleDescriptor.
      if (
        child.name === 'ds:Signature' ||
        (child.name === 'md:RoleDescriptor' && element.name === 'md:EntityDescriptor')
      )
        continue;
      const isExtension = /\b(other|any)\b/.test(slots) && !slots.split(/[ |?*+]/).includes(child.name);
      if (isExtension && isUnsupported(child) && !contentModel[child.name])
        yield problem(
          child,
          child.name,
          because('element-unsupported', { element: child.localName, parent: element.localName }),
          { fix: removal(child, 'Remove it', false) },
        );
      else yield* check(child);
    }
  },
});
