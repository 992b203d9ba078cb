import { element } from '@/lib/metadata/edit/new-element';
import type { Role } from '@/lib/metadata/entity/entity';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { tokenOf } from '@/lib/metadata/entity/parts';
import { contentModel } from '@/lib/metadata/schema/model';
import type { RoleKind } from '@/lib/metadata/entity/summary';
import { attribute, childrenAt, type XmlElement } from '@/lib/metadata/xml/tree';
import { saml2Binding } from '@/lib/metadata/uris';
import { type FieldLook, type FormBuilder, group } from '../builder/form-builder';
import type { Group, Option } from '../builder/view';

interface Service {
  name: string;
  title: string;
  roles: RoleKind[];
  bindings: Option[];
}

const saml2 = (...names: string[]): Option[] => names.map((label) => ({ value: saml2Binding(label), label }));
const [soap, browser] = [saml2('SOAP'), saml2('HTTP-Redirect', 'HTTP-POST', 'HTTP-POST-SimpleSign', 'HTTP-Artifact')];
const either: RoleKind[] = ['idp', 'sp'];

/** The endpoint that a role requires comes first. */
const services: Service[] = [
  { name: 'md:SingleSignOnService', title: 'Sign-in', roles: ['idp'], bindings: [...browser, ...soap] },
  {
    name: 'md:AssertionConsumerService',
    title: 'Assertion consumer',
    roles: ['sp'],
    bindings: saml2('HTTP-POST', 'HTTP-POST-SimpleSign', 'HTTP-Artifact', 'PAOS'),
  },
  { name: 'md:AttributeService', title: 'Attribute query', roles: ['aa'], bindings: soap },
  { name: 'md:SingleLogoutService', title: 'Sign-out', roles: either, bindings: [...browser, ...soap] },
  { name: 'md:ArtifactResolutionService', title: 'Artifact resolution', roles: either, bindings: soap },
  { name: 'md:ManageNameIDService', title: 'NameID management', roles: either, bindings: [...browser, ...soap] },
  { name: 'md:NameIDMappingService', title: 'NameID mapping', roles: ['idp'], bindings: soap },
  {
    name: 'md:AssertionIDRequestService',
    title: 'Assertion request',
    roles: ['idp', 'aa'],
    bindings: saml2('SOAP', 'URI'),
  },
  {
    name: 'idpdisc:DiscoveryResponse',
    title: 'Return from discovery',
    roles: ['sp'],
    bindings: [{ value: namespaces.idpdisc, label: 'Discovery protocol' }],
  },
  {
    name: 'init:RequestInitiator',
    title: 'Start of sign-in',
    roles: ['sp'],
    bindings: [{ value: namespaces.init, label: 'Request initiation' }],
  },
];

const location: FieldLook = { label: 'Address', hint: 'Location', type: 'url' };
const responseLocation: FieldLook = { label: 'Address for responses', type: 'url', optional: true };

const pathTo = (name: string): string[] => (name.startsWith('md:') ? [] : ['md:Extensions']);

function freeIndex(siblings: XmlElement[]): string {
  const taken = new Set(siblings.map((one) => Number(tokenOf(one, 'index'))));
  let index = siblings.length;
  while (taken.has(index)) index++;
  return String(index);
}

function endpointCard(form: FormBuilder, endpoint: XmlElement, { title, bindings }: Service): Group {
  const index = tokenOf(endpoint, 'index');
  return form.card(endpoint, { title, hint: endpoint.localName + (index && `, index ${index}`) }, [
    form.attributeField(endpoint, 'Binding', { label: 'Binding', type: 'choice', options: bindings }),
    form.attributeField(endpoint, 'Location', location),
    ...(attribute(endpoint, 'ResponseLocation')
      ? [form.attributeField(endpoint, 'ResponseLocation', responseLocation)]
      : []),
  ]);
}

export function endpointsSection(form: FormBuilder, { kind, element: role }: Role): Group {
  const id = `${form.show(role)}#endpoints`;
  const offered = services.filter(({ roles }) => roles.includes(kind));
  const present = (name: string): XmlElement[] => childrenAt(role, ...pathTo(name), name);
  // One list of pairs, so that no service can be given a binding that it does not have.
  const options = offered.flatMap(({ name, title, bindings }) =>
    bindings.map(({ value, label }) => ({ value: `${name} ${value}`, label: `${title}, ${label}` })),
  );
  return group(id, { title: 'Endpoints', help: 'Where your software takes SAML messages. Its manual lists them.' }, [
    ...offered.flatMap((service) => present(service.name).map((one) => endpointCard(form, one, service))),
    form.action(
      `${id}-add`,
      'Add an endpoint',
      [
        { name: 'service', label: 'Service and binding', type: 'choice', options, value: options[0]?.value },
        { ...location, name: 'Location' },
      ],
      ({ service = '', Location }) => {
        const [name = '', Binding] = service.split(' ');
        const index = contentModel[name]?.attributes?.['index!'] && freeIndex(present(name));
        form.editor.insert(role, pathTo(name), [element(name, { Binding, Location, index })]);
      },
    ),
  ]);
}
