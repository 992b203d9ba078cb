import { type ReactNode, useState } from 'react';
import { RoleBadges } from '@/components/entity/role-badges';
import { Button } from '@/components/ui/button';
import { Dialog, DialogButtons } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/field';
import type { EntityDescription } from '@/lib/metadata/entity/describe-entity';

const mostShown = 50;

interface EntityPickerProps {
  members: EntityDescription[];
  onPick: (index: number) => void;
  onClose: () => void;
}

export function EntityPicker({ members, onPick, onClose }: EntityPickerProps): ReactNode {
  const [search, setSearch] = useState('');
  const matches = [...members.entries()].filter(([, { entityID, displayName }]) =>
    `${entityID} ${displayName ?? ''}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <Dialog title={`Which of these ${members.length.toLocaleString('en')} entities?`} wide onClose={onClose}>
      <TextField
        name="entity"
        label="Name or entityID"
        type="search"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <ul className="my-3 divide-y text-sm">
        {matches.slice(0, mostShown).map(([index, { entityID, displayName, roles }]) => (
          <li key={index}>
            <button type="button" className="w-full px-2 py-2 text-left hover:bg-sunken" onClick={() => onPick(index)}>
              <span className="mr-2 font-medium wrap-anywhere">{displayName}</span>
              <RoleBadges roles={roles} />
              <span className="identifier block text-muted">{entityID}</span>
            </button>
          </li>
        ))}
      </ul>
      <p role="status" className="text-sm text-muted">
        {matches.length === 0 && 'None matches.'}
        {matches.length > mostShown && `${matches.length - mostShown} more match. Type to narrow the list.`}
      </p>
      <DialogButtons>
        <Button onClick={onClose}>Cancel</Button>
      </DialogButtons>
    </Dialog>
  );
}
