/** A page cannot watch its heap as the command does, and a tab that fills it is lost with all that was typed. */
export const MOST_BYTES = 16 * 2 ** 20;

/** Indentation makes a document larger, and deep nesting can do so hundreds of times over. */
export const MOST_EXPANDED_BYTES = 4 * MOST_BYTES;

export const TOO_LARGE = 'This is too large for the page, which takes 16 MiB, or 64 once expanded. Use the command.';
