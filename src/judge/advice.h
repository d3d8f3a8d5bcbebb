// What `recommend` advises, once its search is over.
#pragma once

#include "export/form.h"
#include "judge/goals.h"
#include "results/report.h"

typedef struct {
    const char *name;
    const Candidate *choice; // the steadiest with at least `least_quality`; null if none fits
    double most_fetches, least_quality;
    bool keeps_baseline; // that fits, and nothing else that does is clearly better
} BudgetChoice;

typedef struct {
    const Strategy *shader;
    const Candidate *best; // of the chains that have it
} ShaderStanding;

// Why the chains were judged as they were.
typedef enum { SIGNAL_CLEAN, SIGNAL_NOISY, SIGNAL_REFERENCED, SIGNAL_COMPUTED } SignalKind;

// It points into the contest, and only to finalists.
typedef struct {
    const Contest *contest;
    const Candidate **unbeaten; // the cheapest first; the caller frees the array
    const Candidate *best, *baseline;
    BudgetChoice budgets[BUDGETS];
    ShaderStanding yours[STAGES * MAX_STRATEGIES];
    int unbeaten_count, your_count;
    int candidates, tried, tried_on_frames, tried_for_stability;

    // The caller's to fill in.
    const Report *run; // for its device, settings and warnings
    const Strings *frames;
    SignalKind signal;
    Numbers blur_radii; // empty unless they were searched
    ExportForm form;    // what fits the capture
} Advice;

// It fails if --max-fetches allows no chain.
bool advice_decide(const Contest *contest, Advice *advice, Error *error);

// The chains that the advice names, each once: the baseline, the budgets' choices with the middle
// one first, the best, and the user's. Returns their count.
int advice_named_chains(const Advice *advice, const Candidate *chains[MAX_GOALS + 1]);
