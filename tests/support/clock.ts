/** Stops `Date.now` until it is disposed. Only `advance` moves it. */
export function stoppedClock() {
  const { now } = Date;
  let time = now();
  Date.now = () => time;
  return { advance: (milliseconds) => void (time += milliseconds), [Symbol.dispose]: () => void (Date.now = now) };
}
