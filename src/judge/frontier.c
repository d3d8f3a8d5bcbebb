#include "judge/frontier.h"

#include <math.h>
#include <string.h>

// Stability less PSNR is close to a term for the downsample plus one for the upsample. A pair is
// passed over only if it would lose even with this many decibels more than that predicts.
static const double margin = 1;

#define FOR_EACH(item, candidates)                                                                 \
    for (Candidate * (item) = (candidates).items;                                                  \
         (item) < (candidates).items + (candidates).count; (item)++)

static bool is_measured(const Candidate *candidate) {
    return scores_has(&candidate->scores, SCORE_STABILITY);
}

// On the first `count` of the four scores.
static bool beats(const Candidate *a, const Candidate *b, int count) {
    static const ScoreId ids[] = {SCORE_PSNR, SCORE_FETCHES, SCORE_SHADED, SCORE_STABILITY};
    bool better = false;
    for (int i = 0; i < count; i++) {
        int order = scores_order(&a->scores, &b->scores, ids[i]);
        if (order > 0)
            return false;
        better |= order < 0;
    }
    return better;
}

static bool is_beaten(Candidates candidates, const Candidate *candidate, int count) {
    FOR_EACH(other, candidates) {
        if (beats(other, candidate, count))
            return true;
    }
    return false;
}

bool frontier_holds(Candidates candidates, const Candidate *candidate) {
    return is_measured(candidate) && !is_beaten(candidates, candidate, 4);
}

typedef struct {
    double sum, value;
    int count;
} Term;

typedef Term Terms[2][SCALES][MAX_STRATEGIES]; // of the downsamples, and of the upsamples

static Term *term_of(Terms terms, const Candidate *candidate, bool of_up) {
    const Variant *variant = &candidate->variant;
    return &terms[of_up][scale_index(variant->scale)]
                 [of_up ? variant->up - up_strategies : variant->down - down_strategies];
}

static void fit_terms(Candidates candidates, Terms terms) {
    enum { TURNS = 40 };
    for (int turn = 0; turn < TURNS; turn++) {
        bool of_up = turn % 2 == 0;
        memset(terms[of_up], 0, sizeof terms[of_up]);
        FOR_EACH(item, candidates) {
            double gain =
                scores_get(&item->scores, SCORE_STABILITY) - scores_get(&item->scores, SCORE_PSNR);
            Term *term = term_of(terms, item, of_up);
            if (!isfinite(gain))
                continue;
            term->sum += gain - term_of(terms, item, !of_up)->value;
            term->value = term->sum / ++term->count;
        }
    }
}

// Those that win without stability, and one for each term that they leave unknown.
static void want_first(Candidates candidates, Terms terms) {
    for (int pass = 0; pass < 2; pass++)
        FOR_EACH(item, candidates) {
            Term *down = term_of(terms, item, false), *up = term_of(terms, item, true);
            item->wanted |= pass ? !down->count || !up->count
                                 : item == frontier_baseline(candidates, item->variant.scale) ||
                                       !is_beaten(candidates, item, 3);
            down->count += item->wanted;
            up->count += item->wanted;
        }
}

static bool can_win(Candidates candidates, Terms terms, const Candidate *candidate) {
    const Term *down = term_of(terms, candidate, false), *up = term_of(terms, candidate, true);
    Candidate hoped = *candidate;
    double gain = down->count && up->count ? down->value + up->value + margin : INFINITY;
    scores_set(&hoped.scores, SCORE_STABILITY, hoped.scores.values[SCORE_PSNR] + gain);
    return !is_beaten(candidates, &hoped, 4);
}

int frontier_want(Candidates candidates) {
    Terms terms = {0};
    int measured = 0, wanted = 0;
    FOR_EACH(item, candidates) {
        measured += is_measured(item);
    }
    (measured ? fit_terms : want_first)(candidates, terms);
    FOR_EACH(item, candidates) {
        if (measured)
            item->wanted = !is_measured(item) && can_win(candidates, terms, item);
        wanted += item->wanted;
    }
    return wanted;
}

const Candidate *frontier_baseline(Candidates candidates, int scale) {
    const Candidate *found = NULL;
    FOR_EACH(item, candidates) {
        const Variant *variant = &item->variant;
        bool usual_blur = variant->blur && strcmp(variant->blur->name, "separable") == 0;
        if (variant->scale == scale && strcmp(variant->down->name, "checkerboard") == 0 &&
            strcmp(variant->up->name, "bilateral") == 0 && (!found || usual_blur))
            found = item;
    }
    return found;
}

const Candidate *frontier_best(Candidates candidates, double most_fetches, double most_shaded) {
    const Candidate *best = NULL;
    FOR_EACH(item, candidates) {
        if (item->scores.values[SCORE_FETCHES] <= most_fetches &&
            item->scores.values[SCORE_SHADED] <= most_shaded &&
            (!best || scores_order(&item->scores, &best->scores, SCORE_PSNR) < 0) &&
            frontier_holds(candidates, item))
            best = item;
    }
    return best;
}
