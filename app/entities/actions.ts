'use server';

import { confirmEntity, entityInput } from '@/lib/registry/entities/confirm-entity';
import { moveEntity, moveInput } from '@/lib/registry/entities/move-entity';
import { reinstateEntity } from '@/lib/registry/entities/reinstate-entity';
import { suspendEntity, suspendInput, suspensionInput } from '@/lib/registry/entities/suspend-entity';
import { removalInput, requestRemoval } from '@/lib/registry/requests/request-removal';
import {
  startAmendment,
  startAmendmentInput,
  startChange,
  startChangeInput,
} from '@/lib/registry/requests/start-change';
import { addKey, addKeyInput, retireKey, retireKeyInput } from '@/lib/registry/requests/start-rollover';
import { action } from '@/lib/web/action';

const toEditor = (id: string): string => `/requests/${id}/edit`;
const toSubmit = (id: string): string => `${toEditor(id)}?step=submit`;

export const startChangeAction = action(startChangeInput, startChange, toEditor);
export const startAmendmentAction = action(startAmendmentInput, startAmendment, toEditor);
export const requestRemovalAction = action(removalInput, requestRemoval, (id) => `/requests/${id}`);
export const addKeyAction = action(addKeyInput, addKey, toSubmit);
export const retireKeyAction = action(retireKeyInput, retireKey, toSubmit);
export const confirmEntityAction = action(entityInput, confirmEntity);
export const suspendAction = action(suspendInput, suspendEntity);
export const reinstateAction = action(suspensionInput, reinstateEntity);
export const moveEntityAction = action(moveInput, moveEntity);
