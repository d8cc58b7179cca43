import type { Diagnosis } from '@pkg/core/dialect';
import { classifyWords, MalformedSql } from '../hosted.js';

/** `SERVER_ERROR` stands for any HTTP status that is no success. */
const LOST = /^(CLIENT_CLOSED|HRANA_\w+|SERVER_ERROR|STREAM_EXPIRED)$/;

const HINTS = [
  [
    /cannot be safely represented|too large to be safely/,
    "Select it as t.bigint(), or give the client intMode: 'bigint'.",
  ],
] as const;

const SERVER_HINTS = [...HINTS, [/^unknown database/, 'A server keeps no ATTACH, so there are no schemas.']] as const;

/** Whether an error of a server's client leaves it open what the server has done. */
export function isCutOff(error: unknown): boolean {
  const { name = '', code = '' } = error as { name?: string; code?: string };
  // The client passes on what `fetch` throws, which each runtime words in its own way.
  return name.startsWith('Libsql') ? LOST.test(code) : !(error instanceof RangeError || error instanceof MalformedSql);
}

/** What an error of the client means. */
export function classify(error: unknown, isFile: boolean): Diagnosis {
  const { message = String(error), code, extendedCode } = error as { [key: string]: string | undefined };
  const words = message.replace(/^([A-Z][A-Z_\d]+: |SQLite error: )+/, '');
  const diagnosis = classifyWords(words, extendedCode ?? code, isFile ? HINTS : SERVER_HINTS);
  const isLost = isFile
    ? code === 'CLIENT_CLOSED' || /^(ConnectionFailed|Unable to open connection)/.test(words)
    : isCutOff(error);
  return isLost ? { ...diagnosis, kind: 'connection' } : diagnosis;
}
