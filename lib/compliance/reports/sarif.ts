import type { Profile } from '../profiles/profile';
import { digestOf } from '../model/identity';
import type { Finding, Level, Severity } from '../model/report';
import type { Format } from './format';
import { indentedJson, jsonList } from './json-list';

const levels: Record<Level | Severity, string> = {
  MUST: 'error',
  SHOULD: 'warning',
  RECOMMENDED: 'note',
  error: 'error',
  warning: 'warning',
  notice: 'note',
};

const head = `{
  "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
  "version": "2.1.0",
  "runs": [
    {
      "columnKind": "utf16CodeUnits",
      "results": `;

/** Single braces would be placeholders (SARIF 2.1.0, 3.11.5), and `[a](b)` a link (3.11.6). */
function message(text: string): { text: string } {
  const plain = text.replace(/[{}]/g, '$&$&');
  return { text: plain.includes('](') ? plain.replace(/[\\[\]]/g, '\\$&') : plain };
}

/** GitHub requires both descriptions and the help. */
function describeRule(id: string, title: string, level: Level | Severity, help: string): object {
  return {
    id,
    shortDescription: message(title),
    fullDescription: message(title),
    help: message(help),
    defaultConfiguration: { level: levels[level] },
  };
}

function regionOf(text: string, { line, column, range }: Finding): object {
  const lines = text.slice(range.start, range.end).split('\n');
  return {
    startLine: line,
    startColumn: column,
    endLine: line + lines.length - 1,
    endColumn: (lines.length > 1 ? 1 : column) + (lines.at(-1) ?? '').length,
  };
}

function occurrence(seen: Map<string, number>, key: string): number {
  const count = (seen.get(key) ?? 0) + 1;
  seen.set(key, count);
  return count;
}

/** `pathOf` gives a file's path from the repository's root, with forward slashes. */
export function sarifFormat(profile: Profile, pathOf: (file: string) => string = (file) => file): Format {
  const rules = profile.requirements.map(({ id, title, level }) =>
    describeRule(id, title, level, `${title}. This is requirement ${id} (${level}) of the profile ${profile.title}.`),
  );
  const indexes = new Map(profile.requirements.map(({ id }, index) => [id, index]));
  const entities = new Map<string, number>();
  const results = jsonList(head, 3);

  /** A file can be unreadable under a profile that lists no such requirement. So the rules follow the results. */
  function ruleIndex({ requirement, rule, severity }: Finding): number {
    const index = indexes.get(requirement) ?? rules.push(describeRule(requirement, rule, severity, rule)) - 1;
    indexes.set(requirement, index);
    return index;
  }

  return {
    add({ file, text }, { entity, findings }) {
      const uri = pathOf(file).toWellFormed().split('/').map(encodeURIComponent).join('/');
      const entityID = entity?.entityID ?? null;
      // Equal fingerprints in a file would merge into one alert, so repeats are numbered.
      const copy = occurrence(entities, digestOf([uri, entityID]));
      const keys = new Map<string, number>();
      const pieces = findings.map((finding) => {
        const fingerprint = digestOf([entityID, finding.key, copy, occurrence(keys, finding.key)]);
        return results.add({
          ruleId: finding.requirement,
          ruleIndex: ruleIndex(finding),
          level: levels[finding.severity],
          message: message(finding.message),
          locations: [
            {
              physicalLocation: { artifactLocation: { uri }, region: regionOf(text, finding) },
              logicalLocations: entityID ? [{ name: entityID, kind: 'element' }] : undefined,
            },
          ],
          // The one name that GitHub reads.
          partialFingerprints: { primaryLocationLineHash: fingerprint },
        });
      });
      return pieces.join('');
    },
    end: () =>
      `${results.end()},\n      "tool": ${indentedJson({ driver: { name: 'Fedreg', rules } }, 3)}\n    }\n  ]\n}\n`,
  };
}
