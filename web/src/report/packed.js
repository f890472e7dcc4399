// Reads the compact forms that PageJson.Packed and FeatureShades write.

const LEVELS = 128;
const ARRAYS_BY_WIDTH = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export const unpack = ({ width, bytes }) => new ARRAYS_BY_WIDTH[width](bytesOf(bytes).buffer);

/** A feature's value on each of the directory's vertices. */
export function unpackShades({ levels, most, exact }, count) {
  const values = new Float32Array(count);
  let at = 0;
  for (const byte of bytesOf(levels)) {
    const level = byte - LEVELS + 1;
    if (level <= 0) at += byte + 1;
    else values[at++] = exact ? level : most * (level / LEVELS) ** 2;
  }
  return values;
}
