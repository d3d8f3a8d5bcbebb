// Measures what a search asks for, round by round.
#pragma once

#include "job/recommend/frames.h"
#include "job/run/frame_run.h"
#include "judge/contest.h"

// Start with the first four, and the rest zero.
typedef struct {
    FrameSet *frames;
    Workspace *workspace;
    Contest *contest;
    bool thorough;

    double progress; // from 0 to 1
    // For each candidate that was scored on whole frames, its scores on each of them.
    Scores **by_frame;
} Rounds;

// Runs the search to its end. A failure is the job's.
bool rounds_run(Rounds *rounds);

void rounds_free(Rounds *rounds);
