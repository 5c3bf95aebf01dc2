// A strict manager: to get at an item, a user must also be able to read every folder above it.
// Choose it with the setting security.access.manager.

/** @type {import('chancery/plugin').AccessManagerPlugin} */
export default {
  kind: 'access-manager',
  name: 'example-access-manager',

  rights({ user, chain }) {
    /** @type {import('chancery/plugin').Right[]} */
    let held = [];
    for (const { inherit, grants } of chain.toReversed()) {
      const own = grants.filter((grant) => (grant.role ? user.roles.includes(grant.role) : grant.user === user.name));
      held = [...(inherit ? held : []), ...own.flatMap(({ allow }) => allow)];
      if (!held.includes('read')) return [];
    }
    return held;
  },
};
