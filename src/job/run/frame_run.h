// Runs variants on one frame: its scores, and whatever images and pictures are wanted of it.
#pragma once

#include "capture/engine.h"
#include "job/images/writer.h"
#include "job/run/exports.h"
#include "pipeline/scoring/measure.h"
#include "report/page/view.h"

// Results whose sums are read back together.
enum { MEASURED_AT_ONCE = 16 };

// What outlasts a frame, so that its memory is used again. Start with {0}.
typedef struct {
    Scene *scene;
    Measurement measurements[MEASURED_AT_ONCE];
    Plane planes[MAX_CHANNELS], rival[MAX_CHANNELS], differences;
    Plane exported[MAX_CHANNELS]; // the last export's result
    StageTimes exported_times;
} Workspace;

// Where a frame's work lies on the progress bar.
typedef struct {
    double from, to;
    int skipped, total;
} ProgressSpan;

typedef enum {
    SCOPE_ALL,
    // PSNR, the worst error, and if the settings ask, the blind score and the cost without bytes.
    SCOPE_QUALITY,
    SCOPE_STABILITY,
} ScoreScope;

typedef struct {
    const Console *console;
    const Settings *settings;
    Workspace *workspace;
    Capture *capture;
    EngineOutputs *engine;        // may be null
    const ExportFolders *exports; // likewise
    const char *name;
    const Variant *variants;
    int count;
    ScoreScope scope;
    Writer *writer;    // null to write nothing
    PageView *view;    // may be null
    bool shows_rivals; // the view loops every variant, and finds where each differs from the first
    ProgressSpan progress;
} FrameRun;

// Fills `frame`, which the caller frees either way. Its images are all written when this returns.
// With SSAO the reference becomes the capture's signal, and is not computed for it again.
bool frame_run(const FrameRun *run, Frame *frame, Error *error);

// Frees all but the scene.
void workspace_free(Workspace *workspace);
