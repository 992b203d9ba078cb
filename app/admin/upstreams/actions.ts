'use server';

import { addUpstream, addUpstreamInput } from '@/lib/publishing/upstream/add-upstream';
import { changeAnchors, changeAnchorsInput } from '@/lib/publishing/upstream/change-anchors';
import { refetchUpstream, upstreamInput } from '@/lib/publishing/upstream/refetch-upstream';
import { removeUpstream } from '@/lib/publishing/upstream/remove-upstream';
import { action } from '@/lib/web/action';

export const addUpstreamAction = action(addUpstreamInput, addUpstream);
export const refetchUpstreamAction = action(upstreamInput, refetchUpstream);
export const changeAnchorsAction = action(changeAnchorsInput, changeAnchors);
export const removeUpstreamAction = action(upstreamInput, removeUpstream);
