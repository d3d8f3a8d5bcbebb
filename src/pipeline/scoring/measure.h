// Scores the scene's results against its reference, or else its signal. The device or the host
// gives partial sums, which wait in a Measurement and are finished in double precision, so that
// many results need one wait.
#pragma once

#include "pipeline/scene.h"
#include "scores/scores.h"

typedef enum { BLIND_OFF, BLIND_UNDEFINED, BLIND_MEASURED } BlindState;

// What is measured beside the squared and the worst error, as bits.
enum { WITH_SSIM = 1, WITH_REGIONS = 2 };

// Start with {0}; it can be used again once finished.
typedef struct {
    int width, height, channels;
    double peak;
    bool has_ssim, has_regions, has_flip, reshaded;
    BlindState blind;
    Plane error_sums[MAX_CHANNELS], blind_sums[MAX_CHANNELS], flip_sums, reshade_counts;
} Measurement;

typedef struct {
    Scores overall, channels[MAX_CHANNELS];
    double reshaded_fraction;
} Measured;

// Gets the pipeline under way.
void measure_prepare(Scene *scene, unsigned with);

// Finds the edges and the geometry of a loaded frame, for all its results.
void measure_find_regions(Scene *scene, double depth_threshold);

void measure_start(const Scene *scene, double peak, unsigned with, Measurement *measurement);

// Each takes what the last upsample left; FLIP needs the scene to keep every channel's.
void measure_errors(Scene *scene, int channel, Measurement *measurement);
void measure_blind(Scene *scene, const Variant *variant, int channel, Measurement *measurement);
void measure_reshading(Scene *scene, Measurement *measurement);
void measure_flip(Scene *scene, double pixels_per_degree, Measurement *measurement);

// Every score of two images, with no scene and no device. `pixels_per_degree` is 0 for no FLIP.
bool measure_on_host(const Plane *reference, const Plane *test, int channels, double peak,
                     double pixels_per_degree, Measurement *measurement, Error *error);

// After scene_finish. It fails if a result is not finite.
bool measure_finish(const Measurement *measurement, Measured *measured, Error *error);

void measurement_free(Measurement *measurement);

// One channel's scores from its sums.
Scores errors_finish(const Measurement *measurement, int channel);
double blind_finish(const Measurement *measurement, int channel);
