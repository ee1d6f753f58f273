export function handler() {
  throw new Error("No luck", { cause: { authorization: "Bearer hunter2" } });
}
