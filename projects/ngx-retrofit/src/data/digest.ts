/** 128 bits, from four multiplicative hashes. Web Crypto is asynchronous, and absent on http. */
export function digest(text: string): string {
  return [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f]
    .map((multiplier) => {
      let hash = multiplier;
      for (let place = 0; place < text.length; place++) {
        hash = Math.imul(hash ^ text.charCodeAt(place), multiplier);
        hash ^= hash >>> 15;
      }
      return (hash >>> 0).toString(16).padStart(8, '0');
    })
    .join('');
}
