// Refused at line 2: halfres sets DEPTH_THRESHOLD after the preprocessor
#define DEPTH_THRESHOLD 0.1
float upsample(int2 p) { return 0.0; }
