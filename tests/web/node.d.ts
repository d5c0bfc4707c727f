// All that the examples use of Node.js. A browser has the rest too, so tsc knows it.
declare const process: {
  argv: string[];
  env: Record<string, string | undefined>;
  exit(status: number): never;
};
