import type { ReactNode } from 'react';
import { CertificateCard } from '@/components/certificate/certificate-card';
import { type EntitySummary, inEnglish } from '@/lib/metadata/entity/summary';
import { LinkedLogo } from './linked-logo';

/** As people will see the entity when they sign in. Nothing loads from another host. */
function DiscoveryCard({ entity }: { entity: EntitySummary }): ReactNode {
  const embedded = entity.logos.filter(({ url }) => /^data:image\//i.test(url)).sort((a, b) => b.height - a.height)[0];
  return (
    <div className="rounded-lg border bg-canvas p-4">
      <div className="flex items-center gap-4">
        {embedded ? (
          <img src={embedded.url} alt="Logo" className="size-16 shrink-0 rounded-lg bg-white object-contain" />
        ) : (
          <LinkedLogo
            address={entity.logos.toSorted((a, b) => b.height - a.height)[0]?.url}
            className="size-16 shrink-0 rounded-lg"
          />
        )}
        <div className="min-w-0 wrap-anywhere">
          <p className="text-base font-semibold">{inEnglish(entity.displayNames) ?? entity.entityID}</p>
          <p className="text-muted">{inEnglish(entity.descriptions) ?? 'No description'}</p>
        </div>
      </div>
      {entity.logos
        .filter(({ url }) => !/^data:image\//i.test(url))
        .map(({ url }, index) => (
          <p key={index} className="mt-2 line-clamp-3 text-xs wrap-anywhere text-muted">
            Logo at {url}
          </p>
        ))}
    </div>
  );
}

function Part({ title, children }: { title: string; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  return (
    <div className="space-y-2">
      <p className="text-xs font-semibold tracking-wide text-muted uppercase">{title}</p>
      {children}
    </div>
  );
}

function Line({ label, values }: { label: string; values: (string | null | undefined)[] }): ReactNode {
  if (!values.some(Boolean)) return null;
  return (
    <p>
      <span className="wrap-anywhere text-muted">{label}</span>
      {values.map((value, index) => (
        <span key={index} className="identifier block">
          {value}
        </span>
      ))}
    </p>
  );
}

/** Addresses from metadata are shown as text, never as links. */
export function EntityPreview({ entity, now }: { entity: EntitySummary; now: Date }): ReactNode {
  return (
    <div className="space-y-5 text-sm">
      <DiscoveryCard entity={entity} />
      <Part title="Identity">
        <Line label="entityID" values={[entity.entityID]} />
        <Line label="Organisation" values={[inEnglish(entity.organisation?.names ?? [])]} />
        <Line
          label="Scopes"
          values={entity.scopes.map(({ value, regexp }) => (regexp ? `${value} (regular expression)` : value))}
        />
        <Line label="Information" values={[inEnglish(entity.informationUrls)]} />
        <Line label="Privacy statement" values={[inEnglish(entity.privacyUrls)]} />
        <Line
          label="Requested attributes"
          values={entity.requestedAttributes.map(({ name, friendlyName }) =>
            friendlyName ? `${friendlyName} (${name})` : name,
          )}
        />
      </Part>
      <Part title="Certificates">
        {entity.keys.map((key, index) => (
          <CertificateCard key={index} keySummary={key} now={now} />
        ))}
      </Part>
      <Part title="Endpoints">
        {entity.endpoints.map(({ service, binding, location, responseLocation }, index) => (
          <Line
            key={index}
            label={`${service} · ${binding.replace(/^.*:/, '')}`}
            values={[location, responseLocation]}
          />
        ))}
      </Part>
      <Part title="Contacts">
        {entity.contacts.map(({ type, name, emails }, index) => (
          <Line
            key={index}
            label={name ? `${type} · ${name}` : type}
            values={emails.length > 0 ? emails.map((email) => email.replace(/^mailto:/, '')) : ['No address']}
          />
        ))}
      </Part>
    </div>
  );
}
