#include "export/runner/inputs.h"

#include "capture/normals/vectors.h"

static bool check_planes(const ExportFolder *folder, const Capture *capture, Error *error) {
    const Camera *camera = &capture->camera;
    const char *flags = !isnan(camera->near)  ? "--far"
                        : !isnan(camera->far) ? "--near"
                                              : "--near and --far";
    if (isnan(camera->near) || isnan(camera->far))
        return FAIL(error, STATUS_USAGE,
                    "the export %s reads %s depth, and converting this %s depth takes the camera's "
                    "planes; give %s, or put \"near\" and \"far\" in %s",
                    folder->path, depth_kind_names[folder->form.depth_kind],
                    depth_kind_names[capture->depth.kind], flags, camera->path);
    return (camera->near > 0 && camera->near < camera->far) ||
           FAIL(error, STATUS_USAGE,
                "--near (%g) must be above 0 and less than --far (%g), for reversed depth too",
                camera->near, camera->far);
}

// Both kinds of device depth have the same key, which is minus the reversed one.
bool inputs_convert_depth(const ExportFolder *folder, const Capture *capture, Plane *depth,
                          Warnings *warnings, Error *error) {
    DepthKind kind = folder->form.depth_kind;
    bool to_device = depth_is_device(kind),
         projects = to_device != depth_is_device(capture->depth.kind);
    if ((projects && !check_planes(folder, capture, error)) ||
        !plane_copy(depth, &capture->keys, error))
        return false;
    double at_far = 1 / capture->camera.far, span = 1 / capture->camera.near - at_far;
    size_t clipped = 0;
    for (int y = 0; y < depth->height; y++)
        for (float *row = plane_row(depth, y), *at = row; at < row + depth->width; at++) {
            double key = key_is_sky(*at) ? 0
                         : !projects     ? *at
                         : to_device     ? fmin((at_far - 1 / (double)*at) / span, 0)
                                         : 1 / (at_far - *at * span);
            clipped += key == 0 && !key_is_sky(*at);
            *at = (float)(kind == DEPTH_STANDARD ? 1 + key : fabs(key));
        }
    if (clipped)
        warnings_add(warnings,
                     "%s: %zu pixels lie beyond the far plane, and so are sky to the export %s; "
                     "check --far",
                     capture->inputs[ROLE_DEPTH].info.path, clipped, folder->path);
    return true;
}

bool inputs_convert_normals(const ExportFolder *folder, const Capture *capture, Plane normals[3],
                            Warnings *warnings, Error *error) {
    NormalReading reading = form_normals(&folder->form);
    size_t facing_away = 0, solid = 0;
    if (!capture->has_normals)
        return FAIL(error, STATUS_USAGE,
                    "the export %s reads normals, and there are none; name them with --normal, or "
                    "export with --normal-encoding none",
                    folder->path);
    for (int axis = 0; axis < 3; axis++)
        if (!plane_copy(&normals[axis], &capture->normals[axis], error))
            return false;
    for (size_t i = 0, length = plane_length(normals); i < length; i++) {
        Vector v = {normals[0].pixels[i], normals[1].pixels[i], normals[2].pixels[i]};
        solid += length_of(v) > 0;
        facing_away += v.z < -0.5F;
        v = pack(v, reading);
        normals[0].pixels[i] = v.x, normals[1].pixels[i] = v.y, normals[2].pixels[i] = v.z;
    }
    if (reading.encoding == NORMALS_XY && facing_away > solid / 20)
        warnings_add(warnings,
                     "%s: many normals have a negative z, which the export %s cannot keep in x and "
                     "y alone; give view-space normals, or export with another --normal-encoding",
                     capture->inputs[ROLE_NORMAL].info.path, folder->path);
    return true;
}
