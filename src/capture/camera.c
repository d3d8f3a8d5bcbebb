#include "capture/camera.h"

#include <cJSON.h>
#include <stdlib.h>
#include <string.h>

#include "capture/frustum.h"
#include "io/input.h"

// Editors allow comments and a comma after the last item; JSON does not. Spaces take their place,
// so that line numbers hold.
static void blank_extensions(char *text) {
    char *comma = NULL;
    for (char *at = text; *at; at++) {
        if (at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
            const char *close = at[1] == '/' ? "\n" : "*/", *end = strstr(at + 2, close);
            end = end ? end + strlen(close) : at + strlen(at);
            for (; at < end; at++)
                *at = *at == '\n' ? '\n' : ' ';
            at--;
        } else if (strncmp(at, "Infinity", 8) == 0) { // as Python writes an endless far plane
            for (const char *digit = "1e999999"; *digit; digit++)
                *at++ = *digit;
            at--;
            comma = NULL;
        } else if (!strchr(" \t\r\n", *at)) {
            if (comma && strchr("]}", *at))
                *comma = ' ';
            comma = *at == ',' ? at : NULL;
            if (*at == '"')
                while (at[1] && *++at != '"')
                    at += at[0] == '\\' && at[1];
        }
    }
}

static bool take_number(const cJSON *root, const char *key, const char *flag, double most,
                        double *value, const char *path, Error *error) {
    const cJSON *item = cJSON_GetObjectItem(root, key);
    if (!isnan(*value) || !item || cJSON_IsNull(item))
        return true;
    double number = cJSON_GetNumberValue(item);
    if (cJSON_IsString(item) && !text_to_number(item->valuestring, &number))
        number = NAN;
    *value = number;
    return ((number >= 1e-12 || (number == 0 && strcmp(key, "near") == 0)) && number <= most) ||
           FAIL(error, STATUS_FILE,
                "%s: \"%s\" must be a number above 0 and at most %g, with a point for decimals; "
                "correct it or give %s",
                path, key, most, flag);
}

// Rows as lists, or all in one list of 9, 12 or 16. NaN if it has no such number.
static double element_of(const cJSON *matrix, int row, int column) {
    bool nested = cJSON_IsArray(cJSON_GetArrayItem(matrix, 0));
    int columns = cJSON_GetArraySize(matrix) == 9 ? 3 : 4;
    double value =
        cJSON_GetNumberValue(nested ? cJSON_GetArrayItem(cJSON_GetArrayItem(matrix, row), column)
                                    : cJSON_GetArrayItem(matrix, row * columns + column));
    return cJSON_IsArray(matrix) && fabs(value) < 1e12 ? value : NAN;
}

static bool take_rotation(const cJSON *matrix, Camera *camera, Error *error) {
    if (!matrix || cJSON_IsNull(matrix))
        return true;
    bool usable = true;
    for (int i = 0; i < 9; i++) {
        double value = element_of(matrix, i / 3, i % 3);
        usable &= !isnan(value);
        camera->world_to_view[i / 3][i % 3] = usable ? (float)value : 0;
    }
    camera->has_rotation = usable;
    return usable ||
           FAIL(error, STATUS_FILE, "%s: \"world_to_view\" must be 4 rows of 4 numbers; correct it",
                camera->path);
}

static bool take_projection(const cJSON *matrix, Camera *camera, Error *error) {
    double m[4][4];
    if (!matrix || cJSON_IsNull(matrix))
        return true;
    for (int i = 0; i < 16; i++)
        m[i / 4][i % 4] = element_of(matrix, i / 4, i % 4);
    return frustum_take(m, camera) || FAIL(error, STATUS_FILE,
                                           "%s: \"projection\" must be the 4 rows of 4 numbers of "
                                           "a perspective matrix; correct "
                                           "it, or give \"vfov_degrees\" in its place",
                                           camera->path);
}

