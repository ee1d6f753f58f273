// As little of HTTP/1.1 as a load needs. `fetch` would take more of the machine than the servers that it measures.

import { Buffer } from "node:buffer";

export interface Ask {
  path: string;
  headers?: Record<string, string>;
  /** Makes it a POST of a form. */
  body?: string;
}

export interface Answer {
  head: string;
  body: string;
}

const encoder = new TextEncoder();

/** A connection to a port of this machine that is kept alive, and asks one thing at a time. */
export class Connection implements Disposable {
  #socket: Deno.TcpConn;
  #host: string;
  #buffer = Buffer.alloc(256 * 1024);

  private constructor(socket: Deno.TcpConn, port: number) {
    this.#socket = socket;
    this.#host = `127.0.0.1:${port}`;
  }

  static async open(port: number): Promise<Connection> {
    const socket = await Deno.connect({ hostname: "127.0.0.1", port });
    socket.setNoDelay(true);
    return new Connection(socket, port);
  }

  /** Throws unless the answer is a 200. */
  async ask({ path, headers = {}, body }: Ask): Promise<Answer> {
    let text = `${body === undefined ? "GET" : "POST"} ${path} HTTP/1.1\r\nHost: ${this.#host}\r\n`;
    for (const name in headers) text += `${name}: ${headers[name]}\r\n`;
    if (body !== undefined) {
      text += `Origin: http://${this.#host}\r\nSec-Fetch-Site: same-origin\r\n` +
        `Content-Type: application/x-www-form-urlencoded\r\nContent-Length: ${body.length}\r\n`;
    }
    const bytes = encoder.encode(`${text}\r\n${body ?? ""}`);
    for (let sent = 0; sent < bytes.length;) sent += await this.#socket.write(bytes.subarray(sent));

    for (let filled = 0;;) {
      const count = await this.#socket.read(this.#buffer.subarray(filled));
      if (!count) throw new Error(`The answer to ${path} was cut off.`);
      const answer = parse(this.#buffer.toString("latin1", 0, filled += count));
      if (answer?.head.startsWith("HTTP/1.1 200")) return answer;
      if (answer) throw new Error(`${path} answered ${answer.head}\n${answer.body}`);
    }
  }

  [Symbol.dispose](): void {
    this.#socket.close();
  }
}

/** Nothing while the answer is incomplete. A chunked body keeps its chunks' sizes. */
function parse(text: string): Answer | undefined {
  const end = text.indexOf("\r\n\r\n");
  if (end < 0) return undefined;
  const [head, body] = [text.slice(0, end), text.slice(end + 4)];
  const length = /^content-length: (\d+)/im.exec(head)?.[1];
  const isWhole = length === undefined ? body.endsWith("\r\n0\r\n\r\n") : body.length >= Number(length);
  return isWhole ? { head, body } : undefined;
}
