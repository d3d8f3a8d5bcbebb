// What a frame was read from, and how. Like a report, it owns all that it points to.
#pragma once

#include "capture/engine.h"
#include "pipeline/plan.h"

enum { WORD_SIZE = 32 };

typedef struct {
    char key[2 * STRATEGY_NAME_SIZE]; // a role's name, or such as "low_ao" or "result_NAME"
    char *file, *part;                // `part` is null in a file that has one
    Strings channels;
    Window crop; // all zero if the whole was read
    bool upside_down;

    // Empty unless it is normals, or depth, that was read.
    char encoding[WORD_SIZE], kind[WORD_SIZE];
    bool negative;
    double sky_depth, code_range;

    bool has_noise; // it is the signal, and was read
    double noise;   // NaN where it could not be told
} FrameInput;

// With SSAO only.
typedef struct {
    char normals[WORD_SIZE]; // where they came from; empty if there is no camera
    char *file;              // may be null
    double fov, near, far, radius, view_height;
    bool orthographic;
} FrameCamera;

typedef struct {
    FrameInput *items;
    int count;
    FrameCamera camera;
} FrameInputs;

// Only a capture that was `read` has kinds and a camera to tell of.
FrameInputs inputs_of_capture(const Capture *capture, bool read);
void inputs_add_engine(FrameInputs *inputs, const EngineOutputs *engine,
                       const FinishedImages *names);
// Gives those of an earlier run the paths by which this one found the same files.
void inputs_renew_paths(FrameInputs *inputs, const Capture *capture);
void inputs_free(FrameInputs *inputs);

// Null if there is none.
FrameInput *inputs_find(const FrameInputs *inputs, const char *key);
// The first file of --reference for 0, and so on; null past the last.
const FrameInput *inputs_reference(const FrameInputs *inputs, int index);
// The AO or the other signal; null where it was computed.
const FrameInput *inputs_signal(const FrameInputs *inputs);
