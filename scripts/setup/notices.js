/** A failure that the user can act on, shown without a stack trace. */
export class SetupError extends Error {}

/**
 * Standard output is kept for data, which may be piped.
 * @param {string} message
 */
export function notify(message) {
  process.stderr.write(`jumptrace: ${message}\n`);
}

/**
 * Runs a script's body and makes its result the exit code.
 * @param {() => Promise<number>} body
 */
export async function exitWith(body) {
  // process.exit() would cut off output that a pipe has not taken yet.
  try {
    process.exitCode = await body();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    notify(error.message);
    process.exitCode = 1;
  }
}
