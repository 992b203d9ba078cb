'use server';

import { changeSettings } from '@/lib/registry/federation/change-settings';
import { settingsInput } from '@/lib/registry/federation/settings';
import { endSessions, endSessionsInput } from '@/lib/registry/staff/end-sessions';
import { setRoles, setRolesInput } from '@/lib/registry/staff/set-roles';
import { action } from '@/lib/web/action';

export const changeSettingsAction = action(settingsInput, changeSettings);
export const setRolesAction = action(setRolesInput, setRoles);
export const endSessionsAction = action(endSessionsInput, endSessions);
