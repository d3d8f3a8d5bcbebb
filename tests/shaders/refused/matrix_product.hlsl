// Refused at line 5: multiplies these matrices element by element
float upsample(int2 p) {
    float2x2 m = {1, 2, 4, 5};
    return mul(m, m)[0][1] + determinant(
        m * m);
}
