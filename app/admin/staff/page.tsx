import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Choice, ChoiceGroup, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { listStaff } from '@/lib/registry/staff/list-staff';
import { signedIn } from '@/lib/web/page';
import { endSessionsAction, setRolesAction } from '../actions';

export const metadata = { title: 'Staff' };

const roles = [
  { value: 'reviewer', label: 'Reviewer', help: 'Approves, returns or rejects requests.' },
  { value: 'curator', label: 'Curator', help: 'Releases approved entities, and blocks keys.' },
  { value: 'admin', label: 'Admin', help: 'Manages staff and settings, and reads the audit history.' },
] as const;

export default async function StaffPage(): Promise<ReactNode> {
  const staff = await listStaff(await signedIn('federation.manage'));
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
                <p className="min-w-0 flex-1 basis-56 text-sm font-medium">{person.email}</p>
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
      <Card title="Add someone" description="They get a mail, and need no account yet.">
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
      <Card title="Sign someone out everywhere" description="For a lost laptop, say. It works for representatives too.">
        <Form action={endSessionsAction} resets done="Their sessions have ended.">
          <TextField name="person" label="Their address" type="email" />
          <SubmitButton variant="secondary">End their sessions</SubmitButton>
        </Form>
      </Card>
    </div>
  );
}
