// Neighbouring pixels share their taps, so a group prepares each texel once, in shared memory. It
// covers a square of pixels twice as wide as its threads. Its tile is the texels under that square,
// and so many more on every side.
const int hr_REACH = {{reach}};
const int hr_GROUP_SIDE = {{group_side}};
const int hr_GROUP_THREADS = hr_GROUP_SIDE * hr_GROUP_SIDE;
const int hr_TILE_SIDE = 2 * hr_GROUP_SIDE / SCALE + 2 * hr_REACH;
const int hr_TILE_TEXELS = hr_TILE_SIDE * hr_TILE_SIDE;
{{global}}ivec2 hr_tileCorner = ivec2(0, 0); // main sets it

int hr_indexInTile(ivec2 texel) {
    ivec2 offset = texel - hr_tileCorner;
    return offset.y * hr_TILE_SIDE + offset.x;
}

ivec2 hr_texelOfTile(int index) {
    uvec2 offset = uvec2(uint(index) % uint(hr_TILE_SIDE), uint(index) / uint(hr_TILE_SIDE));
    return hr_inLow(hr_tileCorner + ivec2(offset));
}

