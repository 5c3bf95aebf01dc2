const PARENT_CHECK_MS = 500;

/** Resolves when the launcher should stop. Repeated signals change nothing: npm forwards the Ctrl-C that we get too. */
export function stopRequest(): Promise<undefined> {
  // A closed terminal or pipe must not end the launcher before it has stopped its servers.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

  return new Promise((resolve) => {
    const stop = (): void => resolve(undefined);
    for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, stop);
    process.channel?.unref();

    // npx signals only the shell that it runs us in, and that dies without passing the signal on.
    if (process.env.npm_lifecycle_event === 'npx' && process.env.npm_lifecycle_script?.includes('chancery')) {
      const parent = process.ppid;
      setInterval(() => process.ppid !== parent && stop(), PARENT_CHECK_MS).unref();
    }
  });
}
