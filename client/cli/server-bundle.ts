interface ServerBundle {
  runServerCommand(argv: string[]): Promise<number>;
}

/** Runs `serve` or `admin` in this process, and ends it with the command's exit code. */
export async function runServerHere(argv: string[]): Promise<never> {
  // A path in dist/, computed so that no server code can be bundled into the client.
  const server: ServerBundle = await import(new URL('../server/main.js', import.meta.url).href);
  const code = await server.runServerCommand(argv);
  const unsent = [process.stdout, process.stderr].filter((stream) => stream.writableLength > 0);
  await Promise.all(unsent.map((stream) => new Promise((done) => stream.write('', done))));
  process.exit(code);
}
