import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Choice, ChoiceGroup, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { listStaff } from '@/lib/registry/staff/list-staff';
import { signedIn } from '@/lib/web/page';
import {
  endSessionsAction,
  erasePersonAction,
  requireSecondFactorAction,
  resetSecondFactorAction,
  setRolesAction,
} from '../actions';

export const metadata = { title: 'Staff' };

const roles = [
  { value: 'reviewer', label: 'Reviewer', help: 'Approves, returns or rejects requests.' },
  { value: 'curator', label: 'Curator', help: 'Releases approved entities, and blocks keys.' },
  { value: 'admin', label: 'Admin', help: 'Manages staff and settings, and reads the audit history.' },
] as const;

const accountActions = [
  {
    label: 'End their sessions',
    question: 'Sign someone out everywhere?',
    effect:
      'For a lost laptop, say. Their API tokens stop working too, and their other ways of signing in are unlinked.',
    action: endSessionsAction,
  },
  {
    label: 'Reset their second factor',
    question: "Remove someone's second factor?",
    effect: 'First make sure, by another way than email, that it is they who ask. They are signed out and told.',
    action: resetSecondFactorAction,
  },
  {
    label: 'Erase their account',
    question: 'Erase an account for good?',
    effect: 'The address, roles and memberships go. What they did stays in the history, without their name.',
    action: erasePersonAction,
  },
];

export default async function StaffPage(): Promise<ReactNode> {
  const staff = await listStaff(await signedIn('federation.manage'));
  const { secondFactorRequired } = await getFederation();
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="Staff">
        A change takes effect on that person&apos;s next click. Untick every role to remove someone.
      </PageHeader>
      <Card flush>
        <ul className="divide-y">
          {staff.map((person) => (
            <li key={person.id} aria-label={person.email} className="px-5 py-3">
              <Form
                action={setRolesAction}
                values={{ email: person.email }}
                done="Saved."
                className="flex flex-wrap items-center gap-x-5 gap-y-2"
              >
                <p className="min-w-0 flex-1 basis-56 text-sm font-medium">
                  {person.email}
                  <span className="block font-normal text-muted">
                    {person.secondFactor ? 'Has a second factor' : 'No second factor'}
                  </span>
                </p>
                {roles.map(({ value, label }) => (
                  <Choice
                    key={value + String(person.roles.includes(value))}
                    name="roles[]"
                    value={value}
                    label={label}
                    defaultChecked={person.roles.includes(value)}
                  />
                ))}
                <SubmitButton small variant="secondary">
                  Save
                </SubmitButton>
              </Form>
            </li>
          ))}
        </ul>
      </Card>
      <Card title="Add someone" description="They get an email, and need no account yet.">
        <Form action={setRolesAction} values={{ add: true }} resets>
          <TextField name="email" label="Email address" type="email" />
          <ChoiceGroup name="roles" label="Roles">
            {roles.map((role) => (
              <Choice key={role.value} name="roles[]" {...role} />
            ))}
          </ChoiceGroup>
          <SubmitButton>Add to the staff</SubmitButton>
        </Form>
      </Card>
      <Card
        title="Second factor"
        description="Staff who have none must then set one up before they can go on, however they signed in."
      >
        <Form
          action={requireSecondFactorAction}
          values={{ required: !secondFactorRequired }}
          className="flex flex-wrap items-center justify-between gap-3"
        >
          <Badge tone={secondFactorRequired ? 'good' : 'warn'}>
            {secondFactorRequired ? 'Required of staff' : 'Not required'}
          </Badge>
          <SubmitButton variant="secondary">
            {secondFactorRequired ? 'Stop requiring it' : 'Require it of staff'}
          </SubmitButton>
        </Form>
      </Card>
      <Card title="Someone's account" description="These work for representatives too.">
        <div className="flex flex-wrap gap-2">
          {accountActions.map(({ effect, ...dialog }) => (
            <ConfirmDialog key={dialog.label} {...dialog} values={{}}>
              <p className="text-sm">{effect}</p>
              <TextField name="person" label="Their address" type="email" />
            </ConfirmDialog>
          ))}
        </div>
      </Card>
    </div>
  );
}
