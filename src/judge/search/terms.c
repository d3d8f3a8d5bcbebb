#include "judge/search/terms.h"

#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    const Candidate *chain;
    double value;
} Sample;

static Term *term_of(Terms *terms, const Candidate *candidate, StrategyStage stage) {
    return &terms[candidate->parts[stage]][stage];
}

// Each term becomes the mean of what the other stages leave unexplained.
static void fit_stage(Terms *terms, const Sample *samples, int count, StrategyStage stage) {
    for (int i = 0; i < count; i++)
        *term_of(terms, samples[i].chain, stage) = (Term){0};
    for (int i = 0; i < count; i++) {
        Term *term = term_of(terms, samples[i].chain, stage);
        term->sum += samples[i].value;
        for (StrategyStage other = 0; other < STAGES; other++)
            term->sum -= other == stage ? 0 : term_of(terms, samples[i].chain, other)->value;
        term->value = term->sum / ++term->count;
    }
}

Terms *terms_fit(const Contest *contest, ChainValue value_of) {
    enum { TURNS = 40 };
    Terms *terms = allocate_items(contest->count, sizeof *terms);
    Sample *samples = allocate_items(contest->count, sizeof *samples);
    int count = 0;
    for (int i = 0; terms && samples && i < contest->count; i++) {
        samples[count] = (Sample){&contest->items[i], value_of(contest, &contest->items[i])};
        count += isfinite(samples[count].value) != 0;
    }
    for (int turn = 0; turn < TURNS * STAGES; turn++)
        fit_stage(terms, samples, count, (StrategyStage)(turn % STAGES));
    free(samples);
    return terms;
}

double terms_sum(Terms *terms, const Candidate *candidate, double unknown) {
    double sum = 0;
    for (StrategyStage stage = 0; stage < STAGES; stage++) {
        const Term *term = terms ? term_of(terms, candidate, stage) : NULL;
        sum += term && term->count ? term->value : unknown;
    }
    return sum;
}

double terms_misfit(Terms *terms, const Contest *contest, ChainValue value_of) {
    double most = 0;
    FOR_EACH_CANDIDATE(item, contest) {
        most = fmax(most, fabs(value_of(contest, item) - terms_sum(terms, item, 0)));
    }
    return most;
}
