// Flat polygons and lines with a depth buffer. Points are [x, y, depth] in pixels, and nearer is smaller.
class Raster {
  constructor(width, height) {
    Object.assign(this, { width, height, image: new ImageData(width, height) });
    this.depths = new Float32Array(width * height);
    this.owners = new Int32Array(width * height);
  }

  clear() {
    this.image.data.fill(255);
    this.depths.fill(Infinity);
    this.owners.fill(-1);
  }

  // Fills by the even-odd rule, so that outlines may be concave or have holes. What is translucent hides nothing.
  polygon(rings, [nx, ny, nz], [red, green, blue], opacity, owner, setback) {
    const { width, height, depths, owners } = this, pixels = this.image.data, origin = rings[0][0];
    const perX = -nx / nz, perY = -ny / nz, ys = rings[0].map((point) => point[1]);
    const last = Math.min(height - 1, Math.max(...ys));
    for (let y = Math.max(0, Math.ceil(Math.min(...ys))); y <= last; y++) {
      const crossings = [];
      for (const ring of rings) {
        for (let k = 0, a = ring[ring.length - 1]; k < ring.length; a = ring[k++]) {
          const b = ring[k];
          if (a[1] <= y !== b[1] <= y) crossings.push(a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]));
        }
      }
      crossings.sort((a, b) => a - b);
      const atZero = origin[2] + setback + perY * (y - origin[1]) - perX * origin[0];
      for (let k = 0; k < crossings.length; k += 2) {
        const end = Math.min(width, crossings[k + 1]);
        for (let x = Math.max(0, Math.ceil(crossings[k])); x < end; x++) {
          const at = y * width + x, depth = atZero + perX * x;
          if (depth >= depths[at]) continue;
          pixels[4 * at] += opacity * (red - pixels[4 * at]);
          pixels[4 * at + 1] += opacity * (green - pixels[4 * at + 1]);
          pixels[4 * at + 2] += opacity * (blue - pixels[4 * at + 2]);
          if (opacity === 1) depths[at] = depth;
          if (opacity === 1 || owners[at] < 0) owners[at] = owner;
        }
      }
    }
  }

  line(a, b, [red, green, blue]) {
    const { width, height, depths } = this, pixels = this.image.data;
    const count = Math.ceil(Math.max(Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1]), 1));
    for (let k = 0; k <= count; k++) {
      const t = k / count, x = Math.round(a[0] + t * (b[0] - a[0])), y = Math.round(a[1] + t * (b[1] - a[1]));
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const at = y * width + x;
      // The margin keeps an edge in front of its own faces.
      if (a[2] + t * (b[2] - a[2]) - 3 >= depths[at]) continue;
      pixels[4 * at] = red;
      pixels[4 * at + 1] = green;
      pixels[4 * at + 2] = blue;
    }
  }
}

// Newell's unit normal, which also serves a face that the deformation has warped.
function normalOf(ring) {
  let x = 0, y = 0, z = 0;
  for (let k = 0, a = ring[ring.length - 1]; k < ring.length; a = ring[k++]) {
    const b = ring[k];
    x += (a[1] - b[1]) * (a[2] + b[2]);
    y += (a[2] - b[2]) * (a[0] + b[0]);
    z += (a[0] - b[0]) * (a[1] + b[1]);
  }
  const length = Math.hypot(x, y, z) || 1;
  return [x / length, y / length, z / length];
}

// A loft's faces, as rings of its corners' indices that run anticlockwise seen from outside.
function facesOf({ counts, corners }) {
  let count = 0;
  const loops = counts.map((length) => Array.from({ length }, () => count++)), last = corners.length - count;
  const faces = [loops.map((loop) => [...loop].reverse()), loops.map((loop) => loop.map((k) => k + last))];
  for (let low = 0; low < last; low += count) {
    for (const loop of loops) {
      loop.forEach((a, k) => {
        const b = loop[(k + 1) % loop.length];
        faces.push([[low + a, low + b, low + count + b, low + count + a]]);
      });
    }
  }
  return faces;
}
