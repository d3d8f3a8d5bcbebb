// The part of a report that describes one frame.
#pragma once

#include "pipeline/score.h"
#include "report/document.h"

typedef struct {
    int count;
    Score scores[MAX_CHANNELS];
    const char *names[MAX_CHANNELS];
    bool itemised; // each channel is listed beside the overall scores
    double peak;
} ChannelScores;

typedef struct {
    const Variant *variant;
    const char *file; // relative to the report; may be null
    ChannelScores channels;
    double reshaded_fraction;
    const StageTimes *times; // may be null
} Result;

// `failure` is null for a capture that was read whole.
Json *frame_create(const char *name, const Capture *capture, const Error *failure);
void frame_add_result(Json *frame, const Result *result);
void frame_add_timings(Json *frame, const KernelTime *times, int count);

// "inputs", and "camera" where there is one. Only a capture that was `read` has kinds to tell.
void frame_add_inputs(Json *parent, const Capture *capture, bool read);
void frame_add_variant(Json *parent, const Variant *variant);
void frame_add_scores(Json *parent, const ChannelScores *channels);

// What lets --resume trust a finished frame.
typedef struct {
    uint32_t inputs; // of the input files, the settings and the device
    uint32_t images; // the sum of the files' CRC-32s
    Strings files;   // relative to the report
} FrameProof;

void frame_add_proof(Json *frame, const FrameProof *proof);

// False if the frame has none. Free proof->files either way.
bool frame_read_proof(const Json *frame, FrameProof *proof);

const char *frame_name(const Json *frame);
const char *frame_warning(const Json *frame, int index); // null past the last
