import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import type { Enforcement } from '@/lib/compliance/model/report';
import type { Rule } from '@/lib/compliance/model/rule';
import type { Requirement } from '@/lib/compliance/profiles/profile';

const ways: Record<Enforcement, string> = {
  rule: 'Checked in the metadata',
  context: 'Checked with the form or the registry',
  live: "Seen on the entity's servers",
  login: 'Seen in a sign-in',
  attest: 'Confirmed by the registrant',
  review: 'Confirmed by a reviewer',
  portal: 'Done by the portal',
};

const roleNames = { idp: 'identity providers', sp: 'services', aa: 'attribute authorities' };

function Sample({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <div className="grid gap-x-3 sm:grid-cols-[5rem_1fr]">
      <dt className="text-muted">{label}</dt>
      <dd className="min-w-0 wrap-anywhere">
        {text.startsWith('<') ? <pre className="code-block">{text}</pre> : text}
      </dd>
    </div>
  );
}

function RuleExample({ rule: { id, options, example } }: { rule: Rule }): ReactNode {
  return (
    <dl className="space-y-1.5 border-l-2 pl-3">
      <Sample label="Passes" text={example.passes} />
      <Sample label="Fails" text={example.fails} />
      <Sample label="Rule" text={options ? `${id} ${JSON.stringify(options.values)}` : id} />
    </dl>
  );
}

export function RequirementEntry({ requirement }: { requirement: Requirement }): ReactNode {
  const { id, title, level, levelForServices, roles, noException, source, section, rules, asks, example } = requirement;
  return (
    <article id={id} className="scroll-mt-4 space-y-3 px-5 py-4 text-sm target:bg-accent-soft">
      <div>
        <h3 className="text-base font-medium wrap-anywhere">
          <a href={`#${id}`} className="link mr-2 whitespace-nowrap">
            {id}
          </a>
          {title}
        </h3>
        <p className="text-muted">
          {level}
          {roles && `, for ${roles.map((role) => roleNames[role]).join(' and ')}`}
          {levelForServices && `, and ${levelForServices} for services`}
          {noException && ', with no exception'}. Source: <cite>{source}</cite>, section {section}.
        </p>
      </div>
      <p className="flex flex-wrap gap-1.5">
        {requirement.enforcement.map((way) => (
          <Badge key={way}>{ways[way]}</Badge>
        ))}
      </p>
      {rules.map((rule, index) => (
        <RuleExample key={index} rule={rule} />
      ))}
      {(example ?? asks.reviews[0]) && (
        <dl className="space-y-1.5 border-l-2 pl-3">
          {example && <Sample label="Example" text={example} />}
          {asks.reviews.map(({ text }) => (
            <Sample key={text} label="Reviewer" text={text} />
          ))}
        </dl>
      )}
    </article>
  );
}
