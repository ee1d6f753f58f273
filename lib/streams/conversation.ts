import { Buffer } from "node:buffer";
import type { ComponentChildren } from "preact";
import { Refusal } from "../commands/effects.ts";
import { parseWith } from "../context/complaints.ts";
import { scope } from "../context/scope.ts";
import { assertJsonDepth } from "../page/limits.ts";
import { finish } from "./finish.ts";
import type { HeldRequest } from "./held_request.ts";
import { WHEN_REVOKED } from "./revocation.ts";
import type { SocketClient, SocketOptions } from "./socket.ts";

const MAX_MESSAGE_BYTES = 64 * 1024;
/** Messages a second. */
const MAX_RATE = 50;
/** Messages at once, and messages that wait for their handler. It is as many as htmx keeps while it is offline. */
const MAX_BURST = 100;
const MAX_UNSENT_BYTES = 1024 * 1024;
const MAX_WAITING_SENDS = 1_000;
/** A WebSocket has no event for when its buffer has room. */
const DRAIN_INTERVAL = 50;

/** A close code and its reason. htmx connects again after 1011, 1012 and 1013. */
type Ending = readonly [code: number, reason: string];
const ENDINGS = {
  closed: [1000, ""],
  unreadable: [1003, "Send a JSON object as text, nested no deeper than maxInputDepth."],
  failed: [1011, "Something went wrong on the server."],
  stopping: [1012, "The server is stopping."],
  revoked: [1012, "The sign-in has ended or changed."],
  tooLarge: [1009, `A message is too large. The limit is ${MAX_MESSAGE_BYTES} bytes.`],
  tooFast: [1013, `Too many messages. The limit is ${MAX_RATE} a second, and ${MAX_BURST} at once.`],
  tooSlow: [1013, `More than ${MAX_WAITING_SENDS} messages were waiting to be sent.`],
} as const satisfies Record<string, Ending>;

/** One WebSocket, from its opening to its `close` handler. */
export class Conversation<Input> {
  #runtime = scope().runtime;
  #socket: WebSocket;
  #request: HeldRequest;
  #options: SocketOptions<Input>;
  #ended = new AbortController();
  #client: SocketClient = {
    send: (content) => this.#send(content),
    close: () => {
      this.#sending.then(() => this.#end(ENDINGS.closed));
    },
    signal: this.#ended.signal,
  };
  #handling: Promise<unknown> = Promise.resolve();
  #sending: Promise<void> = Promise.resolve();
  #waitingMessages = 0;
  #waitingSends = 0;
  #allowance = { messages: MAX_BURST, time: Date.now() };
  #hasConnected = false;
  /** False once the messages that still wait must not be handled. */
  #isAllowed = true;

  constructor(socket: WebSocket, request: HeldRequest, options: SocketOptions<Input>) {
    this.#socket = socket;
    this.#request = request;
    this.#options = options;
    socket.onopen = () => this.#open();
    socket.onmessage = ({ data }) => request.run(() => this.#receive(data));
    socket.onclose = socket.onerror = () => this.#end(ENDINGS.closed);
  }

  #open(): void {
    const { stopping } = this.#runtime;
    const { signal } = this.#ended;
    if (stopping.signal.aborted) return this.#end(ENDINGS.stopping);
    stopping.signal.addEventListener("abort", () => this.#end(ENDINGS.stopping), { signal });
    const shutOut = (ending: Ending): void => {
      this.#isAllowed = false;
      this.#end(ending);
    };
    this.#handle(async () => {
      try {
        await this.#request.begin();
        await WHEN_REVOKED.find()?.(() => shutOut(ENDINGS.revoked), signal);
        if (!this.#isAllowed) return;
        this.#hasConnected = true;
        await this.#options.connect?.(this.#client);
      } catch (error) {
        shutOut(ENDINGS.failed);
        throw error;
      }
    });
  }

  #receive(data: unknown): void {
    if (this.#ended.signal.aborted) return;
    if (typeof data !== "string") return this.#end(ENDINGS.unreadable);
    if (Buffer.byteLength(data) > MAX_MESSAGE_BYTES) return this.#end(ENDINGS.tooLarge);
    if (!this.#isWithinRate() || this.#waitingMessages >= MAX_BURST) return this.#end(ENDINGS.tooFast);
    const values = valuesOf(data);
    if (!values) return this.#end(ENDINGS.unreadable);

    this.#waitingMessages++;
    this.#handle(async () => {
      this.#waitingMessages--;
      if (!this.#isAllowed) return;
      const { input } = this.#options;
      try {
        const parsed = input ? await parseWith(input, values, (reason) => new Refusal(reason)) : values as Input;
        await this.#options.message?.(this.#client, parsed);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        await this.#options.refused?.(this.#client, error.message);
      }
    });
  }

  #isWithinRate(): boolean {
    const { messages, time } = this.#allowance;
    const now = Date.now();
    const left = Math.min(MAX_BURST, messages + Math.max(0, now - time) * MAX_RATE / 1000) - 1;
    this.#allowance = { messages: left, time: now };
    return left >= 0;
  }

  #handle(handler: () => unknown): void {
    this.#handling = this.#handling.then(() => this.#request.run(handler)).catch((error) => this.#report(error));
  }

  #send(content: ComponentChildren): Promise<void> {
    const { signal } = this.#ended;
    if (this.#waitingSends >= MAX_WAITING_SENDS) this.#end(ENDINGS.tooSlow);
    // A loop that sends and never looks at the signal must still let the rest of the server run.
    if (signal.aborted) return pause();
    this.#waitingSends++;
    return this.#sending = this.#sending
      .then(async () => {
        while (!signal.aborted && this.#socket.bufferedAmount > MAX_UNSENT_BYTES) await pause();
        if (signal.aborted) return;
        // Bare HTML that reads as JSON, such as a number, would not be swapped in.
        const message = JSON.stringify({ content: await this.#request.render(content) });
        if (this.#socket.readyState === WebSocket.OPEN) this.#socket.send(message);
      })
      .catch((error) => this.#report(error))
      .finally(() => this.#waitingSends--);
  }

  #end([code, reason]: Ending): void {
    if (this.#ended.signal.aborted) return;
    this.#ended.abort();
    if (this.#socket.readyState === WebSocket.OPEN) this.#socket.close(code, reason);
    this.#handle(() => this.#hasConnected && this.#options.close?.(this.#client));
    finish(this.#runtime, Promise.all([this.#handling, this.#sending]));
  }

  #report(error: unknown): void {
    this.#request.report(error, this.#ended.signal);
  }
}

/** What a message holds, less the `headers` that htmx adds. Nothing if it is not a JSON object. */
function valuesOf(text: string): Record<string, unknown> | undefined {
  if (!text.trimStart().startsWith("{")) return undefined;
  try {
    assertJsonDepth(text);
    const { headers: _, ...values } = JSON.parse(text);
    return values;
  } catch {
    return undefined;
  }
}

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, DRAIN_INTERVAL));
}
