// checks CAPTURE: prints the seconds that a run spends on checking a well-named capture.
#include <stdio.h>
#include <time.h>

#include "capture/checks/agreement.h"
#include "capture/checks/values.h"

enum { ROUNDS = 9 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static bool check(const Source *source, const ReadParams *params, Capture *capture, Error *error) {
    static Capture named;
    StoredNormals normals = {"", capture->normals, 3, &capture->keys,
                             .rounding = key_rounding(&capture->depth)};
    capture_start(source, params, &named);
    agreement_check(capture);
    values_check_sky(capture, params->peak);
    return capture_survey(source, params, &named, error) &&
           values_check_depth_range(capture, error) &&
           normals_interpret(&normals, &(NormalReading){0}, &capture->warnings, error);
}

int main(int count, char **words) {
    static Capture capture;
    Source source = {.capture = count == 2 ? words[1] : NULL};
    ReadParams params = {.sky_depth = NAN,
                         .sky_value = NAN,
                         .peak = 1,
                         .camera = {NAN, NAN, NAN, NAN, NAN},
                         .signal = NEED_ALWAYS,
                         .normals_for = "this benchmark"};
    Error error = {STATUS_USAGE, "usage: checks CAPTURE"};
    bool ok = source.capture && capture_locate(&source, &params, &capture, &error) &&
              capture_read(&params, &capture, &error);
    double start = now();
    for (int round = 0; ok && round < ROUNDS; round++)
        ok = check(&source, &params, &capture, &error);
    if (ok)
        printf("%g\n", (now() - start) / ROUNDS);
    else
        fprintf(stderr, "%s\n", error.message);
    capture_free(&capture);
    return !ok;
}