bool camera_parse(char *text, Camera *camera, Error *error) {
    const char *path = camera->path, *end = text;
    blank_extensions(text);
    cJSON *root = cJSON_ParseWithOpts(text, &end, true);
    if (!cJSON_IsObject(root)) {
        int line = 1;
        for (const char *at = text; at < end; at++)
            line += *at == '\n';
        cJSON_Delete(root);
        return FAIL(error, STATUS_FILE, "%s: not a valid JSON object, at line %d; correct it", path,
                    line);
    }
    const char *space = cJSON_GetStringValue(cJSON_GetObjectItem(root, "normal_space"));
    camera->world_normals = space && strcasestr(space, "world");
    bool has_projection = cJSON_IsArray(cJSON_GetObjectItem(root, "projection"));
    bool ok = (has_projection ||
               take_number(root, "vfov_degrees", "--fov", 179, &camera->fov, path, error)) &&
              take_number(root, "near", "--near", 1e12, &camera->near, path, error) &&
              take_number(root, "far", "--far", INFINITY, &camera->far, path, error) &&
              take_number(root, "ao_distance", "--radius", 1e12, &camera->radius, path, error) &&
              take_number(root, "view_height", "--view-height", 1e12, &camera->view_height, path,
                          error) &&
              take_rotation(cJSON_GetObjectItem(root, "world_to_view"), camera, error) &&
              take_projection(cJSON_GetObjectItem(root, "projection"), camera, error);
    cJSON_Delete(root);
    return ok;
}

bool camera_read(const Source *source, const CameraParams *params, Camera *camera, Error *error) {
    *camera = (Camera){.fov = params->fov,
                       .near = params->near,
                       .far = params->far,
                       .radius = params->radius,
                       .view_height = params->view_height,
                       .aspect = NAN};
    if (!(source->camera ? path_join(camera->path, "", source->camera, error)
                         : source_join(camera->path, source, "camera.json", error)))
        return false;
    char own[NAME_SIZE], numbered[PATH_SIZE];
    text_format(own, sizeof own, "camera.%s.json", source->number ? source->number : "");
    if (!source->camera && source->number && path_join(numbered, source->capture, own, error) &&
        path_exists(numbered))
        memcpy(camera->path, numbered, sizeof numbered);
    camera->has_file = source->camera || path_exists(camera->path);
    if (camera->has_file) {
        char *text = input_read_text(camera->path, error);
        bool ok = text && camera_parse(text, camera, error);
        free(text);
        if (!ok)
            return false;
    }
    return true;
}

bool camera_check(const Camera *camera, DepthKind kind, Error *error) {
    const struct {
        bool lacking;
        const char *flag, *key;
    } values[] = {{kind != DEPTH_ORTHOGRAPHIC && isnan(camera->fov), "--fov", "\"vfov_degrees\""},
                  {isnan(camera->radius), "--radius", "\"ao_distance\""},
                  {depth_is_device(kind) && isnan(camera->near), "--near", "\"near\""},
                  {depth_is_device(kind) && isnan(camera->far), "--far", "\"far\""}};
    char flags[NAME_SIZE] = "", keys[NAME_SIZE] = "";
    for (int i = 0; i < COUNT_OF(values); i++)
        if (values[i].lacking) {
            text_list_add(flags, sizeof flags, values[i].flag);
            text_list_add(keys, sizeof keys, values[i].key);
        }
    if (flags[0])
        return FAIL(error, STATUS_USAGE, "SSAO lacks a camera value: give %s, or put %s in %s",
                    flags, keys, camera->path);
    return !depth_is_device(kind) || (camera->near > 0 && camera->near < camera->far) ||
           FAIL(error, STATUS_USAGE,
                "--near (%g) must be above 0 and less than --far (%g), for reversed depth too",
                camera->near, camera->far);
}

Projection camera_projection(const Camera *camera, DepthKind kind, int width, int height) {
    Projection projection = {.focal = (float)(height / (2 * tan(camera->fov * M_PI / 360))),
                             .centre_x = (float)(camera->centre_x * width / 2),
                             .centre_y = (float)(-camera->centre_y * height / 2)};
    if (kind == DEPTH_ORTHOGRAPHIC)
        return (Projection){.focal = (float)height,
                            .pixel_size = (float)(camera->view_height / height)};
    if (depth_is_device(kind)) {
        bool has_planes = camera->near > 0 && camera->near < camera->far;
        projection.inverse_span = has_planes ? (float)(1 / camera->near - 1 / camera->far) : 1;
        projection.inverse_far = has_planes ? (float)(1 / camera->far) : 0;
    }
    return projection;
}
