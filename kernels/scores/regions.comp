#version 450
// One word for each tile of 4x4 pixels, and a byte of it for each row: bits 0 to 3 mark the edge
// pixels, and bits 4 to 7 those that are not sky.
#include "common.glsl"

INPUT_QUADS(IN_KEYS, keyQuads);
OUTPUT(OUT_PLANES, uint, regions);

void main() {
    ivec2 tiles = (FULL_SIZE + 3) >> 2, tile = invocation();
    if (!inside(tile, tiles))
        return;
    float keys[6][6]; // the tile and a pixel around it
    [[unroll]] for (int j = 0; j < 6; j++) {
        int y = 4 * tile.y + j - 1;
        vec4 before = FETCH(keyQuads, quadIndex(tile.x - 1, y));
        vec4 own = FETCH(keyQuads, quadIndex(tile.x, y));
        vec4 after = FETCH(keyQuads, quadIndex(tile.x + 1, y));
        keys[j] = float[](tile.x > 0 ? before.w : own.x, own.x, own.y, own.z, own.w,
                          tile.x < tiles.x - 1 ? after.x : own.w);
    }
    uint bits = 0u;
    [[unroll]] for (int n = 0; n < 16; n++) {
        int x = n % 4, y = n / 4;
        float key = keys[y + 1][x + 1];
        uint edge = 0u;
        [[unroll]] for (int i = 0; i < 9; i++) {
            edge |= i == 4 ? 0u : uint(!keysMatch(key, keys[y + i / 3][x + i % 3]));
        }
        bits |= (edge | uint(!isSky(key)) << 4) << (8 * y + x);
    }
    regions[planeIndex(tile, tiles)] = bits;
}
