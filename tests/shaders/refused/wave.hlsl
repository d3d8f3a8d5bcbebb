// Refused at line 2: WaveActiveSum depends on how threads are grouped
float upsample(int2 p) { return WaveActiveSum(lowSignal(p)); }
