'use server';

import { changeOrganisation, changeOrganisationInput } from '@/lib/registry/organisations/change-organisation';
import { chooseProof, chooseProofInput } from '@/lib/registry/organisations/choose-proof';
import { createOrganisation } from '@/lib/registry/organisations/create-organisation';
import { detailsInput } from '@/lib/registry/organisations/details';
import { startRequest, startRequestInput } from '@/lib/registry/requests/start-request';
import { action } from '@/lib/web/action';

export const createOrganisationAction = action(detailsInput, createOrganisation, (id) => `/organisations/${id}`);
export const changeOrganisationAction = action(changeOrganisationInput, changeOrganisation);
export const chooseProofAction = action(chooseProofInput, chooseProof);
export const startRequestAction = action(startRequestInput, startRequest, (id) => `/requests/${id}/edit`);
