// Weighted sums over samples, to which a plane is fitted. A sample has an offset d and a value v.
struct Fit {
    float total;   // of the weights
    float v;
    float lowest;  // of the values
    float highest;
    vec2 d;
    vec2 dv;
    vec3 dd;       // xx, yy and xy
};

// Its range is inside out, so that the first sample sets both ends.
Fit emptyFit() {
    Fit fit = {0.0, 0.0, 1e38, -1e38, vec2(0.0, 0.0), vec2(0.0, 0.0), vec3(0.0, 0.0, 0.0)};
    return fit;
}

void addSample(inout Fit fit, float weight, vec2 offset, float value) {
    fit.total += weight;
    fit.v += weight * value;
    fit.d += weight * offset;
    fit.dv += weight * offset * value;
    fit.dd += weight * offset.xyx * offset.xyy;
    fit.lowest = min(fit.lowest, value);
    fit.highest = max(fit.highest, value);
}

// The least-squares plane's slope. `ridge` holds it back where the samples lie in a line, and
// `weakRidge` more so where none of them is good.
vec2 fittedSlope(Fit fit, float ridge, float weakRidge) {
    float share = 1.0 / fit.total;
    float mean = fit.v * share;
    vec2 centre = fit.d * share;

    // The covariances of offset with value, and of offset with itself.
    vec2 trend = fit.dv * share - centre * mean;
    vec3 spread = fit.dd * share - centre.xyx * centre.xyy;
    spread.xy += ridge + weakRidge * share;

    float area = spread.x * spread.y - spread.z * spread.z;
    return (spread.yx * trend - spread.z * trend.yx) / area;
}

// That plane at offset 0, kept within the samples' range.
float fitted(Fit fit, float ridge, float weakRidge) {
    float share = 1.0 / fit.total;
    vec2 slope = fittedSlope(fit, ridge, weakRidge);
    return clamp(fit.v * share - dot(slope, fit.d * share), fit.lowest, fit.highest);
}
