import type { RunOptions } from '../../contracts/executor.js';
import { ArgumentError, DatabaseError } from '../../errors.js';
import { checkDuration } from '../options.js';

export type Timer = ReturnType<typeof setTimeout> | undefined;

/** Timers fire at once past this delay. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** A timer; none for a delay too long to matter. With `background` it does not keep the process alive. */
export function startTimer(ms: number, fire: () => void, background = false): Timer {
  if (ms > LONGEST_DELAY) return undefined;
  const timer = setTimeout(fire, ms);
  // In a browser a timer is a number.
  if (background) timer.unref?.();
  return timer;
}

/** The `signal` and `timeoutMs` of one call. */
export class Deadline {
  /** Called once when it passes. Each stage of the call puts its own reaction here. */
  onPass: (() => void) | undefined = undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #timeoutMs: number;
  readonly #endsAt: number;
  readonly #timer: Timer;
  #fired = false;
  readonly #fire = (): void => {
    this.#fired = true;
    this.dispose();
    this.onPass?.();
  };

  constructor({ signal, timeoutMs = Number.POSITIVE_INFINITY }: RunOptions) {
    if (signal !== undefined && typeof signal?.addEventListener !== 'function')
      throw new ArgumentError('`signal` takes an AbortSignal, such as controller.signal.');
    this.#signal = signal;
    this.#timeoutMs = checkDuration(timeoutMs, 'timeoutMs');
    this.#endsAt = performance.now() + timeoutMs;
    this.#timer = startTimer(timeoutMs, this.#fire);
    signal?.addEventListener('abort', this.#fire);
  }

  /** The clock is read too, since an embedded database gives a timer no turn. */
  get passed(): boolean {
    return this.#fired || this.#signal?.aborted === true || performance.now() >= this.#endsAt;
  }

  error(sql?: string): DatabaseError {
    const aborted = this.#signal?.aborted === true;
    const message = aborted
      ? 'The statement was cancelled by its signal.'
      : `The statement was cancelled after its timeoutMs of ${this.#timeoutMs}.`;
    return new DatabaseError(message, { kind: 'cancelled', sql, cause: aborted ? this.#signal?.reason : undefined });
  }

  check(sql?: string): void {
    if (this.passed) throw this.error(sql);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#signal?.removeEventListener('abort', this.#fire);
  }
}

/** The deadline that a call's options ask for, if any. */
export function deadlineOf(options: RunOptions | undefined): Deadline | undefined {
  return options?.signal !== undefined || options?.timeoutMs !== undefined ? new Deadline(options) : undefined;
}
