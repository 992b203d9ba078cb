import { ArrowRight, ClipboardList, FileCheck2, Send, UserCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { ButtonLink } from '@/components/ui/link';
import { neededDocuments } from '@/lib/registry/organisations/documents/needed-documents';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { federationOrSetUp } from '@/lib/web/federation';

const steps = [
  {
    icon: FileCheck2,
    title: 'Upload your metadata',
    text: 'See at once what the policy needs, and fix it in the editor.',
  },
  {
    icon: ClipboardList,
    title: 'Fill in the form',
    text: 'It is prefilled from your metadata, and saves itself as you go.',
  },
  { icon: UserCheck, title: 'Staff review it', text: 'You get an email when they approve it or have a question.' },
  { icon: Send, title: 'It is published', text: 'Your entity joins the signed feeds that every member trusts.' },
];

export default async function HomePage(): Promise<ReactNode> {
  const { name } = await federationOrSetUp();
  const { paperwork } = await getProfile();
  return (
    <div className="mx-auto max-w-5xl space-y-10">
      <div className="max-w-3xl pt-4 sm:pt-12">
        <h1 className="text-3xl font-semibold tracking-tight text-balance sm:text-5xl">Join {name}</h1>
        <p className="mt-4 text-lg text-muted">
          Register your organisation&apos;s identity provider or service, so that people can sign in across the
          federation with the account that they already have.
        </p>
        <div className="mt-7 flex flex-wrap gap-3">
          <ButtonLink href="/organisations" variant="primary">
            Register an entity <ArrowRight aria-hidden />
          </ButtonLink>
          <ButtonLink href="/check">Check metadata without an account</ButtonLink>
        </div>
      </div>

      <ol className="grid gap-4 sm:grid-cols-2 lg:grid-cols-4">
        {steps.map(({ icon: Icon, title, text }, index) => (
          <li key={title} className="rounded-xl border bg-surface p-5 shadow-xs">
            <Icon aria-hidden className="mb-3 size-10 rounded-lg bg-accent-soft p-2 text-accent" />
            <h2 className="font-semibold">
              {index + 1}. {title}
            </h2>
            <p className="mt-1 text-sm text-muted">{text}</p>
          </li>
        ))}
      </ol>

      <Card title="What to have at hand">
        <ul className="list-disc space-y-1.5 pl-5 text-sm">
          <li>The SAML metadata file that your software exports.</li>
          {paperwork.proofs.length > 0 && (
            <li>One proof of your legal name: {paperwork.proofs.map(({ label }) => label).join('; ')}.</li>
          )}
          {neededDocuments(paperwork, null).map(({ id, label }) => (
            <li key={id}>{label}, as a PDF or a scan.</li>
          ))}
        </ul>
      </Card>
    </div>
  );
}
