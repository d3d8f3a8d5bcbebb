#include "export/runner/inputs.h"

#include "capture/normals/vectors.h"

typedef struct {
    double near, far;
    bool orthographic;
} ClipPlanes;

// Depth that was stored as a share goes back through the planes that it was read with.
static ClipPlanes planes_of(const Capture *capture) {
    const DepthReading *reading = &capture->depth;
    bool orthographic = reading->kind == DEPTH_ORTHOGRAPHIC;
    return orthographic && !reading->in_scene_units
               ? (ClipPlanes){reading->near, reading->far, true}
               : (ClipPlanes){capture->camera.near, capture->camera.far, orthographic};
}

static bool check_planes(const ExportFolder *folder, const Capture *capture, Error *error) {
    ClipPlanes planes = planes_of(capture);
    const char *flags = !isnan(planes.near)  ? "--far"
                        : !isnan(planes.far) ? "--near"
                                             : "--near and --far";
    if (isnan(planes.near) || isnan(planes.far))
        return FAIL(error, STATUS_USAGE,
                    "the export %s reads %s depth, and converting this %s depth takes the camera's "
                    "planes; give %s, or put \"near\" and \"far\" in %s",
                    folder->path, depth_kind_names[folder->form.depth_kind],
                    depth_kind_names[capture->depth.kind], flags, capture->camera.path);
    if (planes.orthographic)
        return (planes.near < planes.far && isfinite(planes.far)) ||
               FAIL(error, STATUS_USAGE,
                    "--far (%g) must be finite and more than --near (%g), for orthographic depth",
                    planes.far, planes.near);
    return (planes.near > 0 && planes.near < planes.far) ||
           FAIL(error, STATUS_USAGE,
                "--near (%g) must be above 0 and less than --far (%g), for reversed depth too",
                planes.near, planes.far);
}

// Both kinds of device depth have the same key, which is minus the reversed one.
static double device_key_of(double z, ClipPlanes planes) {
    return fmin(planes.orthographic ? (z - planes.far) / (planes.far - planes.near)
                                    : (1 / planes.far - 1 / z) / (1 / planes.near - 1 / planes.far),
                0);
}

static double linear_key_of(double key, ClipPlanes planes) {
    return 1 / (1 / planes.far - key * (1 / planes.near - 1 / planes.far));
}

bool inputs_convert_depth(const ExportFolder *folder, const Capture *capture, Plane *depth,
                          Warnings *warnings, Error *error) {
    DepthKind kind = folder->form.depth_kind;
    bool to_device = depth_is_device(kind),
         projects = to_device != depth_is_device(capture->depth.kind);
    if ((projects && !check_planes(folder, capture, error)) ||
        !plane_copy(depth, &capture->keys, error))
        return false;
    ClipPlanes planes = planes_of(capture);
    size_t clipped = 0;
    for (int y = 0; y < depth->height; y++)
        for (float *row = plane_row(depth, y), *at = row; at < row + depth->width; at++) {
            double key = key_is_sky(*at) ? 0
                         : !projects     ? *at
                         : to_device     ? device_key_of(*at, planes)
                                         : linear_key_of(*at, planes);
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
