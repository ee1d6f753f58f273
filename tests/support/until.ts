const DEADLINE = 20_000;

/** Tries `check` until it neither throws nor gives false. */
export async function until(check, deadline = DEADLINE) {
  const end = performance.now() + deadline;
  while (true) {
    try {
      const result = await check();
      if (result !== false) return result;
      throw new Error(`Still false: ${check}`);
    } catch (error) {
      if (performance.now() > end) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
}
