// Its first pick reads picks, its repick looks too far, and its layers share a global.
int calls = 0;
float lowKey(ivec2 t) { return keyAt(t * SCALE); }
ivec2 pick(ivec2 t) { return lowPick(t) + (++calls & 1) * int(lowKey(t) > 5.0); }
ivec2 pickFar(ivec2 t) { return t * SCALE + (++calls & 1); }
ivec2 turn(ivec2 t) { return t * SCALE + SCALE - 1 - lowPick(t + ivec2(3, -2)) % SCALE; }
REPICK(turn, 1)
FAR_LAYER(pickFar)
