// Writes a capture of a built-in scene: depth.exr, normal.exr, ao.exr and camera.json.
#include <cJSON.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/encode.h"
#include "io/formats/codecs.h"
#include "io/output.h"
#include "render.h"

static bool write_file(const char *folder, const char *name, const void *bytes, size_t size,
                       Error *error) {
    char path[PATH_SIZE];
    return path_join(path, folder, name, error) && output_write(NULL, path, bytes, size, error);
}

static bool write_images(const Frame *frame, const char *folder, Error *error) {
    static const struct {
        const char *name, *channels;
        int plane;
    } files[] = {{"depth.exr", "Z", DEPTH},
                 {"normal.exr", "RGB", NORMAL},
                 {"ao.exr", "Y", AO},
                 {"light.exr", "RGB", LIGHT},
                 {"id.exr", "Y", ID}};
    bool ok = true;
    for (int i = 0; ok && i < COUNT_OF(files) && (frame->extras || files[i].plane < LIGHT); i++) {
        Bytes file = {0};
        ok = exr_encode(&frame->planes[files[i].plane], files[i].channels,
                        files[i].plane == DEPTH ? EXR_ZIP : EXR_HALF_ZIP, &file, error) &&
             write_file(folder, files[i].name, file.data, file.size, error);
        free(file.data);
    }
    return ok;
}

static bool write_camera(const Frame *frame, const char *folder, Error *error) {
    cJSON *camera = cJSON_CreateObject();
    cJSON_AddNumberToObject(camera, "vfov_degrees", frame->stage->fov);
    cJSON_AddNumberToObject(camera, "near", 0.1);
    cJSON_AddNumberToObject(camera, "far", 1000);
    cJSON_AddNumberToObject(camera, "ao_distance", AO_DISTANCE);
    cJSON_AddStringToObject(camera, "normal_space", "view");
    cJSON *matrix = cJSON_AddArrayToObject(camera, "world_to_view");
    for (int i = 0; i < 4; i++) {
        Vec axis = i < 3 ? frame->axes[i] : (Vec){0};
        double row[] = {axis.x, axis.y, axis.z, i < 3 ? -dot(axis, frame->stage->eye) : 1};
        for (int j = 0; j < COUNT_OF(row); j++)
            row[j] = round(row[j] * 1e6) / 1e6;
        cJSON_AddItemToArray(matrix, cJSON_CreateDoubleArray(row, COUNT_OF(row)));
    }
    char *text = cJSON_Print(camera);
    bool ok =
        text ? write_file(folder, "camera.json", text, strlen(text), error) : FAIL_MEMORY(error);
    free(text);
    cJSON_Delete(camera);
    return ok;
}

// So many frames along a path on which the camera strafes, walks and turns.
static const Stage *moved(const Stage *start, float steps) {
    static Stage stage;
    Vec ahead = subtract(start->target, start->eye), right = cross(ahead, (Vec){0, 1, 0});
    stage = *start;
    stage.eye = along(along(start->eye, right, 0.0011F * steps), ahead, 0.002F * steps);
    stage.target = along(start->target, (Vec){right.x, 0.3F * sqrtf(dot(right, right)), right.z},
                         0.0047F * steps);
    return &stage;
}

static bool parse(int count, char **words, Frame *frame, long size[2], Error *error) {
    long rays = 128, seed = 1, step = 0;
    bool ok =
        count >= 5 && text_to_integer(words[3], &size[0]) && text_to_integer(words[4], &size[1]);
    for (int i = 5; ok && i < count; i++) {
        long *number = strcmp(words[i], "--rays") == 0   ? &rays
                       : strcmp(words[i], "--seed") == 0 ? &seed
                       : strcmp(words[i], "--step") == 0 ? &step
                                                         : NULL;
        if (number)
            ok = ++i < count && text_to_integer(words[i], number) && *number >= (number != &step) &&
                 *number < 1 << 20;
        else
            ok = frame->extras = strcmp(words[i], "--extras") == 0;
    }
    for (frame->stage = stages; ok && strcmp(frame->stage->name, words[1]) != 0;)
        ok = (++frame->stage)->name;
    if (ok)
        frame->stage = moved(frame->stage, (float)step);
    frame->rays = (int)rays;
    frame->seed = (uint32_t)seed;
    return ok ? image_check_size(words[2], size[0], size[1], error)
              : FAIL(error, STATUS_USAGE,
                     "usage: generate arcade|bars|terraces DIR WIDTH HEIGHT [--rays N] [--seed N] "
                     "[--step N] [--extras]");
}

static bool generate(int count, char **words, Frame *frame, Error *error) {
    static Mesh mesh;
    long size[2] = {0};
    if (!parse(count, words, frame, size, error))
        return false;
    uint32_t seed = frame->seed;
    frame->stage->build(&mesh, &seed);
    if (mesh.overflowed)
        return FAIL(error, STATUS_USAGE, "the scene has too many triangles; raise MAX_TRIANGLES");
    mesh_build_tree(&mesh);
    frame->mesh = &mesh;
    return render(frame, (int)size[0], (int)size[1], error) &&
           write_images(frame, words[2], error) && write_camera(frame, words[2], error);
}

int main(int count, char **words) {
    Frame frame = {0};
    Error error = {0};
    if (!generate(count, words, &frame, &error))
        fprintf(stderr, "generate: %s\n", error.message);
    planes_free(frame.planes, PLANE_COUNT);
    return (int)error.status;
}
