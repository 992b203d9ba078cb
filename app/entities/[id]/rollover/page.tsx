import type { ReactNode } from 'react';
import { CertificateCard } from '@/components/certificate/certificate-card';
import { CertificateHelp } from '@/components/certificate/certificate-help';
import { PemField } from '@/components/certificate/pem-field';
import { nameOf } from '@/components/entity/entity-name';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Choice, ChoiceGroup } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { may } from '@/lib/auth/permissions';
import { keyId, keyLabel, type KeySummary } from '@/lib/metadata/entity/summary';
import { type RolloverView, viewRollover } from '@/lib/registry/entities/changes/view-rollover';
import { cacheHours } from '@/lib/registry/settings/periods';
import { statusLabels } from '@/lib/registry/workflow/transitions';
import { type IdProps, load } from '@/lib/web/page';
import { publicPolicy } from '@/lib/web/policy';
import { addKeyAction, retireKeyAction } from '../../actions';

export const metadata = { title: 'Replace a certificate' };

function KeyChoice({ label, keys, chosen }: { label: string; keys: KeySummary[]; chosen?: KeySummary }): ReactNode {
  return (
    <ChoiceGroup name="old" label={label}>
      {keys.map((key) => (
        <Choice
          key={keyId(key)}
          type="radio"
          name="old"
          value={keyId(key)}
          defaultChecked={key === chosen}
          label={keyLabel(key)}
          help={
            key.certificate && (
              <>
                Valid until <Time value={key.certificate.notAfter} />
              </>
            )
          }
        />
      ))}
    </ChoiceGroup>
  );
}

async function AddForm({ entity, summary, blocked }: RolloverView): Promise<ReactNode> {
  const [soonest] = summary.keys.toSorted((a, b) =>
    (a.certificate?.notAfter ?? '').localeCompare(b.certificate?.notAfter ?? ''),
  );
  return (
    <Form action={addKeyAction} values={{ entityKey: entity.key }}>
      <KeyChoice label="Certificate to replace" keys={summary.keys} chosen={blocked[0] ?? soonest} />
      <details>
        <summary className="link min-h-6 w-fit">How do I make the new one?</summary>
        <CertificateHelp entity={summary} policy={await publicPolicy()} />
      </details>
      <PemField name="pem" label="New certificate" />
      <SubmitButton>Add it, and look over the request</SubmitButton>
    </Form>
  );
}

export default async function RolloverPage(props: IdProps): Promise<ReactNode> {
  const { actor, view } = await load(props, viewRollover);
  const { entity, summary, pair, blocked, open } = view;
  const now = new Date();
  const acts = !open && may(actor, 'organisation.act', entity.organisationId);
  const urgent = blocked.length > 0;
  const from = pair?.everywhereFrom;
  const reached = !pair ? 1 : from && from <= now ? 3 : 2;
  const mark = (step: number): ReactNode =>
    step < reached ? <Badge tone="good">Done</Badge> : step === reached && <Badge tone="info">Now</Badge>;

  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="Replace a certificate" back={{ href: `/entities/${entity.key}`, label: nameOf(entity) }}>
        {urgent
          ? 'A blocked key is replaced in one step, with no wait.'
          : 'For a while both certificates are published, so that sign-in never stops.'}
      </PageHeader>
      {open && (
        <Callout tone="info">
          <Link href={`/requests/${open.id}`}>
            Request {open.number} is open: {statusLabels[open.status].toLowerCase()}.
          </Link>
          <p>Come back here once it is published.</p>
        </Callout>
      )}
      {blocked.map((key) => (
        <Callout key={keyId(key)} tone="bad" title="The federation has blocked this key">
          <p className="wrap-anywhere">{keyLabel(key)}</p>
          <p>Stop using it. Replace it, or only remove it if another key is in use.</p>
        </Callout>
      ))}
      {entity.suspendedAt && (
        <Callout tone="warn">
          This entity is suspended, so it is in no feed. A curator can reinstate it after the change.
        </Callout>
      )}
      <Card title={urgent ? 'Replace it' : '1. Add the new certificate'} aside={mark(1)}>
        <div className="space-y-4 text-sm">
          <p>
            {urgent
              ? 'Switch your software to the new key at once. Sign-in can fail until consumers have its certificate.'
              : 'Go on signing with the old key. If the certificate is for encryption, first give your software the new key to decrypt with, beside the old one: others may use it as soon as it is published.'}
          </p>
          {pair && <CertificateCard keySummary={pair.next} now={now} />}
          {acts &&
            (pair ? (
              <details>
                <summary className="link min-h-6 w-fit">Add another one</summary>
                <AddForm {...view} />
              </details>
            ) : (
              <AddForm {...view} />
            ))}
        </div>
      </Card>
      {!urgent && (
        <>
          <Card title="2. Wait until every consumer has it" aside={mark(2)}>
            <p className="text-sm">
              {from && (
                <strong>
                  Every consumer has it from <Time value={from} />.{' '}
                </strong>
              )}
              That is {cacheHours} hours after its publication, which is as long as anyone may keep the old feed.
            </p>
          </Card>
          <Card title="3. Switch your software to the new key" aside={mark(3)}>
            <p className="text-sm">
              Make it sign with the new key, and try a sign-in. Keep the old key for decrypting.
            </p>
          </Card>
        </>
      )}
      <Card title={urgent ? 'Or only remove it' : '4. Remove the old certificate'}>
        <div className="space-y-4 text-sm">
          <p>
            {urgent
              ? 'This is enough where the entity has another key for the same use.'
              : `Delete the old key from your software ${cacheHours} hours after this last change is published.`}
          </p>
          {pair?.old && <CertificateCard keySummary={pair.old} now={now} />}
          {acts && summary.keys.length > 1 && (
            <Form
              action={retireKeyAction}
              values={{ entityKey: entity.key, ...(pair?.old && { old: keyId(pair.old) }) }}
            >
              {!pair?.old && (
                <KeyChoice
                  label="Certificate to remove"
                  chosen={blocked[0]}
                  keys={summary.keys.filter((key) => key !== pair?.next)}
                />
              )}
              {reached === 2 && <p className="font-semibold">Not yet: some consumers have only the old one.</p>}
              <SubmitButton variant={reached === 3 ? 'primary' : 'secondary'}>
                Remove it, and look over the request
              </SubmitButton>
            </Form>
          )}
        </div>
      </Card>
    </div>
  );
}
