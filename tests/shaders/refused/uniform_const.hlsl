// Refused at line 3: put static before 'kGain'
static const float kBias = 0.1;
const float kGain = 0.9;
float upsample(int2 p) { return kGain + kBias; }
