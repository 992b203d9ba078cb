import { compare, measure, median } from './measure';

const fedreg = [process.execPath, 'bin/fedreg.js'];

/** Returns our time. */
export async function benchCheck(source, judged) {
  const command = [...fedreg, 'check', '--profile', 'safire', '--format', 'json', source];
  const ours = await median(3, () => measure(command, { status: 1 }));
  const peer = await median(3, () => measure(['test/judges/xsd-check', source]));
  compare('fedreg check', 's', ours.seconds, 'xsd-check', peer.seconds, judged && { most: 5 });
  compare('Its peak memory', 'MiB', ours.mebibytes, 'xsd-check', peer.mebibytes, judged && { most: 2 });
  return ours.seconds;
}
