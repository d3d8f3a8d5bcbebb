// Decides what `recommend` advises, from candidates whose scores are all in.
#pragma once

#include "judge/frontier.h"
#include "results/report.h"

enum { BUDGETS = 3 };

typedef struct {
    const char *name;
    const Candidate *choice;
} BudgetChoice;

// It points into the candidates.
typedef struct {
    const Candidate **unbeaten;       // the cheapest first; the caller frees the array
    const Candidate *best, *baseline; // either may be null
    BudgetChoice budgets[BUDGETS];    // those that allow any pair
    int unbeaten_count, budget_count, tried, tried_for_stability;

    // The caller's to fill in.
    const Report *run; // for its device, settings and warnings
    const Strings *frames;
    DepthKind depth_kind; // for the export commands
} Advice;

// `most_fetches` is infinite for no limit.
Advice advice_decide(Candidates candidates, double most_fetches);
