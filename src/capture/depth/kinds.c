#include "capture/depth/kinds.h"

#include <stdint.h>
#include <string.h>

#include "capture/depth/evidence.h"
#include "interface.h"

enum { SAMPLES_PER_SIDE = 48, RUN = 5, ENOUGH_VOTES = 16, MAJORITY = 4 };

// The greatest of some samples, or 0 unless all are whole and none is negative.
static double greatest_whole(const Plane *stored) {
    double most = 0;
    for (int y = 0; y < stored->height; y += divide_up(stored->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < stored->width; x += divide_up(stored->width, SAMPLES_PER_SIDE)) {
            double value = plane_row(stored, y)[x];
            if (isfinite(value) && (value < 0 || value != floor(value)))
                return 0;
            most = isfinite(value) && value > most ? value : most;
        }
    return most;
}

// The greatest code, where the values are integer codes of device depth; else 0. Whole millimetres
// are integers too, but they are not affine across a plane.
static double find_code_range(const Plane *stored, const DepthReading *reading) {
    static const double ranges[] = {65535, 16777215, 4294967295};
    if ((reading->kind != DEPTH_AUTO && !depth_is_device(reading->kind)) ||
        greatest_whole(stored) <= 255)
        return 0;
    DepthCensus census = depth_census(stored, INFINITY);
    for (int i = 0; i < COUNT_OF(ranges); i++) {
        if (census.most > (float)ranges[i])
            continue;
        DepthReading coded = {.code_range = ranges[i],
                              .relative_step = 1.2e-7F,
                              .absolute_step = (float)(1 / ranges[i])};
        DepthShape shape = depth_shape(stored, &coded);
        bool crowds_at_top = shape.median > 0.9F && shape.reciprocal_votes <= shape.affine_votes;
        bool is_affine = shape.affine_votes >= ENOUGH_VOTES + MAJORITY * shape.reciprocal_votes;
        return reading->kind != DEPTH_AUTO || crowds_at_top || is_affine ? ranges[i] : 0;
    }
    return 0;
}

double kinds_normalise(Plane *stored, DepthReading *reading, SampleType *type) {
    double code_range = find_code_range(stored, reading);
    if (code_range > 0)
        *type = code_range > UINT16_MAX ? SAMPLE_UINT24 : SAMPLE_UINT16;
    depth_normalise(stored, code_range, reading->range);
    reading->sky_depth /= code_range > 0 ? code_range : 1;
    reading->given_sky_depth = reading->sky_depth;
    if (reading->range.from != reading->range.to)
        reading->sky_depth = depth_stretched((float)reading->sky_depth, reading->range);
    return code_range;
}

// How much longer the ray through a point is than its depth.
static double stretch_at(const DepthReading *reading, double x, double y) {
    return sqrt(1 + (pow(x - reading->width / 2.0 - reading->centre_x, 2) +
                     pow(y - reading->height / 2.0 - reading->centre_y, 2)) /
                        pow(reading->focal, 2));
}

// What is affine across a plane, if the value is of this reading's kind.
static double flattened(const DepthReading *reading, double value, int x, int y) {
    switch (reading->kind) {
    case DEPTH_RADIAL: return stretch_at(reading, x + 0.5, y + 0.5) / value;
    case DEPTH_LOG: return 1 / expm1(value * log1p((double)reading->far));
    case DEPTH_LINEAR: return 1 / value;
    default: return value;
    }
}

// How far a run of pixels lies off a line, as a share of its own rise and in the stored unit.
static double bend_of(const DepthReading *reading, const double values[RUN], Window run) {
    double flat[RUN], bend = 0;
    for (int i = 0; i < RUN; i++)
        flat[i] = flattened(reading, values[i], run.x + i * run.width, run.y + i * run.height);
    for (int i = 1; i < RUN - 1; i++)
        bend = fmax(bend, fabs(flat[i] - (flat[0] + (flat[RUN - 1] - flat[0]) * i / (RUN - 1))));
    double nudged =
        flattened(reading, values[2] * (1 + 1e-6), run.x + 2 * run.width, run.y + 2 * run.height);
    return bend / fabs(nudged - flat[2]) * 1e-6 * values[2];
}

// A run votes for the reading under which it is straight, where under the other it clearly is not.
static void vote(const Plane *stored, const DepthReading readings[2], Window run, int votes[2]) {
    double values[RUN], limit = readings[1].kind == DEPTH_LOG ? 1 : FAR_MARKER;
    if (run.x + (RUN - 1) * run.width >= stored->width ||
        run.y + (RUN - 1) * run.height >= stored->height)
        return;
    for (int i = 0; i < RUN; i++) {
        values[i] = fabsf(plane_row(stored, run.y + i * run.height)[run.x + i * run.width]);
        if (!(values[i] > 0 && values[i] < limit))
            return;
    }
    double rounding = readings->relative_step * values[2] + readings->absolute_step;
    double bends[] = {bend_of(&readings[0], values, run), bend_of(&readings[1], values, run)};
    for (int i = 0; i < 2; i++)
        votes[i] +=
            bends[!i] > 4 * rounding && bends[!i] > 8 * bends[i] && bends[!i] < 0.02 * values[2];
}

static bool is_flatter(const Plane *stored, const DepthReading *detected, DepthReading other) {
    enum { RUNS_PER_SIDE = 24 };
    const DepthReading readings[] = {*detected, other};
    int votes[2] = {0}, unit = max_int(stored->height / 128, 1);
    for (int y = 0; y < stored->height; y += divide_up(stored->height, RUNS_PER_SIDE))
        for (int x = 0; x < stored->width; x += divide_up(stored->width, RUNS_PER_SIDE)) {
            vote(stored, readings, (Window){x, y, 2 * unit, 0}, votes);
            vote(stored, readings, (Window){x, y, 0, unit}, votes);
        }
    return votes[1] >= ENOUGH_VOTES + MAJORITY * votes[0];
}

void kinds_warn(const Plane *stored, const DepthReading *reading, const Camera *camera,
                const char *path, Warnings *warnings) {
    const double fars[] = {camera->far, 1e2, 1e3, 1e4, 1e5};
    DepthReading radial = *reading;
    radial.kind = DEPTH_RADIAL;
    DepthKind better = DEPTH_AUTO;
    if (reading->kind == DEPTH_LINEAR && isfinite(radial.focal) &&
        is_flatter(stored, reading, radial))
        better = DEPTH_RADIAL;
    for (int i = 0; !better && reading->in_unit_range && i < COUNT_OF(fars); i++)
        if (isfinite(fars[i]) &&
            is_flatter(stored, reading, (DepthReading){DEPTH_LOG, .far = (float)fars[i]}))
            better = DEPTH_LOG;
    if (better)
        warnings_add(
            warnings,
            "%s: planes are bent when it is read as %s depth, and flat as %s; add --depth-kind %s",
            path, depth_kind_names[reading->kind],
            better == DEPTH_LOG ? "logarithmic" : "distance along the ray",
            depth_kind_names[better]);
}

bool kinds_take_camera(DepthReading *reading, const Camera *camera, const Plane *stored,
                       const char *path, Warnings *warnings, Error *error) {
    reading->width = stored->width;
    reading->height = stored->height;
    Projection projection = camera_projection(camera, DEPTH_LINEAR, stored->width, stored->height);
    reading->focal = projection.focal;
    reading->centre_x = projection.centre_x;
    reading->centre_y = projection.centre_y;
    reading->near = isnan(camera->near) ? 0 : (float)camera->near;
    reading->far = (float)camera->far;
    if (reading->kind == DEPTH_RADIAL && isnan(reading->focal))
        return FAIL(
            error, STATUS_USAGE,
            "%s: radial depth needs the field of view; give --fov, or put \"vfov_degrees\" in %s",
            path, camera->path);
    if (reading->kind == DEPTH_LOG && !isfinite(reading->far))
        return FAIL(
            error, STATUS_USAGE,
            "%s: logarithmic depth needs a finite far plane; give --far, or put \"far\" in %s",
            path, camera->path);
    if (reading->kind != DEPTH_ORTHOGRAPHIC)
        return true;
    DepthCensus census = depth_census(stored, FAR_MARKER);
    reading->in_scene_units = census.most > 1;
    if (reading->in_scene_units || (reading->near < reading->far && isfinite(reading->far)))
        return true;
    warnings_add(warnings,
                 "%s: orthographic depth is taken to run from 0 to 1 scene unit, which affects the "
                 "thresholds and SSAO; give --near and a greater --far",
                 path);
    reading->near = 0;
    reading->far = 1;
    return true;
}

void kinds_straighten(Plane *keys, const DepthReading *reading, int scale, const Plane *picks) {
    if (reading->kind != DEPTH_RADIAL)
        return;
    for (int y = 0; y < keys->height; y++)
        for (int x = 0; x < keys->width; x++) {
            uint32_t pick = 0;
            if (picks)
                memcpy(&pick, &plane_row(picks, y)[x], sizeof pick);
            double left = picks ? PICK_X(pick) + 0.5 : scale / 2.0,
                   top = picks ? PICK_Y(pick) + 0.5 : scale / 2.0;
            float *key = &plane_row(keys, y)[x];
            if (!key_is_sky(*key))
                *key = (float)(*key / stretch_at(reading, x * scale + left, y * scale + top));
        }
    plane_pad(keys);
}
