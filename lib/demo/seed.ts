import { defaultProfile } from '@/lib/compliance/profiles';
import { findFederation } from '@/lib/registry/settings/get-federation';
import { setUp, setUpInput } from '@/lib/registry/settings/set-up';
import { changeSettings } from '@/lib/registry/settings/change-settings';
import { settingsInput } from '@/lib/registry/settings/settings';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { withdrawRequest } from '@/lib/registry/requests/withdraw-request';
import { setRoles } from '@/lib/registry/staff/set-roles';
import { demoPeople } from './people';
import { sampleMetadata } from './sample-metadata';
import { decide, draft, join, person, submit } from './steps';

type Outcome = 'draft' | 'submitted' | 'changes_requested' | 'approved' | 'released' | 'rejected' | 'withdrawn';

/** Each organisation's identity provider, and its services by name. */
const members: { legalName: string; domain: string; idp: Outcome; services: Record<string, Outcome> }[] = [
  {
    legalName: 'Karoo University',
    domain: 'karoo.example.org',
    idp: 'released',
    services: { 'Karoo Library': 'changes_requested', 'Karoo Timetable': 'draft' },
  },
  {
    legalName: 'Fynbos Institute of Technology',
    domain: 'fynbos.example.org',
    idp: 'submitted',
    services: { 'Fynbos Data Store': 'released', 'Fynbos Wiki': 'withdrawn' },
  },
  {
    legalName: 'Baobab College',
    domain: 'baobab.example.org',
    idp: 'approved',
    services: { 'Baobab Learning': 'submitted', 'Baobab Shop': 'rejected' },
  },
  {
    legalName: 'Aloe Research Council',
    domain: 'aloe.example.org',
    idp: 'submitted',
    services: { 'Aloe Compute': 'approved' },
  },
];

const reasons = {
  approved: '',
  changes_requested: 'Please say why the service needs the mail attribute.',
  rejected: 'This service is not for research or education.',
};

/** Fills an empty database. In one that is filled already, it only updates the base URL. */
export async function seedDemo(baseUrl: string): Promise<void> {
  const present = await findFederation();
  if (present) {
    if (!present.demo) return;
    const admin = await person(demoPeople.admin.email);
    const settings = settingsInput.parse({ ...present, baseUrl });
    await changeSettings({ ...admin, roles: ['admin'] }, settings);
    return;
  }
  console.error('Making the sample federation…');
  await setUp(
    setUpInput.parse({
      name: 'Example Federation',
      baseUrl,
      profile: defaultProfile.name,
      admin: demoPeople.admin.email,
    }),
    { demo: true },
  );
  const admin = await person(demoPeople.admin.email);
  for (const role of ['reviewer', 'curator', 'admin'] as const)
    await setRoles(admin, { email: demoPeople[role].email, roles: [role] });
  const [reviewer, curator] = [await person(demoPeople.reviewer.email), await person(demoPeople.curator.email)];

  for (const { legalName, domain, idp, services } of members) {
    const representative = await join(legalName, domain);
    for (const [name, outcome] of Object.entries({ [legalName]: idp, ...services })) {
      const site =
        name === legalName
          ? { role: 'idp' as const, domain }
          : { role: 'sp' as const, domain: `${name.toLowerCase().replace(/^.* /, '')}.${domain}` };
      const requestId = await draft(representative, await sampleMetadata({ ...site, name, legalName }));
      if (outcome === 'draft') continue;
      const submitted = await submit(representative, requestId);
      if (outcome === 'withdrawn') await withdrawRequest(representative, submitted);
      if (outcome === 'withdrawn' || outcome === 'submitted') continue;
      const verdict = outcome === 'released' ? 'approved' : outcome;
      await decide(reviewer, submitted, verdict, { reason: reasons[verdict] });
      if (outcome === 'released') await releaseRequests(curator, { requests: [submitted] });
    }
  }
}
