// What the daemon sends, as docs/api.md describes it. Only the type checker reads this file.

/** What a panel shows. */
interface Look {
  segments: number[];
  colon?: boolean;
  leds?: Record<string, boolean>;
  blinking?: string[];
  brightness: number;
  on: boolean;
}

interface ScreenState {
  name: string;
  op: string;
  priority: number;
  text?: string;
  ttl?: number;
  stale?: boolean;
}

interface State extends Look {
  name: string;
  chip: string;
  kind: "7-segment" | "14-segment" | "matrix";
  digits: number;
  rows?: number;
  colon_after?: number;
  text: string;
  online: boolean;
  fault?: string;
  warnings?: string[];
  screen: string | null;
  screens: ScreenState[];
  sim?: Look;
}

interface KeyEvent {
  event: "key";
  time: number;
  display: string;
  key: string;
  action: string;
}

type DaemonEvent = KeyEvent | ({ event: "state" } & State) | { event: "gap" };

interface SendOptions {
  /** Its curl command is listed under the last one. */
  continues?: boolean;
  /** It does not wait for the answers to earlier requests. */
  atOnce?: boolean;
}

/** Runs an operation on one display, and resolves when that has succeeded or failed. */
type Send = (op: string, args: object, options?: SendOptions) => Promise<void>;
