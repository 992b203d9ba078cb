import type { ReactNode } from 'react';
import { roleOptions } from '@/components/entity/role-badges';
import { Select, TextField } from '@/components/ui/field';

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
      <Select name="role" label="Role" options={roleOptions} defaultValue={role} />
    </>
  );
}
