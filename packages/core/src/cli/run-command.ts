import { parseArgs } from 'node:util';
import { ArgumentError } from '../errors.js';
import { check } from './commands/check.js';
import type { Command, Flags } from './commands/command.js';
import { diagramCommand } from './commands/diagram.js';
import { generate } from './commands/generate.js';
import { migrateCommand } from './commands/migrate.js';
import { pull } from './commands/pull.js';
import { status } from './commands/status.js';
import type { Context } from './context.js';

const COMMANDS: Readonly<Record<string, Command>> = {
  pull,
  generate,
  migrate: migrateCommand,
  status,
  check,
  diagram: diagramCommand,
};

const HELP_FLAG = { help: { type: 'boolean', short: 'h' } } as const;

const usageOf = ({ help }: Command): string => help.slice('Usage: '.length, help.indexOf('\n'));

function overview(): string {
  const commands = Object.values(COMMANDS);
  const summaries = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(10)} ${summary}`);
  return `Usage: ${commands.map(usageOf).join('\n       ')}\n\n${summaries.join('\n')}\n\nEach command has a --help of its own.\n`;
}

/** What other migration tools call our commands. */
const OTHER_NAMES: readonly (readonly [RegExp, string])[] = [
  [/\b(down|rollback|revert|undo)$/, 'migrate --to NAME, which undoes the migrations after NAME'],
  [/\b(up|latest|deploy|apply)$/, 'migrate'],
  [/\b(make|new|create|init)$/, 'generate NAME'],
  [/\b(introspect|codegen)$/, 'pull'],
];

function unknownCommand(name: string): ArgumentError {
  const ours = OTHER_NAMES.find(([theirs]) => theirs.test(name))?.[1];
  if (ours) return new ArgumentError(`There is no such command. Use pkg-sql ${ours}.`);
  return new ArgumentError(
    `${name ? 'There is no such command' : 'A command is missing'}. Use one of: pkg-sql ${Object.keys(COMMANDS).join(', ')}. See --help.`,
  );
}

/** Node's own message for an unknown option is about arguments that start with a dash. */
function checkFlags(args: string[], name: string, command: Command): void {
  for (const token of parseArgs({ args, options: command.flags, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(command.flags, token.name)) continue;
    throw new ArgumentError(
      `Unknown option '${token.rawName}'. Usage: ${usageOf(command)}. For the options, run pkg-sql ${name} --help.`,
    );
  }
}

/** Whatever in the arguments looks like a password, as written and decoded. */
function secretsIn(texts: readonly string[]): string[] {
  const written = texts.flatMap((text) => [/:\/\/[^:/]*:(.*)@/s.exec(text)?.[1], /password=([^&;]*)/i.exec(text)?.[1]]);
  return written.flatMap((secret) => (secret ? [secret, new URLSearchParams(`s=${secret}`).get('s') as string] : []));
}

/** Runs the command that the arguments name, and gives its exit status. */
export async function runCommand(args: string[], given: Context): Promise<number> {
  const secrets = secretsIn([...args, given.databaseUrl ?? '']);
  const note = (line: string): void => given.note(secrets.reduce((text, each) => text.replaceAll(each, '***'), line));
  let command: Command | undefined;
  try {
    // Flags may stand before the command, and only their types tell a value from its name.
    const everyFlag: Flags = Object.assign({}, HELP_FLAG, ...Object.values(COMMANDS).map(({ flags }) => flags));
    const { values: asked, positionals: words } = parseArgs({ args, options: everyFlag, strict: false });
    const [name = ''] = words;
    command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
    if (asked.help || name === 'help') {
      given.out(command?.help ?? overview());
      return 0;
    }
    if (command === undefined) throw unknownCommand(name);
    checkFlags(args, name, command);
    const { values, positionals } = parseArgs({ args, options: command.flags, allowPositionals: true });
    if (positionals.length > (command.takesArgument ? 2 : 1))
      throw new ArgumentError(`Too many arguments. Usage: ${usageOf(command)}`);
    await command.run(positionals[1], values, { ...given, note });
    return 0;
  } catch (error) {
    const { kind, message = String(error) } = error as Partial<Error> & { kind?: string };
    const isBrief = kind === 'connection' || command === pull;
    note(`pkg-sql: ${kind === 'connection' ? 'Cannot connect: ' : ''}${isBrief ? message.split('\n')[0] : message}`);
    return 1;
  }
}
