'use server';

import { confirmEntity } from '@/lib/registry/entities/confirm-entity';
import { entityInput, staffActionInput } from '@/lib/registry/entities/lock-entity';
import { moveEntity, moveInput } from '@/lib/registry/entities/move-entity';
import { reinstateEntity } from '@/lib/registry/entities/suspension/reinstate-entity';
import { blockKey, blockKeyInput, unblockKey, unblockKeyInput } from '@/lib/registry/entities/suspension/block-list';
import { liveChecks, liveChecksInput } from '@/lib/registry/entities/view-live-checks';
import { suspendEntity, suspendInput } from '@/lib/registry/entities/suspension/suspend-entity';
import { removalInput, requestRemoval } from '@/lib/registry/entities/changes/request-removal';
import { startAmendment, startChange, startChangeInput } from '@/lib/registry/entities/changes/start-change';
import { addKey, addKeyInput, retireKey, retireKeyInput } from '@/lib/registry/entities/changes/start-rollover';
import { setWatch, setWatchInput } from '@/lib/registry/sources/set-watch';
import { stopWatch } from '@/lib/registry/sources/stop-watch';
import { action } from '@/lib/web/action';

const toEditor = (id: string): string => `/requests/${id}/edit`;
const toSubmit = (id: string): string => `${toEditor(id)}?step=submit`;

export const startChangeAction = action(startChangeInput, startChange, toEditor);
export const startAmendmentAction = action(staffActionInput, startAmendment, toEditor);
export const requestRemovalAction = action(removalInput, requestRemoval, (id) => `/requests/${id}`);
export const addKeyAction = action(addKeyInput, addKey, toSubmit);
export const retireKeyAction = action(retireKeyInput, retireKey, toSubmit);
export const confirmEntityAction = action(entityInput, confirmEntity);
export const setWatchAction = action(setWatchInput, setWatch);
export const stopWatchAction = action(entityInput, stopWatch);
export const suspendAction = action(suspendInput, suspendEntity);
export const reinstateAction = action(staffActionInput, reinstateEntity);
export const moveEntityAction = action(moveInput, moveEntity);
export const liveChecksAction = action(liveChecksInput, liveChecks);
export const blockKeyAction = action(blockKeyInput, blockKey);
export const unblockKeyAction = action(unblockKeyInput, unblockKey);
