#include "render.h"

#include "base/task.h"

// The cosine-weighted share of directions that are open out to AO_DISTANCE.
static float openness(const Frame *frame, Vec point, Vec normal, uint32_t seed) {
    Vec side = perpendicular(normal), other = cross(normal, side);
    float twist = random_unit(&seed), jitter = random_unit(&seed);
    int open = 0;
    for (int i = 0; i < frame->rays; i++) {
        float area = ((float)i + jitter) / (float)frame->rays, radius = sqrtf(area);
        float angle = 6.28318531F * (twist + 0.618034F * (float)i);
        Vec direction = along(along(times(normal, sqrtf(1 - area)), side, radius * cosf(angle)),
                              other, radius * sinf(angle));
        open += !mesh_trace(frame->mesh, point, direction, true, &(Hit){.distance = AO_DISTANCE});
    }
    return (float)open / (float)frame->rays;
}

// A blue sky and a warm sun that is brighter than 1.
static Vec light_at(const Frame *frame, Vec point, Vec normal, float open) {
    Vec sun = unit((Vec){0.45F, 0.8F, 0.4F});
    bool shaded = mesh_trace(frame->mesh, point, sun, true, &(Hit){.distance = 100});
    return along(times((Vec){0.35F, 0.45F, 0.7F}, open), (Vec){3, 2.4F, 1.5F},
                 shaded ? 0 : fmaxf(dot(normal, sun), 0));
}

static void shade(Frame *frame, int x, int y) {
    int width = frame->planes[DEPTH].width, height = frame->planes[DEPTH].height;
    float step = tanf(frame->stage->fov * 0.00872664626F) / (float)height;
    Vec direction =
        along(along(times(frame->axes[2], -1), frame->axes[0], (float)(2 * x + 1 - width) * step),
              frame->axes[1], (float)(height - 2 * y - 1) * step);
    float values[PLANE_COUNT] = {[DEPTH] = 1e10F, [AO] = 1, [LIGHT] = 0.35F, 0.45F, 0.7F};
    Hit hit = {.distance = 1e3F};
    if (mesh_trace(frame->mesh, frame->stage->eye, direction, false, &hit)) {
        Vec point =
            along(along(frame->stage->eye, direction, hit.distance), hit.face_normal, 2e-3F);
        values[DEPTH] = hit.distance;
        for (int i = 0; i < 3; i++)
            values[NORMAL + i] = dot(hit.normal, frame->axes[i]);
        values[AO] =
            openness(frame, point, hit.normal, frame->seed + 7919U * (uint32_t)(y * width + x));
        Vec light = frame->extras ? light_at(frame, point, hit.normal, values[AO]) : (Vec){0};
        values[LIGHT] = light.x, values[LIGHT + 1] = light.y, values[LIGHT + 2] = light.z;
        values[ID] = (float)hit.object;
    }
    for (int i = 0; i < (frame->extras ? PLANE_COUNT : LIGHT); i++)
        plane_row(&frame->planes[i], y)[x] = values[i];
}

static void shade_row(void *argument, int y) {
    Frame *frame = argument;
    for (int x = 0; x < frame->planes[DEPTH].width; x++)
        shade(frame, x, y);
}

bool render(Frame *frame, int width, int height, Error *error) {
    for (int i = 0; i < (frame->extras ? PLANE_COUNT : LIGHT); i++)
        if (!plane_resize(&frame->planes[i], width, height, error))
            return false;
    frame->axes[2] = unit(subtract(frame->stage->eye, frame->stage->target));
    frame->axes[0] = unit(cross((Vec){0, 1, 0}, frame->axes[2]));
    frame->axes[1] = cross(frame->axes[2], frame->axes[0]);
    task_for_each(height, shade_row, frame);
    return true;
}
