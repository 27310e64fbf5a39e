/** The error that `action` throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** The text that an error's caret marks. */
export function marked({ excerpt }) {
  return excerpt.text.slice(excerpt.start, excerpt.end);
}
