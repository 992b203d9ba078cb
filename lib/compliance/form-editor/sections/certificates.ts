import { keysOf } from '@/lib/metadata/entity/parts';
import { childrenAt, type XmlElement } from '@/lib/metadata/xml/tree';
import { keyDescriptor } from '../../fixes/add-certificate';
import { type FieldLook, type FormBuilder, group } from '../builder/form-builder';
import type { Group } from '../builder/view';

const use: FieldLook = {
  label: 'Used for',
  type: 'choice',
  optional: true,
  options: [
    { value: '', label: 'Signing and encryption' },
    { value: 'signing', label: 'Signing' },
    { value: 'encryption', label: 'Encryption' },
  ],
};

function certificateCard(form: FormBuilder, descriptor: XmlElement): Group {
  const found = keysOf(form.entity, descriptor);
  for (const { element } of found) form.show(element);
  const keys = found.map(({ uses, family, bits, keyFingerprint, certificate }) => ({
    uses,
    family,
    bits,
    keyFingerprint,
    certificate,
  }));
  const help = keys.length === 0 ? 'It holds no key that can be read. Remove it, and add it again.' : undefined;
  return form.card(descriptor, { title: 'Certificate', keys, help }, [form.attributeField(descriptor, 'use', use)]);
}

export function certificatesSection(form: FormBuilder, role: XmlElement): Group {
  const id = `${form.show(role)}#certificates`;
  const help = 'Those of your SAML software, not of your web server. The private key stays with you.';
  return group(id, { title: 'Certificates', hint: 'KeyDescriptor', help }, [
    ...childrenAt(role, 'md:KeyDescriptor').map((descriptor) => certificateCard(form, descriptor)),
    form.action(
      `${id}-add`,
      'Add a certificate',
      [
        { name: 'pem', label: 'Certificate', type: 'certificate', help: 'Paste it, or choose a PEM or DER file.' },
        { ...use, name: 'use' },
      ],
      (values) => form.editor.insert(role, [], [keyDescriptor(values.pem ?? '', values.use)]),
    ),
  ]);
}
