/** A request that never reaches its route, and so gets a status of its own instead of OpenKM's 500. */
export class WireRefusal extends Error {
  constructor(
    readonly status: 400 | 404 | 405 | 406 | 415,
    message: string,
  ) {
    super(message);
  }
}
