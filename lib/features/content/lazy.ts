/** Gives a function that loads a module when it is first called, so that importing the entry loads no library. */
export function lazy<T>(load: () => Promise<T>): () => Promise<T> {
  let loaded: Promise<T> | undefined;
  return () => loaded ??= load();
}
