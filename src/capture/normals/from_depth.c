#include "capture/normals/from_depth.h"

enum { LONGEST_BASELINE = 16 };

DepthView depth_view_guessed(const Plane *keys, KeyRounding rounding) {
    return (DepthView){keys, {.focal = (float)keys->height, .inverse_span = 1}, rounding};
}

float depth_view_inverse_z(const DepthView *view, int x, int y) {
    if (x < 0 || y < 0 || x >= view->keys->width || y >= view->keys->height)
        return NAN;
    float key = plane_row(view->keys, y)[x];
    if (key_is_sky(key))
        return NAN;
    if (view->projection.pixel_size > 0)
        return key;
    return key > 0 ? 1 / key : view->projection.inverse_far - key * view->projection.inverse_span;
}

// The slope of 1/z along (dx, dy), from the sides on which three pixels lie on a line. Coarse depth
// takes a longer baseline, shortened where that would cross an edge. False if no side is straight.
static bool slope_along(const DepthView *view, int x, int y, int dx, int dy, float *slope) {
    float key = fabsf(plane_row(view->keys, y)[x]), q = depth_view_inverse_z(view, x, y);
    float rounding = view->rounding.relative + view->rounding.absolute / key;
    int baseline = 1 + (int)fminf(8 * rounding * view->projection.focal, LONGEST_BASELINE - 1);
    for (;; baseline /= 2) {
        float slopes[2], bends[2], tolerance = q * (2 * rounding + 1e-4F);
        for (int side = 0; side < 2; side++) {
            int step = side ? baseline : -baseline;
            float near = depth_view_inverse_z(view, x + dx * step, y + dy * step);
            float far = depth_view_inverse_z(view, x + 2 * dx * step, y + 2 * dy * step);
            slopes[side] = (near - q) / (float)step;
            // With one neighbour alone, the gentler side is the likelier.
            bends[side] = isnan(near)  ? INFINITY
                          : isnan(far) ? q + fabsf(near - q)
                                       : fabsf(q - 2 * near + far);
        }
        int better = bends[1] < bends[0];
        bool straight = bends[better] <= tolerance;
        bool both = bends[!better] <= tolerance &&
                    fabsf(slopes[0] - slopes[1]) * (float)baseline <= tolerance;
        *slope = both ? (slopes[0] + slopes[1]) / 2 : isinf(bends[better]) ? 0 : slopes[better];
        if (straight || baseline == 1)
            return straight;
    }
}

bool normal_from_depth(const DepthView *view, int x, int y, Vector *normal) {
    const Projection *projection = &view->projection;
    float along_x = 0, along_y = 0, q = depth_view_inverse_z(view, x, y);
    bool flat_x = slope_along(view, x, y, 1, 0, &along_x);
    bool flat_y = slope_along(view, x, y, 0, 1, &along_y);
    if (projection->pixel_size > 0) {
        *normal = normalised((Vector){along_x, -along_y, projection->pixel_size});
        return flat_x && flat_y;
    }
    float right = (float)(2 * x + 1 - view->keys->width) / 2 - projection->centre_x;
    float down = (float)(2 * y + 1 - view->keys->height) / 2 - projection->centre_y;
    along_x /= q, along_y /= q;
    *normal = normalised((Vector){-along_x * projection->focal, along_y * projection->focal,
                                  1 - along_x * right - along_y * down});
    return flat_x && flat_y;
}
