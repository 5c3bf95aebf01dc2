// Labels versions A, B, … Z, AA, AB. Choose it with the setting version.numeration.adapter.

/**
 * @param {number} count
 * @returns {string}
 */
const letters = (count) =>
  (count < 26 ? '' : letters(Math.floor(count / 26) - 1)) + String.fromCharCode(65 + (count % 26));

/** @type {import('chancery/plugin').VersionNumberingPlugin} */
export default {
  kind: 'version-numbering',
  name: 'example-version-numbering',
  first: 'A',

  next({ taken }) {
    let count = taken.length;
    while (taken.includes(letters(count))) count++;
    return letters(count);
  },
};
