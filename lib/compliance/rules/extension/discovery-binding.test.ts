import { namespaces } from '@/lib/metadata/xml/namespaces';
import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { discoveryBinding } from './discovery-binding';

const answering = (binding) =>
  sp({
    extensions: `<DiscoveryResponse xmlns="${namespaces.idpdisc}" Binding="${binding}" Location="https://sp.example.org/" index="1"/>`,
  });

testRule(discoveryBinding, {
  passes: [answering(namespaces.idpdisc)],
  fails: [{ entity: answering(namespaces.init), at: 'Binding', message: /must have the binding/, safe: false }],
  doesNotApply: [idp()],
});
