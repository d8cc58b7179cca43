/** What the SQL depends on. */
export interface Server {
  readonly isMariadb: boolean;
  /** Whether it is MySQL of at least the first version, or MariaDB of at least the second. `false` is for none. */
  since(mysql: string | false, mariadb: string | false): boolean;
  /** Whether a backslash in a string escapes the next character. */
  readonly backslashEscapes: boolean;
  /** Whether tables hold all of Unicode without saying so. */
  readonly defaultsToUnicode: boolean;
}

/** The LIMIT that stands for none. */
export const ALL_ROWS = '18446744073709551615';
