import { element, type NewElement } from '@/lib/metadata/edit/new-element';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import type { Fix } from '../model/fix';

/** Without a `use`, the key serves for both. */
export function keyDescriptor(base64: string, use?: string): NewElement {
  return element('md:KeyDescriptor', { use }, [
    element('ds:KeyInfo', {}, [element('ds:X509Data', {}, [element('ds:X509Certificate', {}, base64)])]),
  ]);
}

export function addCertificate(role: XmlElement, use: string): Fix {
  return {
    label: `Add a certificate for ${use}`,
    fields: [
      { name: 'pem', label: 'Certificate', type: 'certificate', help: 'In PEM form. Your software must have its key.' },
    ],
    apply(editor, { pem = '' }) {
      editor.insert(role, [], [keyDescriptor(pem, use)]);
    },
  };
}
