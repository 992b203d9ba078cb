import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import type { Profile } from '@/lib/compliance/profiles/profile';
import { validDays } from '@/lib/publishing/feeds/definitions';
import { neededDocuments } from '@/lib/registry/organisations/documents/needed-documents';
import type { Federation } from '@/lib/registry/settings/get-federation';
import { cacheHours } from '@/lib/registry/settings/periods';

const separations = {
  off: 'One person may submit, approve and release a request.',
  reviewer: 'Nobody decides a request that they submitted, or that comes from their own organisation.',
  strict:
    'Nobody decides a request that they submitted, or that comes from their own organisation, and nobody releases a request that they approved.',
};

function List({ items }: { items: string[] }): ReactNode {
  return (
    <ul className="list-disc space-y-1 pl-5">
      {items.map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  );
}

/** It says only what the portal does under these settings and this profile. */
export function PracticeStatement({ federation, profile }: { federation: Federation; profile: Profile }): ReactNode {
  const { proofs, reviews, attestations, scopeLetter } = profile.paperwork;
  const documents = neededDocuments(profile.paperwork, null);
  const checked = profile.requirements.filter(
    ({ level, enforcement, advisory }) =>
      level === 'MUST' && !advisory && enforcement.some((how) => how === 'rule' || how === 'context'),
  );
  return (
    <div className="statement">
      <h2>1. Scope</h2>
      <p>
        This statement covers the entities that {federation.name} publishes with the registration authority{' '}
        <span className="identifier">{federation.registrationAuthority}</span>. They are registered under the profile{' '}
        {profile.title}.
      </p>

      <h2>2. Organisations</h2>
      <p>
        A representative, who signs in by a link sent to their email address, registers the organisation under its legal
        name.
      </p>
      {proofs.length > 0 && (
        <>
          <p>The name is proved by one of these:</p>
          <List items={proofs.map(({ label }) => label)} />
        </>
      )}
      {documents.length > 0 && <p>The organisation also provides: {documents.map(({ label }) => label).join(', ')}.</p>}

      <h2>3. Entities</h2>
      <p>
        Each entity has a request of its own, which the portal checks against these requirements. One that is not met
        blocks approval, unless a reviewer grants an exception and records why.
      </p>
      <List items={checked.map(({ id, title }) => `${title} (${id})`)} />
      {scopeLetter && (
        <p>Each scope is a domain that is registered to the organisation, or whose owner gave written permission.</p>
      )}
      {attestations.length > 0 && (
        <>
          <p>The registrant states, where it applies to the entity:</p>
          <List items={attestations.map(({ text }) => text)} />
        </>
      )}

      <h2>4. Review and release</h2>
      <p>
        A reviewer approves one exact revision of a request, and a curator releases it.{' '}
        {separations[federation.separation]} The reviewer confirms, where it applies:
      </p>
      <List items={reviews.map(({ text }) => text)} />

      <h2>5. Publication</h2>
      <p>
        Only released revisions are published. The <Link href="/feeds">feeds</Link> are signed with an RSA key of at
        least 4096 bits and SHA-256, after each release and daily. Each is valid for {validDays} days and may be cached
        for {cacheHours} hours. Every step is recorded in an append-only audit history.
      </p>
    </div>
  );
}
