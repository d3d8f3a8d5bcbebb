// Weighted sums over samples at offsets d with values v, to which a plane is fitted.
struct Fit { float total, v, lowest, highest; vec2 d, dv; vec3 dd; };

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

// The plane at offset 0. `ridge` holds its slope back where the samples lie in a line, and
// `weakRidge` more so where none of them is good.
float fitted(Fit fit, float ridge, float weakRidge) {
    float share = 1.0 / fit.total, mean = fit.v * share;
    vec2 centre = fit.d * share, trend = fit.dv * share - centre * mean;
    vec3 spread = fit.dd * share - centre.xyx * centre.xyy;
    spread.xy += ridge + weakRidge * share;
    vec2 slope = (spread.yx * trend - spread.z * trend.yx) / (spread.x * spread.y - spread.z * spread.z);
    return clamp(mean - dot(slope, centre), fit.lowest, fit.highest);
}
