import { isInputError, reasonOf } from '../../core/formats/input-error';
import { inEnglish, type Message, message } from '../../core/formats/message';
import { type LoggedError, logError } from '../errors/log';

/** 'absent' is something that this device does not offer or that was not tried, which is no fault. */
export type Verdict = 'ok' | 'fault' | 'absent';

/** Its text goes into a public bug report, so it holds no name of a person, a file or a device. */
export interface Finding {
  name: Message | string;
  verdict: Verdict;
  text: Message | string;
}

export type Result = Omit<Finding, 'name'>;

export const okIf = (isOk: boolean, text: Message | string): Result => ({ verdict: isOk ? 'ok' : 'fault', text });
export const absent = (text: Message | string): Result => ({ verdict: 'absent', text });

/** A check that throws or never ends is a finding too. A browser's own message may name things, so only its kind is kept. */
export async function findingOf(
  name: Message | string,
  check: () => Promise<Result>,
  patienceSeconds = 30,
): Promise<Finding> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const tooLate = new Promise<Result>((resolve) => {
    timer = setTimeout(
      () => resolve(okIf(false, message('check.noAnswer', 'no answer in {patienceSeconds} s', { patienceSeconds }))),
      1000 * patienceSeconds,
    );
  });
  try {
    return { name, ...(await Promise.race([check(), tooLate])) };
  } catch (error) {
    logError('the self-check', error);
    return {
      name,
      ...okIf(
        false,
        isInputError(error)
          ? reasonOf(error)
          : message('check.failed', 'failed with {error}', { error: Object(error).name ?? 'an error' }),
      ),
    };
  } finally {
    clearTimeout(timer);
  }
}

const MARKS: Record<Verdict, string> = { ok: 'ok   ', fault: 'FAULT', absent: '-    ' };

function errorLines({ during, lines, count, lastTimeMs }: LoggedError): string[] {
  const time = new Date(lastTimeMs).toISOString().slice(0, 16).replace('T', ' ');
  const causes = lines.map((line, depth) => `  ${depth > 0 ? 'caused by ' : ''}${line}`);
  return [`${time} UTC, ${during}${count > 1 ? ` (${count} times)` : ''}`, ...causes];
}

export function reportText(heading: string[], findings: Finding[], errors: LoggedError[] = []): string {
  const results = findings.map(({ name, verdict, text }) => `${MARKS[verdict]} ${inEnglish(name)}: ${inEnglish(text)}`);
  const log = errors.length > 0 ? ['Recent errors, newest first:', ...errors.toReversed().flatMap(errorLines)] : [];
  return [heading, results, log].flatMap((part) => part.join('\n') || []).join('\n\n');
}
