PARAM(share, 0.5)
ivec2 texelOf(ivec2 p) { return p / SCALE; }
