#include "capture/normals/view_normals.h"

#include <float.h>
#include <string.h>

enum { SAMPLES_A_SIDE = 64, LONGEST_BASELINE = 16 };

typedef struct {
    const Plane *keys;
    Projection projection;
    KeyRounding rounding;
} DepthView;

KeyRounding key_rounding(const DepthReading *reading) {
    // Standard depth crowds near 1, and reversed depth may have been a 24-bit integer.
    if (reading->kind == DEPTH_STANDARD)
        return (KeyRounding){0, reading->absolute_step + reading->relative_step};
    if (reading->kind == DEPTH_LOG)
        return (KeyRounding){
            (reading->absolute_step + reading->relative_step) * log1pf(reading->far), 0};
    if (reading->kind == DEPTH_ORTHOGRAPHIC && !reading->in_scene_units)
        return (KeyRounding){reading->relative_step,
                             reading->absolute_step * (reading->far - reading->near)};
    float fixed_point = reading->kind == DEPTH_REVERSED ? FLT_EPSILON / 2 : 0;
    return (KeyRounding){reading->relative_step, reading->absolute_step + fixed_point};
}

// What is affine across a plane: 1/z, or z where the rays are parallel. NaN in the sky and outside
// the image.
static float inverse_z(const DepthView *view, int x, int y) {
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
    float key = fabsf(plane_row(view->keys, y)[x]), q = inverse_z(view, x, y);
    float rounding = view->rounding.relative + view->rounding.absolute / key;
    int baseline = 1 + (int)fminf(8 * rounding * view->projection.focal, LONGEST_BASELINE - 1);
    for (;; baseline /= 2) {
        float slopes[2], bends[2], tolerance = q * (2 * rounding + 1e-4F);
        for (int side = 0; side < 2; side++) {
            int step = side ? baseline : -baseline;
            float near = inverse_z(view, x + dx * step, y + dy * step);
            float far = inverse_z(view, x + 2 * dx * step, y + 2 * dy * step);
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

static float dot(const float a[3], const float b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void normalise(float v[3]) {
    float length = sqrtf(dot(v, v));
    for (int i = 0; i < 3; i++)
        v[i] = length > 0 && length < FLT_MAX ? v[i] / length : 0;
}

// Returns whether the depth is flat enough there to trust the normal.
static bool normal_from_depth(const DepthView *view, int x, int y, float normal[3]) {
    float along_x = 0, along_y = 0, q = inverse_z(view, x, y);
    bool flat_x = slope_along(view, x, y, 1, 0, &along_x);
    bool flat_y = slope_along(view, x, y, 0, 1, &along_y);
    if (view->projection.pixel_size > 0) {
        memcpy(normal, (float[]){along_x, -along_y, view->projection.pixel_size},
               3 * sizeof *normal);
    } else {
        along_x /= q, along_y /= q;
        normal[0] = -along_x * view->projection.focal;
        normal[1] = along_y * view->projection.focal;
        normal[2] = 1 - along_x * (float)(2 * x + 1 - view->keys->width) / 2 -
                    along_y * (float)(2 * y + 1 - view->keys->height) / 2;
    }
    normalise(normal);
    return flat_x && flat_y;
}

static void stored_normal(const Capture *capture, int x, int y, bool turn, float normal[3]) {
    float stored[3];
    for (int i = 0; i < 3; i++)
        stored[i] = plane_row(&capture->normals[i], y)[x];
    for (int i = 0; i < 3; i++)
        normal[i] = turn ? dot(capture->camera.world_to_view[i], stored) : stored[i];
    if (turn)
        normalise(normal);
}

// The share of flat pixels whose normal lies within 20 degrees of the depth's, less a little for
// the mean deviation, which parts two readings that both pass. 1 where no pixel is flat.
static float agreement(const Capture *capture, const DepthView *view, bool turn, bool mirror) {
    float score = 0;
    int count = 0;
    for (int y = 0; y < capture->height; y += divide_up(capture->height, SAMPLES_A_SIDE))
        for (int x = 0; x < capture->width; x += divide_up(capture->width, SAMPLES_A_SIDE)) {
            float expected[3], normal[3];
            if (isnan(inverse_z(view, x, y)) || !normal_from_depth(view, x, y, expected))
                continue;
            stored_normal(capture, x, y, turn, normal);
            normal[1] = mirror ? -normal[1] : normal[1];
            float cosine = dot(normal, expected);
            score += cosine > 0.94F ? cosine : 0;
            count++;
        }
    return count ? score / (float)count : 1;
}

typedef enum { FROM_VIEW, FROM_WORLD, FROM_DEPTH } NormalSource;

static NormalSource choose_source(Capture *capture, const DepthView *view) {
    const float enough = 0.75F;
    const Camera *camera = &capture->camera;
    const Input *input = &capture->inputs[ROLE_NORMAL];
    if (!input->present) {
        warnings_add(&capture->warnings,
                     "%s: the capture has no normals, so they are rebuilt from depth",
                     capture->inputs[ROLE_DEPTH].info.path);
        return FROM_DEPTH;
    }
    float as_view = agreement(capture, view, false, false);
    float as_world = camera->has_rotation ? agreement(capture, view, true, false) : 0;
    float mirrored = fmaxf(agreement(capture, view, false, true),
                           camera->has_rotation ? agreement(capture, view, true, true) : 0);
    if (mirrored >= enough && mirrored > fmaxf(as_view, as_world) + 0.1F) {
        warnings_add(&capture->warnings,
                     "%s: the normals' Y runs against the rows, so they are rebuilt from depth; if "
                     "the whole frame is upside down, add --upside-down all",
                     input->info.path);
        return FROM_DEPTH;
    }
    if (fmaxf(as_view, as_world) >= enough)
        return as_world > as_view || (as_world == as_view && camera->world_normals) ? FROM_WORLD
                                                                                    : FROM_VIEW;
    warnings_add(&capture->warnings,
                 "%s: the normals disagree with the depth's slopes (%.0f%% agree), so they are "
                 "rebuilt from depth; check --fov, and give \"world_to_view\" in %s for normals in "
                 "world space",
                 input->info.path, 100 * fmaxf(as_view, as_world), camera->path);
    return FROM_DEPTH;
}

// With parallel rays, the normals tell how far a pixel's step in depth goes across the screen.
static bool find_view_height(Capture *capture, Error *error) {
    enum { HEIGHTS = 2400, STEPS_AN_OCTAVE = 60 };
    int votes[HEIGHTS] = {0}, count = 0, bin = 0;
    double sums[HEIGHTS] = {0};
    DepthView view = {&capture->keys,
                      {.focal = (float)capture->height, .pixel_size = 1},
                      key_rounding(&capture->depth)};
    for (int y = 0; capture->inputs[ROLE_NORMAL].present && y < capture->height;
         y += divide_up(capture->height, SAMPLES_A_SIDE))
        for (int x = 0; x < capture->width; x += divide_up(capture->width, SAMPLES_A_SIDE)) {
            float per_pixel[3], normal[3];
            if (isnan(inverse_z(&view, x, y)) || !normal_from_depth(&view, x, y, per_pixel))
                continue;
            stored_normal(capture, x, y,
                          capture->camera.world_normals && capture->camera.has_rotation, normal);
            double height = hypotf(per_pixel[0], per_pixel[1]) / per_pixel[2] * normal[2] /
                            hypotf(normal[0], normal[1]) * (float)capture->height;
            double place = log2(height) * STEPS_AN_OCTAVE + HEIGHTS / 2.0;
            if (!(place >= 0 && place < HEIGHTS))
                continue;
            votes[(int)place]++;
            sums[(int)place] += height;
            count++;
        }
    for (int below = votes[0]; 2 * below < count; below += votes[bin])
        bin++;
    capture->camera.view_height = sums[bin] / votes[bin];
    return count >= 16 || FAIL(error, STATUS_USAGE,
                               "SSAO on orthographic depth needs the view's size, which no normals "
                               "tell here; give --view-height, or put \"view_height\" in %s",
                               capture->camera.path);
}

bool view_normals_prepare(Capture *capture, Error *error) {
    static const char *const source_names[] = {"view", "world", "depth"};
    if (!camera_check(&capture->camera, capture->depth.kind, error) ||
        (capture->depth.kind == DEPTH_ORTHOGRAPHIC && isnan(capture->camera.view_height) &&
         !find_view_height(capture, error)))
        return false;
    DepthView view = {&capture->keys,
                      camera_projection(&capture->camera, capture->depth.kind, capture->height),
                      key_rounding(&capture->depth)};
    NormalSource source = choose_source(capture, &view);
    capture->normal_source = source_names[source];
    for (int i = 0; source == FROM_DEPTH && i < 3; i++)
        if (!plane_resize(&capture->normals[i], capture->width, capture->height, error))
            return false;
    for (int y = 0; y < capture->height; y++)
        for (int x = 0; x < capture->width; x++) {
            float normal[3] = {0};
            if (source != FROM_DEPTH)
                stored_normal(capture, x, y, source == FROM_WORLD, normal);
            if (dot(normal, normal) == 0 && !key_is_sky(plane_row(&capture->keys, y)[x]))
                normal_from_depth(&view, x, y, normal);
            for (int i = 0; i < 3; i++)
                plane_row(&capture->normals[i], y)[x] = normal[i];
        }
    for (int i = 0; i < 3; i++)
        plane_pad(&capture->normals[i]);
    return true;
}
