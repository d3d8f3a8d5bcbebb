#include "capture/normals/axes.h"

#include <stdlib.h>

#include "capture/checks/seams.h"
#include "capture/frustum.h"

// Errors, as fit.h measures them. Smooth shading of a coarse mesh takes up much of the first.
static const float tolerable = 0.25F, close_fit = 0.12F, noticeable = 0.025F, varied = 0.2F;

static const Matrix identity = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

DepthView axes_depth_view(const Capture *capture) {
    return (DepthView){
        &capture->keys,
        camera_projection(&capture->camera, capture->depth.kind, capture->width, capture->height),
        key_rounding(&capture->depth)};
}

static bool is_clearly_less(float error, float other) {
    return error < 0.6F * other && error < other - noticeable;
}

Matrix axes_from_world(const Camera *camera) {
    Matrix matrix;
    for (int i = 0; i < 3; i++) {
        const float *row = camera->world_to_view[i];
        matrix.rows[i] = (Vector){row[0], row[1], row[2]};
    }
    return matrix;
}

static Vector permuted(Vector row, int order, int signs) {
    static const int orders[][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                    {2, 1, 0}, {1, 2, 0}, {2, 0, 1}};
    const float parts[] = {row.x, row.y, row.z};
    return (Vector){parts[orders[order][0]] * (signs & 1 ? -1.0F : 1.0F),
                    parts[orders[order][1]] * (signs & 2 ? -1.0F : 1.0F),
                    parts[orders[order][2]] * (signs & 4 ? -1.0F : 1.0F)};
}

// The simplest come first, and a later one has to be clearly better.
static void try_permutations(const Pairs *pairs, const Matrix *base, NormalFit *best, Axes *axes) {
    enum { ORDERS = 6, SIGNS = 8 };
    for (int i = 1; i < ORDERS * SIGNS; i++) {
        Matrix matrix;
        for (int row = 0; row < 3; row++)
            matrix.rows[row] = permuted(base->rows[row], i / SIGNS, i % SIGNS);
        float error = pairs_error(pairs, best->zoom, &matrix);
        if (is_clearly_less(error, best->error)) {
            *best = (NormalFit){error, best->zoom, matrix};
            axes->kind = AXES_PERMUTED;
        }
    }
}

static void choose_axes(const Camera *camera, const Pairs *pairs, float zoom, Axes *axes) {
    Matrix from_world = axes_from_world(camera);
    NormalFit best = {pairs_error(pairs, zoom, &identity), zoom, identity};
    float as_world = camera->has_rotation ? pairs_error(pairs, zoom, &from_world) : INFINITY;
    axes->kind = AXES_VIEW;
    if (as_world < best.error || (as_world == best.error && camera->world_normals)) {
        best = (NormalFit){as_world, zoom, from_world};
        axes->kind = AXES_WORLD;
    }
    NormalFit rotated = pairs_fit_axes(pairs, zoom);
    try_permutations(pairs, &identity, &best, axes);
    if (camera->has_rotation)
        try_permutations(pairs, &from_world, &best, axes);
    if (axes->can_tell && rotated.error < close_fit && best.error > close_fit &&
        is_clearly_less(rotated.error, best.error)) {
        best = rotated;
        axes->kind = AXES_TURNED;
    }
    axes->to_view = best.axes;
    axes->kind = best.error < tolerable ? axes->kind : AXES_NONE;
}

static void gather(const Capture *capture, const DepthView *view, Window part, Facets *facets,
                   Pairs *pairs) {
    facets_sample(view, part, facets);
    pairs_gather(facets, capture->normals, 3, (NormalReading){.encoding = NORMALS_SIGNED}, pairs);
}

// With normals, the left half must also suit them better as a view of its own.
static bool is_stereo(const Capture *capture, Facets *facets, Pairs *pairs) {
    DepthView view = axes_depth_view(capture);
    Pairs half;
    if (!seams_has_twin_halves(&capture->keys))
        return false;
    if (!capture->inputs[ROLE_NORMAL].present)
        return true;
    view.projection.centre_x = -(float)capture->width / 4;
    gather(capture, &view, (Window){0, 0, capture->width / 2, capture->height}, facets, &half);
    if (!is_clearly_less(pairs_fit_camera(&half).error, pairs_fit_camera(pairs).error))
        return false;
    *pairs = half;
    return true;
}

bool axes_find(const Capture *capture, Axes *axes, Error *error) {
    const float least_zoom = 1.12F;
    DepthView view = axes_depth_view(capture);
    bool is_perspective = view.projection.pixel_size == 0;
    Facets *facets = malloc(sizeof *facets);
    Pairs pairs = {0};
    if (!facets)
        return FAIL_MEMORY(error);
    if (capture->inputs[ROLE_NORMAL].present)
        gather(capture, &view, (Window){0, 0, capture->width, capture->height}, facets, &pairs);
    *axes = (Axes){AXES_NONE, .fov = NAN,
                   .is_stereo = is_perspective && is_stereo(capture, facets, &pairs)};
    free(facets);
    if (!capture->inputs[ROLE_NORMAL].present)
        return true;
    NormalFit given = pairs_fit_axes(&pairs, 1), best = pairs_fit_camera(&pairs);
    axes->can_tell = pairs_variety(&pairs, best.zoom) > varied;
    bool contradicts = is_perspective && axes->can_tell && best.error < close_fit &&
                       is_clearly_less(best.error, given.error) &&
                       fmaxf(best.zoom, 1 / best.zoom) > least_zoom;
    if (contradicts)
        axes->fov = atan(capture->height / (2.0 * best.zoom * view.projection.focal)) * 360 / M_PI;
    choose_axes(&capture->camera, &pairs, contradicts ? best.zoom : 1, axes);
    return true;
}

CameraVerdict axes_judge_camera(const Capture *capture) {
    const Camera *camera = &capture->camera;
    Axes axes;
    if (!capture->inputs[ROLE_DEPTH].present || isnan(camera->fov))
        return CAMERA_UNTESTED;
    if (!isnan(camera->aspect) &&
        !frustum_suits(camera, (Window){0, 0, capture->width, capture->height}))
        return CAMERA_DISAGREES;
    if (!capture->inputs[ROLE_NORMAL].present || !axes_find(capture, &axes, &(Error){0}) ||
        !axes.can_tell)
        return CAMERA_UNTESTED;
    return axes.kind != AXES_NONE && isnan(axes.fov) ? CAMERA_AGREES : CAMERA_DISAGREES;
}

void axes_describe(const Axes *axes, char text[NAME_SIZE]) {
    text_format(text, NAME_SIZE, "(");
    for (int i = 0; i < 3; i++) {
        Vector row = axes->to_view.rows[i];
        const float parts[] = {row.x, row.y, row.z};
        text_append(text, NAME_SIZE, "%s", i ? ", " : "");
        for (int j = 0, shown = 0; j < 3; j++)
            if (fabsf(parts[j]) > 0.999F)
                text_append(text, NAME_SIZE, "%s%c", parts[j] < 0 ? "-" : "", "xyz"[j]);
            else if (fabsf(parts[j]) > 0.005F)
                text_append(text, NAME_SIZE, shown++ ? " %+.2f%c" : "%.2f%c", parts[j], "xyz"[j]);
    }
    text_append(text, NAME_SIZE, ")");
}
