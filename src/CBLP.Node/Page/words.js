// Small pieces of the page's sentences.

/** @param {number} count @param {string} one @param {string} [many] */
export const counted = (count, one, many = `${one}s`) => `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

/** @param {string} text */
export const capitalized = text => text.replace(/^./, first => first.toUpperCase());
