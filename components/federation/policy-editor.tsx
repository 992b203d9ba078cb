'use client';

import canonicalize from 'canonicalize';
import { type ReactNode, useEffect, useState } from 'react';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Choice, ChoiceGroup } from '@/components/ui/field';
import { FileButton } from '@/components/ui/file-button';
import { Form, SubmitButton } from '@/components/ui/form';
import { Link } from '@/components/ui/link';
import type { Policy } from '@/lib/compliance/policy';
import type { ProfileFile } from '@/lib/compliance/profile-file/schema';
import type { PolicyPreview } from '@/lib/registry/policy/preview-policy';
import type { Translations } from '@/lib/registry/settings/settings';
import { counted } from '@/lib/text/plurals';
import { type Action, call } from '@/lib/web/action-result';
import { TranslationFields } from './translation-fields';

function verdict({ registered, failing }: PolicyPreview): string {
  if (failing === 0) return 'No registered entity would newly fail';
  return `${failing} of ${counted(registered, 'registered entity', 'registered entities')} would newly fail`;
}

function PolicyImpact({ preview }: { preview: PolicyPreview }): ReactNode {
  const { failing, lackingDocuments, entities } = preview;
  return (
    <>
      <Callout tone={failing > 0 ? 'warn' : 'good'} role="status" title={verdict(preview)}>
        {lackingDocuments > 0 && (
          <p>
            {lackingDocuments === 1 ? 'One entity' : `${lackingDocuments} entities`} would pass on the metadata, but
            lack an answer, a document or a declaration.
          </p>
        )}
        <p>Every registered entity stays in the feeds. Open requests are decided under the new profile.</p>
      </Callout>
      {failing > 0 && (
        <ul className="divide-y text-sm">
          {entities.map(({ key, name, entityID, errors }) => (
            <li key={key} className="py-2">
              <Link href={`/entities/${key}`} className="link inline-block min-h-6 py-0.5 wrap-anywhere">
                {name || entityID}
              </Link>
              <details>
                <summary className="min-h-6 py-0.5 text-muted">
                  {[...new Set(errors.map(({ requirement }) => requirement))].join(', ')}
                </summary>
                {errors.map(({ requirement, message }, index) => (
                  <p key={index} className="mt-1 wrap-anywhere">
                    {requirement}: {message}
                  </p>
                ))}
              </details>
            </li>
          ))}
          {failing > entities.length && <li className="py-2 text-muted">And {failing - entities.length} more.</li>}
        </ul>
      )}
    </>
  );
}

interface PolicyEditorProps {
  initial: Policy;
  translations: Translations;
  builtIn: { name: string; title: string }[];
  actions: { readFile: Action<ProfileFile>; preview: Action<PolicyPreview>; change: Action };
}

export function PolicyEditor({ initial, translations, builtIn, actions }: PolicyEditorProps): ReactNode {
  const [policy, setPolicy] = useState(initial);
  const [preview, setPreview] = useState<{ of: Policy; result: PolicyPreview }>();
  const [inForce, setInForce] = useState<Policy>();
  const [refused, setRefused] = useState<{ fileName: string; message: string }>();
  const { profile, advisoryProfiles, profileFiles } = policy;
  const profiles = [...builtIn, ...profileFiles];
  const values = { ...policy, profileFiles: profileFiles.map((file) => JSON.stringify(file)) };
  const change = (changes: Partial<Policy>): void => {
    setPolicy({ ...policy, ...changes });
  };
  const without = (name: string): ProfileFile[] => profileFiles.filter((file) => file.name !== name);

  // The answer appears below the fold.
  useEffect(() => {
    document.getElementById('impact')?.scrollIntoView({ block: 'nearest' });
  }, [preview]);

  async function add(file: File | undefined): Promise<void> {
    if (!file) return;
    const result = await call(actions.readFile, { file });
    setRefused(result.ok ? undefined : { fileName: file.name, message: result.message });
    if (result.ok) change({ profileFiles: [...without(result.value.name), result.value] });
  }

  return (
    <div className="space-y-6">
      <Card
        title="Your own profiles"
        description="A JSON file can extend other profiles, change their options and severities, and add declarations, documents and an attribute list. One of the same name replaces the old one."
        aside={
          <FileButton small accept=".json" onFile={(file) => void add(file)}>
            Add a profile file
          </FileButton>
        }
      >
        <div className="space-y-3 text-sm">
          {refused && (
            <Callout tone="bad" role="alert" title={`${refused.fileName} was not added`}>
              <p className="whitespace-pre-wrap wrap-anywhere">{refused.message}</p>
            </Callout>
          )}
          {profileFiles.length === 0 && <p className="text-muted">There is none yet.</p>}
          {profileFiles.map((file) => (
            <div key={file.name} className="flex items-start gap-3">
              <details className="min-w-0 flex-1">
                <summary className="link min-h-8 w-fit py-1">{file.title}</summary>
                <pre className="code-block">{JSON.stringify(file, null, 2)}</pre>
              </details>
              {!initial.profileFiles.some((kept) => canonicalize(kept) === canonicalize(file)) && (
                <Badge tone="warn">Not saved yet</Badge>
              )}
              <Button
                small
                disabled={file.name === profile}
                onClick={() => {
                  const others = advisoryProfiles.filter((name) => name !== file.name);
                  change({ profileFiles: without(file.name), advisoryProfiles: others });
                }}
              >
                Remove
              </Button>
            </div>
          ))}
        </div>
      </Card>

      <Card title="What entities are held to">
        <Form action={actions.preview} values={values} onDone={(result) => setPreview({ of: policy, result })}>
          <div className="grid gap-6 sm:grid-cols-2">
            <ChoiceGroup name="profile" label="Binding profile" help="Its errors block approval, and it sets the form.">
              {profiles.map(({ name, title }) => (
                <Choice
                  key={name}
                  type="radio"
                  name="profile"
                  label={title}
                  checked={name === profile}
                  onChange={() => change({ profile: name })}
                />
              ))}
            </ChoiceGroup>
            <ChoiceGroup name="advisoryProfiles" label="Advisory profiles" help="Their findings never block.">
              {profiles.map(({ name, title }) => (
                <Choice
                  key={name}
                  label={title}
                  disabled={name === profile}
                  checked={name !== profile && advisoryProfiles.includes(name)}
                  onChange={({ target }) => {
                    const others = advisoryProfiles.filter((one) => one !== name);
                    change({ advisoryProfiles: target.checked ? [...others, name] : others });
                  }}
                />
              ))}
            </ChoiceGroup>
          </div>
          <SubmitButton>See what would change</SubmitButton>
        </Form>
      </Card>

      {inForce === policy && !preview && (
        <Callout tone="good" role="status">
          The change is in force.
        </Callout>
      )}
      {preview?.of === policy && (
        <Card id="impact" title="What would change">
          <Form
            action={actions.change}
            values={{ ...values, seen: preview.result.seen }}
            onDone={() => {
              setPreview(undefined);
              setInForce(policy);
            }}
          >
            <PolicyImpact preview={preview.result} />
            <TranslationFields languages={preview.result.languages} given={translations} />
            <SubmitButton>Put the change in force</SubmitButton>
          </Form>
        </Card>
      )}
    </div>
  );
}
