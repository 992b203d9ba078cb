'use server';

import { changeOrganisation, changeOrganisationInput } from '@/lib/registry/organisations/change-organisation';
import { chooseProof, chooseProofInput } from '@/lib/registry/organisations/choose-proof';
import { detailsInput } from '@/lib/registry/organisations/details';
import { addDomain, addDomainInput } from '@/lib/registry/organisations/domains/add-domain';
import { proveDomain, proveDomainInput } from '@/lib/registry/organisations/domains/prove-domain';
import { removeDomain, removeDomainInput } from '@/lib/registry/organisations/domains/remove-domain';
import { decideNameChange, decideNameChangeInput } from '@/lib/registry/organisations/name-changes/decide-name-change';
import {
  requestNameChange,
  requestNameChangeInput,
} from '@/lib/registry/organisations/name-changes/request-name-change';
import {
  withdrawNameChange,
  withdrawNameChangeInput,
} from '@/lib/registry/organisations/name-changes/withdraw-name-change';
import { answerInvitation, answerInvitationInput } from '@/lib/registry/organisations/people/answer-invitation';
import { decideJoin, decideJoinInput } from '@/lib/registry/organisations/people/decide-join';
import { invite, inviteInput } from '@/lib/registry/organisations/people/invite';
import {
  removeRepresentative,
  removeRepresentativeInput,
} from '@/lib/registry/organisations/people/remove-representative';
import { revokeInvitation, revokeInvitationInput } from '@/lib/registry/organisations/people/revoke-invitation';
import { withdrawJoin, withdrawJoinInput } from '@/lib/registry/organisations/people/withdraw-join';
import { signUp } from '@/lib/registry/organisations/people/sign-up';
import { startRequest, startRequestInput } from '@/lib/registry/requests/drafts/start-request';
import { action } from '@/lib/web/action';

export const createOrganisationAction = action(detailsInput, signUp, (result) =>
  'organisationId' in result ? `/organisations/${result.organisationId}` : '/organisations',
);
export const changeOrganisationAction = action(changeOrganisationInput, changeOrganisation);
export const chooseProofAction = action(chooseProofInput, chooseProof);
export const startRequestAction = action(startRequestInput, startRequest, (id) => `/requests/${id}/edit`);

export const inviteAction = action(inviteInput, invite);
export const revokeInvitationAction = action(revokeInvitationInput, revokeInvitation);
export const answerInvitationAction = action(answerInvitationInput, answerInvitation, (id, { invitationId, answer }) =>
  answer === 'accept' ? `/organisations/${id}` : `/invitations/${invitationId}`,
);
export const removeRepresentativeAction = action(removeRepresentativeInput, removeRepresentative);
export const leaveAction = action(
  removeRepresentativeInput.omit({ userId: true }),
  (actor, input) => removeRepresentative(actor, { ...input, userId: actor.id }),
  () => '/organisations',
);
export const decideJoinAction = action(decideJoinInput, decideJoin);
export const withdrawJoinAction = action(withdrawJoinInput, withdrawJoin);

export const requestNameChangeAction = action(
  requestNameChangeInput,
  requestNameChange,
  (_, { organisationId }) => `/organisations/${organisationId}`,
);
export const withdrawNameChangeAction = action(withdrawNameChangeInput, withdrawNameChange);
export const decideNameChangeAction = action(decideNameChangeInput, decideNameChange);

export const addDomainAction = action(addDomainInput, addDomain);
export const proveDomainAction = action(proveDomainInput, proveDomain);
export const removeDomainAction = action(removeDomainInput, removeDomain);
