/** An operator's own profile, with an attestation and a document of each owner. */
export const localProfile = {
  name: 'local',
  title: 'Our own rules',
  extends: ['fedvis'],
  attestations: [{ id: 'LOCAL-01', text: 'We keep our logs for six months.' }],
  documents: [
    { id: 'LOCAL-02', kind: 'contract', label: 'Membership contract', owner: 'organisation' },
    { id: 'LOCAL-03', kind: 'assessment', label: 'Risk assessment', owner: 'request' },
  ],
};
