import { format } from 'node:util';
import { pino } from 'pino';

/** The password in a URL, and the token in a link. */
function withoutSecrets(text: string): string {
  return text.replace(/(:\/\/[^\s/:@]*:)[^\s/]*@/g, '$1…@').replace(/([?&](?:token|code)=)[^\s&"]+/g, '$1…');
}

/** Only these parts: the errors of drivers carry their connection, with its password. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: withoutSecrets(String(error)) };
  const { name, message, stack = '', cause } = error;
  return {
    type: name,
    code: 'code' in error ? String(error.code) : undefined,
    message: withoutSecrets(message),
    stack: withoutSecrets(stack),
    cause: cause instanceof Error ? withoutSecrets(cause.message) : undefined,
  };
}

/** JSON lines on standard error. Standard output is for what a command was asked for. */
export const log = pino(
  {
    level: 'warn',
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: describeError },
  },
  process.stderr,
);

/** For a process that serves: what libraries print goes into the log too. */
export function startLogging(level: string): void {
  log.level = level;
  for (const method of ['warn', 'error'] as const)
    console[method] = (...parts: unknown[]) => {
      const err = parts.find((part) => part instanceof Error);
      log[method]({ err }, withoutSecrets(format(...parts.filter((part) => part !== err))));
    };
}
