#include "capture/normals/view_normals.h"

#include "capture/frustum.h"
#include "capture/normals/axes.h"

enum { SAMPLES_PER_SIDE = 64 };

// With parallel rays, the normals tell how far a pixel's step in depth goes across the screen.
static bool find_view_height(Capture *capture, Error *error) {
    enum { HEIGHTS = 2400, STEPS_AN_OCTAVE = 60 };
    int votes[HEIGHTS] = {0}, count = 0, bin = 0;
    double sums[HEIGHTS] = {0};
    Matrix from_world = axes_from_world(&capture->camera);
    DepthView view = {&capture->keys,
                      {.focal = (float)capture->height, .pixel_size = 1},
                      key_rounding(&capture->depth)};
    for (int y = 0; capture->inputs[ROLE_NORMAL].present && y < capture->height;
         y += divide_up(capture->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < capture->width; x += divide_up(capture->width, SAMPLES_PER_SIDE)) {
            Vector per_pixel, normal = vector_at(capture->normals, 3, x, y);
            if (isnan(depth_view_inverse_z(&view, x, y)) ||
                !normal_from_depth(&view, x, y, &per_pixel))
                continue;
            if (capture->camera.world_normals && capture->camera.has_rotation)
                normal = normalised(transformed(&from_world, normal));
            double height = hypotf(per_pixel.x, per_pixel.y) / per_pixel.z * fabsf(normal.z) /
                            hypotf(normal.x, normal.y) * (float)capture->height;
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
    return count >= 16 ||
           FAIL(error, STATUS_USAGE,
                "SSAO on orthographic depth needs the view's size, which cannot be estimated from "
                "the normals here; give --view-height, or put \"view_height\" in %s",
                capture->camera.path);
}

static void tell_of_camera(Capture *capture, const Axes *axes) {
    const Camera *camera = &capture->camera;
    const char *depth = capture->inputs[ROLE_DEPTH].info.path;
    double aspect = (double)capture->width / capture->height;
    if (axes->is_stereo)
        warnings_add(&capture->warnings,
                     "%s: holds two eyes side by side, but SSAO treats the frame as one view; add "
                     "--crop %dx%d+0+0, or --crop %dx%d+%d+0",
                     depth, capture->width / 2, capture->height, capture->width / 2,
                     capture->height, capture->width / 2);
    else if (!isnan(camera->aspect) &&
             !frustum_suits(camera, (Window){0, 0, capture->width, capture->height}))
        warnings_add(
            &capture->warnings,
            "%s: its projection is %.3g times as wide as high, but the frame is %.3g times; "
            "give the matrix of this very view, or --crop the frame to it",
            camera->path, camera->aspect, aspect);
    else if (!isnan(axes->fov))
        warnings_add(&capture->warnings,
                     "%s: the normals fit a vertical field of view of about %.0f degrees, and not "
                     "%.3g; check --fov",
                     capture->inputs[ROLE_NORMAL].info.path, axes->fov, camera->fov);
}

static void tell_of_axes(Capture *capture, const Axes *axes) {
    const Input *input = &capture->inputs[ROLE_NORMAL];
    const Matrix *found = &axes->to_view;
    bool only_y_is_flipped =
        found->rows[0].x == 1 && found->rows[1].y == -1 && found->rows[2].z == 1;
    char described[NAME_SIZE];
    axes_describe(axes, described);
    if (!input->present)
        warnings_add(&capture->warnings,
                     "%s: the capture has no normals, so they are rebuilt from depth",
                     capture->inputs[ROLE_DEPTH].info.path);
    else if (axes->kind == AXES_NONE)
        warnings_add(
            &capture->warnings,
            "%s: the normals disagree with the depth's slopes however they are rotated, so "
            "they are rebuilt from depth; check --normal-encoding and --depth-kind, and for "
            "an off-centre view put \"projection\" in %s",
            input->info.path, capture->camera.path);
    else if (axes->kind >= AXES_PERMUTED)
        warnings_add(
            &capture->notes, "%s: by the depth's slopes, view space is %s of these normals%s",
            input->info.path, described,
            only_y_is_flipped ? ". If the whole frame is upside down, add --upside-down all" : "");
}

static void fill_normals(Capture *capture, const Axes *axes) {
    DepthView view = axes_depth_view(capture);
    for (int y = 0; y < capture->height; y++)
        for (int x = 0; x < capture->width; x++) {
            Vector normal =
                axes->kind == AXES_NONE ? (Vector){0} : vector_at(capture->normals, 3, x, y);
            if (axes->kind != AXES_VIEW)
                normal = normalised(transformed(&axes->to_view, normal));
            if (dot_of(normal, normal) == 0 && !key_is_sky(plane_row(&capture->keys, y)[x]))
                normal_from_depth(&view, x, y, &normal);
            plane_row(&capture->normals[0], y)[x] = normal.x;
            plane_row(&capture->normals[1], y)[x] = normal.y;
            plane_row(&capture->normals[2], y)[x] = normal.z;
        }
    for (int i = 0; i < 3; i++)
        plane_pad(&capture->normals[i]);
}

bool view_normals_prepare(Capture *capture, Error *error) {
    static const char *const source_names[] = {[AXES_VIEW] = "view",
                                               [AXES_WORLD] = "world",
                                               [AXES_PERMUTED] = "view",
                                               [AXES_TURNED] = "world",
                                               [AXES_NONE] = "depth"};
    Axes axes;
    if (!camera_check(&capture->camera, capture->depth.kind, error) ||
        (capture->depth.kind == DEPTH_ORTHOGRAPHIC && isnan(capture->camera.view_height) &&
         !find_view_height(capture, error)) ||
        !axes_find(capture, &axes, error))
        return false;
    if (!capture->has_partial_range) { // that bends every slope, and has its own warning
        tell_of_camera(capture, &axes);
        tell_of_axes(capture, &axes);
    }
    capture->normal_source = source_names[axes.kind];
    for (int i = 0; axes.kind == AXES_NONE && i < 3; i++)
        if (!plane_resize(&capture->normals[i], capture->width, capture->height, error))
            return false;
    fill_normals(capture, &axes);
    return true;
}
