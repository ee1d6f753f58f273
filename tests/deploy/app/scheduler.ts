// Keeps the handlers that the app gives to Deno.cron, so that a test need not wait for the minute.

export const handlers = [];

const { cron } = Deno;
const value = (name, schedule, handler) => (handlers.push(handler), cron(name, schedule, handler));
if (cron) Object.defineProperty(Deno, "cron", { value });
