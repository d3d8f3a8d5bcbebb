// The chains among which `recommend` chooses, what is known of each, and how two of them compare.
#pragma once

#include <math.h>

#include "results/setup.h"
#include "scores/scores.h"

// Chains whose quality is within so many decibels are near equals, and stability decides.
#define NEAR_EQUAL_DB 0.5

// Above this an error is mere rounding, and tells no chain from another.
#define FLAWLESS_DB 100.0

// What a search believes of a chain so far; NaN where it has no idea.
typedef struct {
    double gain;            // in quality over the yardstick, as contest_gain gives it
    double fetches, shaded; // these three are exact once it is scored on whole frames
    double stability;       // on the tiles
} Estimate;

typedef struct {
    Variant variant;
    Scores trial;  // on the tiles; where there are none, the same as the next
    Scores scores; // on whole frames. Each gets quality and cost first, and stability later
    Estimate estimate;
    // For each stage, the first candidate that has the same strategy and settings there.
    int parts[STAGES];
    bool is_outsider; // a baseline that the user's lists leave out: it may be kept, but not chosen
    bool wanted;      // for the next round
} Candidate;

// How far each kind of estimate has proved to be off on these frames, in decibels.
typedef struct {
    double quality_on_tiles, foretold_stability;
} Misfits;

typedef struct {
    Candidate *items;
    int count;
    ScoreId quality;     // SCORE_PSNR or SCORE_BLIND
    double most_fetches; // infinite for no limit
    bool has_tiles;      // else every trial is on whole frames
    Misfits misfits;
    // What engines commonly ship, by scale_index; null at a scale that is not tried.
    Candidate *baselines[SCALES];
} Contest;

#define FOR_EACH_CANDIDATE(item, contest)                                                          \
    for (Candidate * (item) = (contest)->items; (item) < (contest)->items + (contest)->count;      \
         (item)++)

// Lists the plan's chains, and a baseline at each of its scales. The baseline's blur is
// `separable` if `baseline_blurs`. The caller sets the other fields, and frees `items`.
bool contest_list(Contest *contest, const Plan *plan, FrameFacts facts, bool baseline_blurs,
                  Error *error);

// The baseline at the finest scale, from which all gains in quality are measured.
Candidate *contest_yardstick(const Contest *contest);

// The baseline at a scale, or if that is an outsider the chain most like it. Null if there is none.
Candidate *contest_centre(const Contest *contest, int scale);

// The one stage in which two chains differ; STAGES if there are more, or none.
StrategyStage candidates_differ_at(const Candidate *a, const Candidate *b);

static inline bool candidate_has_layers(const Candidate *candidate) {
    return strategy_has_layers(candidate->variant.down, candidate->variant.scale);
}

static inline bool candidate_was_tried(const Candidate *candidate) {
    return scores_has(&candidate->trial, SCORE_PSNR);
}

static inline bool candidate_has_trial_stability(const Candidate *candidate) {
    return scores_has(&candidate->trial, SCORE_STABILITY);
}

static inline bool candidate_is_scored(const Candidate *candidate) {
    return scores_has(&candidate->scores, SCORE_PSNR);
}

// Whether it has every score from whole frames, as all that is printed must.
static inline bool candidate_is_finalist(const Candidate *candidate) {
    return scores_has(&candidate->scores, SCORE_STABILITY);
}

// Unlike setup_of, it names the blur and its radius.
Setup candidate_setup(const Candidate *candidate);

// The score, but no higher than FLAWLESS_DB. NaN if it is missing.
double contest_decibels(const Scores *scores, ScoreId id);

// The decibels of quality by which `scores` beat the yardstick's on the same pixels. A gap in the
// blind score is widened to about what it stands for in PSNR, which takes the yardstick's
// stability.
double contest_gain(const Contest *contest, const Scores *scores, const Scores *yardstick);

// The value of the quality score that has this gain on whole frames.
double contest_quality_at(const Contest *contest, double gain);
