import { accountEndpoints } from './account';
import { draftEndpoints } from './drafts';
import { entityEndpoints } from './entities';
import { requestEndpoints } from './requests';
import { staffEndpoints } from './staff';

export const endpoints = [
  ...accountEndpoints,
  ...entityEndpoints,
  ...requestEndpoints,
  ...draftEndpoints,
  ...staffEndpoints,
];
