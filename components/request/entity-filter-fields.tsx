import type { ReactNode } from 'react';
import { roleLabels } from '@/components/entity/role-badges';
import { Select, TextField } from '@/components/ui/field';

const roles = [{ value: '', label: 'Any' }, ...Object.entries(roleLabels).map(([value, label]) => ({ value, label }))];

export function EntityFilterFields({ search, role }: { search?: string; role?: string }): ReactNode {
  return (
    <>
      <div className="grow-3!">
        <TextField
          name="search"
          type="search"
          label="Search"
          placeholder="Name, entityID or organisation"
          defaultValue={search}
        />
      </div>
      <Select name="role" label="Role" options={roles} defaultValue={role} />
    </>
  );
}
