// What the daemon sends, as docs/api.md describes it. Only the type checker reads this file.

interface Picture {
  segments: number[];
  colon?: boolean;
}

/** What a panel shows. */
interface Look extends Picture {
  leds?: Record<string, boolean>;
  blinking?: string[];
  brightness: number;
  on: boolean;
}

/** What a source last gave, or why it gives nothing. */
interface Reading {
  source?: string;
  value?: string;
  fault?: string;
}

interface ScreenState extends Reading {
  name: string;
  op: string;
  priority: number;
  configured?: boolean;
  label?: string;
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
  led_sources?: Record<string, Reading>;
  passing_sources?: Record<string, Reading>;
  restored?: string[];
  sim?: Look;
}

/** A state, with what `describe` adds. */
interface Display {
  state: State;
  keys: string[];
  wired: number[];
  rotate: number;
}

interface ScreenRequest {
  op: string;
  args: { screen: string; priority: number } & Record<string, unknown>;
}

interface Health {
  host: string;
  version: string;
}

interface KeyEvent {
  event: "key";
  time: number;
  display: string;
  key: string;
  action: string;
}

type DaemonEvent =
  | KeyEvent
  | ({ event: "state"; rewired?: boolean } & State)
  | { event: "gap" | "removed" };

interface SendOptions {
  /** Its curl command is listed under the last one. */
  continues?: boolean;
  /** It does not wait for the answers to earlier requests. */
  atOnce?: boolean;
}

/** Runs an operation on one display, and resolves to whether that has succeeded. */
type Send = (op: string, args: object, options?: SendOptions) => Promise<boolean>;
