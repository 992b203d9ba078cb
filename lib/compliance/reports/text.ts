import { counted } from '@/lib/text/plurals';
import { holdsPrivateKey } from '@/lib/metadata/read/private-key';
import type { Finding, Severity } from '../model/report';
import { excerptOf } from './excerpt';
import type { Format, Outcome, Source } from './format';
import { printable } from './printable';

type Look = 'bold' | 'dim' | 'red' | 'yellow' | 'cyan' | 'green';

/** As `styleText` of node:util. */
export type Style = (look: Look, text: string) => string;

const colours: Record<Severity, Look> = { error: 'red', warning: 'yellow', notice: 'cyan' };

export function textFormat(style: Style = (_, text) => text): Format {
  const counts = { entities: 0, failed: 0, error: 0, warning: 0, notice: 0 };
  const holdsKey = new WeakMap<Source, boolean>();

  /** Output ends up in CI logs. A file that is not metadata is not quoted, because it may contain a secret. */
  function mayQuote(source: Source, { refusal }: Outcome): boolean {
    if (!source.text || refusal === 'private-key' || refusal === 'not-metadata') return false;
    if (!holdsKey.has(source)) holdsKey.set(source, holdsPrivateKey(source.text));
    return !holdsKey.get(source);
  }

  function statement(file: string, { line, column, severity, requirement, message }: Finding): string {
    const place = `${printable(file)}:${line}:${column}`;
    return `  ${place} ${style(colours[severity], severity)} ${style('bold', printable(requirement))} ${printable(message)}\n`;
  }

  function quotation(text: string, finding: Finding): string {
    const { code, indent, carets } = excerptOf(text, finding);
    const number = String(finding.line).padStart(4);
    const marks = ' '.repeat(indent) + style(colours[finding.severity], '^'.repeat(carets));
    return `  ${style('dim', `${number} |`)} ${code}\n  ${style('dim', `${' '.repeat(number.length)} |`)} ${marks}\n`;
  }

  return {
    add(source, report) {
      const { entity, findings } = report;
      counts.entities++;
      if (findings.some(({ severity }) => severity === 'error')) counts.failed++;
      for (const { severity } of findings) counts[severity]++;
      const heading = style('bold', printable(entity?.entityID || source.file));
      if (findings.length === 0) return `${heading}\n  ${printable(source.file)} ${style('green', 'no findings')}\n\n`;
      const quoted = mayQuote(source, report);
      const blocks = findings.map((one) => statement(source.file, one) + (quoted ? quotation(source.text, one) : ''));
      return `${heading}\n${blocks.join('\n')}\n`;
    },
    end() {
      const { entities, failed, error, warning, notice } = counts;
      const where = failed > 0 && entities > 1 ? ` in ${counted(failed, 'entity', 'entities')}` : '';
      const found = `${counted(error, 'error')}${where}, ${counted(warning, 'warning')}, ${counted(notice, 'notice')}`;
      return `${style(error > 0 ? 'red' : 'green', `Checked ${counted(entities, 'entity', 'entities')}: ${found}.`)}\n`;
    },
  };
}
