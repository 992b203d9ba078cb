import { checkAll, refusedReport } from '@/lib/compliance/check-metadata';
import { jsonEntity } from '@/lib/compliance/formats/json';
import { availableProfiles, resolvePolicy } from '@/lib/compliance/policy';
import { decodeMetadata } from '@/lib/metadata/decode';
import { limits } from '@/lib/metadata/limits';
import { policyFor, publicPolicy } from '@/lib/web/policy';
import { problemResponse } from '@/lib/web/problem';
import { readBody } from '@/lib/web/read-body';

export async function POST(request: Request): Promise<Response> {
  const policy = await publicPolicy();
  const name = new URL(request.url).searchParams.get('profile') ?? policy.profile;
  const names = availableProfiles(policy).map((profile) => profile.name);
  if (!names.includes(name)) return problemResponse(400, 'Bad Request', `The profile is one of: ${names.join(', ')}.`);
  const bytes = await readBody(request, limits.entityBytes);
  if (!bytes)
    return problemResponse(413, 'Content Too Large', 'The limit here is 1 MB. Use fedreg check for a large aggregate.');

  const options = { profile: resolvePolicy(policyFor(policy, name)), now: new Date() };
  const reports = await Promise.resolve(bytes)
    .then((body) => checkAll(decodeMetadata(body), options))
    .catch((error: unknown) => [refusedReport(error, options)]);
  return Response.json({ entities: reports.map((report) => jsonEntity('<body>', report)) });
}
