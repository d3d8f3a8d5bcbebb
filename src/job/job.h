// The commands, as functions that neither print nor exit. Paths that are not given are null.
#pragma once

#include "capture/low_buffers.h"
#include "export/export.h"
#include "gpu/gpu.h"
#include "io/output.h"
#include "report/present.h"

// How a job speaks to the user while it runs.
typedef struct {
    void (*warn)(const char *message);
    void (*complain)(const char *message);
    void (*inform)(const char *message);
    void (*progress)(double frames_done, int frames_skipped, int frames);
    void (*catch_interrupts)(void); // from here on, an interrupt only makes `interrupted` true
    bool (*interrupted)(void);
} Console;

typedef struct {
    const Console *console;
    const Warnings *option_warnings; // about the command line; they have been told
    Guard *guard;
    Presentation presentation;
    ChoiceSource choices;
    char *output;  // the result, for standard output; there may be one after a failure too
    Status status; // for a job that ran to its end
    Error error;   // for one that did not, and returned false
} Job;

typedef struct {
    const char *output, *html, *junit;
} Outputs;

typedef struct {
    SourceParams sources;
    Settings settings;
    GpuParams gpu;
    Outputs outputs;
    LowParams low; // its paths are among the sources
    Shard shard;
    bool resume;
} RunParams;

typedef struct {
    SourceParams sources;
    Settings settings;
    GpuParams gpu;
    Outputs outputs;
    double most_fetches; // NaN for no limit
    bool thorough;
    bool has_blurs, has_blur_radius; // from the user; else a noisy signal has them searched
} RecommendParams;

// `downsample`, `upsample` and `ssao`.
typedef struct {
    SourceParams sources;
    ReadParams read;
    Plan plan; // with one of everything
    LowParams low;
    GpuParams gpu;
    const char *output;
    ExrStorage storage;
} StageParams;

typedef struct {
    Strings paths; // the reference, and then the tests
    const char *channels;
    bool flips_tests;
    Settings settings;
    GpuParams gpu;
    Outputs outputs;
} CompareParams;

typedef struct {
    Strings reports;
    Outputs outputs;
} MergeParams;

typedef struct {
    SourceParams sources;
    ReadParams read;
    const char *sheet; // a PNG to write
} InspectParams;

bool job_run(Job *job, const RunParams *params);
bool job_recommend(Job *job, const RecommendParams *params);
bool job_merge(Job *job, const MergeParams *params);
bool job_compare(Job *job, const CompareParams *params);
bool job_downsample(Job *job, const StageParams *params);
bool job_upsample(Job *job, const StageParams *params);
bool job_ssao(Job *job, const StageParams *params);
bool job_inspect(Job *job, const InspectParams *params);
bool job_export(Job *job, const ExportParams *params);
bool job_devices(Job *job);
bool job_strategies(Job *job);

void job_warn_all(const Job *job, const Warnings *warnings);
void job_inform_all(const Job *job, const Warnings *notes);

// The options that decide something, with these settings. The caller frees them.
Choices job_choices(const Job *job, const Settings *settings);
// Starts a report with the command's settings. `device` is empty if none was started.
void job_start_report(const Job *job, const Settings *settings, const char *device, Report *report);
