// A group's pixels share their taps, so it prepares each texel once, in shared memory. The tile is
// the texels under the group, and so many more on every side.
const int hr_REACH = {{reach}};
const int hr_TILE_WIDTH = {{group_width}} / SCALE + 2 * hr_REACH;
const int hr_TILE_HEIGHT = {{group_height}} / SCALE + 2 * hr_REACH;
const int hr_TILE_TEXELS = hr_TILE_WIDTH * hr_TILE_HEIGHT;
{{global}}ivec2 hr_tileCorner; // main sets it

int hr_indexInTile(ivec2 texel) {
    ivec2 offset = texel - hr_tileCorner;
    return offset.y * hr_TILE_WIDTH + offset.x;
}

ivec2 hr_texelOfTile(int index) {
    uvec2 offset = uvec2(uint(index) % uint(hr_TILE_WIDTH), uint(index) / uint(hr_TILE_WIDTH));
    return hr_inLow(hr_tileCorner + ivec2(offset));
}

