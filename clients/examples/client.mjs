// A tm16d client to copy, for Node.js 18 or later. It counts key presses over HTTP, and shows the
// count. It needs a display with keys, such as an LED&KEY. On any other, the count stays 0.
// Usage: TM16D_TOKEN=TOKEN node client.mjs [URL]

// The daemon sends a heartbeat every 15 seconds, so a longer silence is a dead connection.
const SILENCE_SECONDS = 40;
const REPLY_SECONDS = 10;
const RETRY_SECONDS = 1;

/** @typedef {{event: string, key?: string, display?: string, time?: number}} DaemonEvent */

/** Trying again would not help, as with a wrong token. */
class Refused extends Error {}

class Client {
  #url;
  /** @type {Record<string, string>} */
  #headers;
  #isAway = false;

  /** @param {string} url */
  constructor(url, token = "") {
    if (!/^https?:\/\//.test(url)) {
      throw new Refused(`the URL must start with http:// or https://, and ${url} does not`);
    }
    if (/[^ -~]/.test(token)) throw new Refused("the token must be one line of ASCII");
    try {
      this.#url = new URL(url).href.replace(/\/*(#.*)?$/, ""); // The web page adds a #.
    } catch {
      throw new Refused(`${url} is not a valid URL`);
    }
    this.#headers = token ? { Authorization: `Bearer ${token}` } : {};
  }

  /**
   * Shows text, and waits for the daemon if it is away. Sending it twice does no harm.
   * @param {string} text
   * @param {Record<string, string | number | boolean>} [options]
   */
  async show(text, options) {
    const body = JSON.stringify({ text, ...options });
    for (;;) {
      const connection = new AbortController();
      try {
        const reply = await this.#open("/v1/text", { "Content-Type": "application/json" },
          { method: "POST", body, signal: connection.signal });
        for (const warning of (await inTime(reply.json())).warnings ?? []) console.error(warning);
        return;
      } catch (error) {
        connection.abort();
        await this.#wait(error);
      }
    }
  }

  /**
   * Yields each press once, for ever. Each connection starts with a "connected" event.
   * @returns {AsyncGenerator<DaemonEvent>}
   */
  async *presses() {
    /** @type {Record<string, string>} */
    const resume = {};
    for (;;) {
      const connection = new AbortController();
      try {
        const stream = await this.#open("/v1/events?actions=press", resume,
          { signal: connection.signal });
        for await (const { id, data } of readMessages(stream)) {
          resume["Last-Event-ID"] = id;
          yield data ? JSON.parse(data) : { event: "connected" };
        }
        await this.#wait("the stream has ended");
      } catch (error) {
        await this.#wait(error);
      } finally {
        connection.abort();
      }
    }
  }

  /**
   * @param {string} path
   * @param {Record<string, string>} headers
   * @param {RequestInit} options
   */
  async #open(path, headers, options) {
    const reply = await inTime(
      fetch(this.#url + path, { ...options, headers: { ...this.#headers, ...headers } }));
    // A busy daemon, or a proxy without one, may recover.
    if (reply.status >= 500) throw new Error(`status ${reply.status}`);
    if (!reply.ok) {
      const cause = (await inTime(reply.json()).catch(() => null))?.error?.message;
      throw new Refused(`${this.#url} answers ${reply.status}: ${cause ?? reply.statusText}`);
    }
    this.#isAway = false;
    return reply;
  }

  /** @param {unknown} error */
  async #wait(error) {
    if (error instanceof Refused) throw error;
    const cause = error instanceof Error ? error.cause ?? error.message : error;
    if (!this.#isAway) console.error(`no connection to ${this.#url}: ${cause}; trying again`);
    this.#isAway = true;
    await new Promise((resolve) => setTimeout(resolve, RETRY_SECONDS * 1000));
  }
}

/**
 * Gives up on a promise that takes too long.
 * @template T
 * @param {Promise<T>} promise
 * @returns {Promise<T>}
 */
function inTime(promise, seconds = REPLY_SECONDS) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("timed out")), seconds * 1000);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/**
 * Yields server-sent events. One that is cut short is left out, so it is asked for again.
 * @param {Response} stream
 * @returns {AsyncGenerator<{id: string, data?: string}>}
 */
async function* readMessages(stream) {
  if (!stream.body) return;
  const reader = stream.body.getReader();
  const decoder = new TextDecoder();
  let rest = "";
  for (;;) {
    const { done, value } = await inTime(reader.read(), SILENCE_SECONDS);
    if (done) return;
    const messages = (rest + decoder.decode(value, { stream: true })).split("\n\n");
    rest = messages.pop() ?? "";
    for (const message of messages) {
      const id = /^id: (.*)/m.exec(message)?.[1]; // A heartbeat has none.
      if (id) yield { id, data: /^data: ([^\n]*)/m.exec(message)?.[1] };
    }
  }
}

async function main(url = "http://127.0.0.1:8016") {
  const client = new Client(url, process.env.TM16D_TOKEN?.trim());
  let count = 0;
  for await (const event of client.presses()) {
    if (event.event === "gap") {
      console.error("presses may have been missed, as when tm16d restarts");
    } else if (event.event === "key") {
      count += 1;
      console.log(event.key, event.display);
    }
    // The priority covers a status panel, and the ttl uncovers it again.
    await client.show(String(count), { screen: "presses", priority: 10, ttl: 30 });
  }
}

main(process.argv[2]).catch((error) => {
  console.error(error instanceof Refused ? error.message : error);
  process.exit(1);
});
