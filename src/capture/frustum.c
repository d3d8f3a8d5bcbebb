#include "capture/frustum.h"

static bool is_perspective(double m[4][4]) {
    double zeros = fabs(m[0][1]) + fabs(m[0][3]) + fabs(m[1][0]) + fabs(m[1][3]) + fabs(m[2][0]) +
                   fabs(m[2][1]) + fabs(m[3][0]) + fabs(m[3][1]) + fabs(m[3][3]);
    return zeros < 1e-5 && fabs(fabs(m[3][2]) - 1) < 1e-5 && fabs(m[0][0]) > 0.01 &&
           fabs(m[1][1]) > 0.01 && fabs(m[2][3]) > 0 && isfinite(m[0][2] + m[1][2] + m[2][2]);
}

static void transpose(double m[4][4]) {
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < row; column++) {
            double kept = m[row][column];
            m[row][column] = m[column][row];
            m[column][row] = kept;
        }
}

// With three significant digits at most, as people choose a near plane.
static bool is_round(double value) {
    double digits = value / pow(10, floor(log10(value)) - 2);
    return fabs(digits - round(digits)) < 2e-6 * digits;
}

// At a distance d, clip z over w is offset + factor / d. It runs from 0 or from -1 up to 1, and the
// matrix does not say which. The two readings put the near plane about a factor of two apart, so
// where both are plausible, one is taken only if it alone is a round number.
static void take_planes(double offset, double factor, Camera *camera) {
    double nears[2], fars[2];
    bool plausible[2];
    for (int i = 0; i < 2; i++) {
        double at_low_end = (-i - offset) / factor, at_one = (1 - offset) / factor;
        double nearest = fmax(at_low_end, at_one), farthest = fmin(at_low_end, at_one);
        nears[i] = 1 / nearest;
        fars[i] = farthest > 1e-7 * nearest ? 1 / farthest : INFINITY;
        plausible[i] = nearest > 0 && farthest > -1e-4 * nearest;
    }
    bool by_roundness = plausible[0] && plausible[1] && factor < 0;
    int range = by_roundness ? is_round(nears[1]) : !plausible[0];
    if (!isnan(camera->near))
        range = fabs(nears[1] - camera->near) < fabs(nears[0] - camera->near);
    else if (by_roundness ? is_round(nears[0]) != is_round(nears[1]) : plausible[range])
        camera->near = nears[range];
    if (isnan(camera->far) && plausible[range])
        camera->far = fars[range];
}

bool frustum_take(double matrix[4][4], Camera *camera) {
    if (!is_perspective(matrix))
        transpose(matrix);
    if (!is_perspective(matrix))
        return false;
    double forward = matrix[3][2]; // view z times this is the distance
    if (isnan(camera->fov))
        camera->fov = atan(1 / fabs(matrix[1][1])) * 360 / M_PI;
    camera->aspect = fabs(matrix[1][1] / matrix[0][0]);
    camera->centre_x = matrix[0][2] * forward;
    // Vulkan's matrices negate y, since its clip space has y down.
    camera->centre_y = matrix[1][2] * forward * copysign(1, matrix[1][1]);
    take_planes(matrix[2][2] * forward, matrix[2][3], camera);
    return true;
}

bool frustum_suits(const Camera *camera, Window frame) {
    return fabs(camera->aspect * frame.height / frame.width - 1) <= 0.03;
}

void frustum_crop(Camera *camera, Window whole, Window part) {
    double axis_x = (1 + camera->centre_x) * whole.width / 2 - part.x;
    double axis_y = (1 - camera->centre_y) * whole.height / 2 - part.y;
    camera->fov = atan(tan(camera->fov * M_PI / 360) * part.height / whole.height) * 360 / M_PI;
    camera->aspect = (double)part.width / part.height;
    camera->centre_x = 2 * axis_x / part.width - 1;
    camera->centre_y = 1 - 2 * axis_y / part.height;
}
