#define WRAP(value, period) ((value) % (period))
static const float kFolded = -5.5 % 2.0;

float upsample(int2 p) {
    int n = p.x - 100, known = -7;
    float x = n * 0.25, y = p.y * 0.125 - 3.0625;
    float sum = WRAP(n, 4) + n % -7 + (int2(n, 3) % 4).x + known % 4 + p.x % 3u;
    [unroll] for (int i = -2; i <= 2; i++)
        sum += (i % 2) * (i + 3) + fmod(i * 1.5, 2.0);
    known %= 1 + 2;
    sum += known + x % y + fmod(float2(x, y), 1.5).y + kFolded;
    return 0.5 + 0.01 * sum + sign(x) / 2 + sign(int2(n, 1)).x / 2.0;
}
