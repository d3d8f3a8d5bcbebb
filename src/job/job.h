// The commands, as functions that neither print nor exit.
#pragma once

#include "capture/low.h"
#include "gpu/gpu.h"
#include "io/output.h"
#include "report/report.h"

// Everything that the command line can ask for.
typedef struct {
    SourceParams sources; // its captures are the command's operands, whatever they name
    Settings settings;
    GpuParams gpu;
    LowParams low;
    Shard shard;
    const char *output, *html, *junit; // may be null
    const char *compare_channels;
    bool resume;
} Request;

// How a job speaks to the user while it runs.
typedef struct {
    void (*warn)(const char *message);
    void (*complain)(const char *message);
    void (*progress)(double frames_done, int frames_skipped, int frames);
    void (*catch_interrupts)(void); // from here on, an interrupt only makes `interrupted` true
    bool (*interrupted)(void);
} Console;

typedef struct {
    const Request *request;
    const Console *console;
    Guard *guard;
    Json *document; // the result; there may be one after a failure too
    Status status;  // for a job that ran to its end
    Error error;    // for one that did not, and returned false
} Job;

bool job_run(Job *job);
bool job_merge(Job *job);
bool job_compare(Job *job);
bool job_downsample(Job *job);
bool job_upsample(Job *job);
bool job_ssao(Job *job);
bool job_inspect(Job *job);
bool job_devices(Job *job);
bool job_strategies(Job *job);
