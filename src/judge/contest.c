#include "judge/contest.h"

#include <stdlib.h>

#include "base/memory.h"

// The blind error is the true error plus the noise, which is unknown and may be ten times as large.
// The true error of a good chain is taken to be this many times the baseline's shimmer, as mean
// squares. Raise it, and the blind choice trades more quality for stability.
static const double errors_per_shimmer = 1.7;

// The decibels of a small relative change in a mean square.
static const double db_per_unit = 10 / M_LN10;

static bool baseline_of(const Plan *plan, bool blurs, Variant *baseline, Error *error) {
    static const char *const names[STAGES] = {
        [STAGE_DOWN] = "checkerboard", [STAGE_UP] = "bilateral", [STAGE_BLUR] = "separable"};
    Strategy *usual[STAGES];
    for (StrategyStage stage = 0; stage < STAGES; stage++) {
        Strategy *list = strategy_lists[stage];
        usual[stage] = list + (strategy_find(list, names[stage]) - list);
        if (!strategy_open(usual[stage], error))
            return false;
    }
    *baseline = plan_first_variant(plan);
    baseline->down = usual[STAGE_DOWN];
    baseline->up = usual[STAGE_UP];
    baseline->blur = blurs ? usual[STAGE_BLUR] : plan->blurs.count ? NO_BLUR : NULL;
    return true;
}

// There is room for it.
static Candidate *find_or_add(Contest *contest, const Variant *variant) {
    FOR_EACH_CANDIDATE(item, contest) {
        if (variants_share_low(&item->variant, variant) &&
            variants_agree_at(&item->variant, variant, STAGE_UP))
            return item;
    }
    Candidate *added = &contest->items[contest->count++];
    *added = (Candidate){.variant = *variant, .is_outsider = true};
    return added;
}

static bool number_parts(Contest *contest, StrategyStage stage) {
    int *firsts = allocate_items(contest->count, sizeof *firsts), known = 0;
    for (int i = 0; firsts && i < contest->count; i++) {
        int at = 0;
        while (at < known && !variants_agree_at(&contest->items[firsts[at]].variant,
                                                &contest->items[i].variant, stage))
            at++;
        if (at == known)
            firsts[known++] = i;
        contest->items[i].parts[stage] = firsts[at];
    }
    free(firsts);
    return known;
}

bool contest_list(Contest *contest, const Plan *plan, FrameFacts facts, bool baseline_blurs,
                  Error *error) {
    Variant baseline;
    if (!baseline_of(plan, baseline_blurs, &baseline, error))
        return false;
    Variant *variants = plan_variants(plan, facts, &contest->count);
    contest->items = variants ? allocate_items(contest->count + SCALES, sizeof(Candidate)) : NULL;
    for (int i = 0; contest->items && i < contest->count; i++)
        contest->items[i].variant = variants[i];
    free(variants);
    if (!contest->items)
        return FAIL_MEMORY(error);
    for (int i = 0; i < plan->scales.count; i++) {
        plan_set_scale(plan, (int)plan->scales.values[i], &baseline);
        contest->baselines[scale_index(baseline.scale)] = find_or_add(contest, &baseline);
    }
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        if (!number_parts(contest, stage))
            return FAIL_MEMORY(error);
    return true;
}

Candidate *contest_yardstick(const Contest *contest) {
    int finest = 0;
    while (finest + 1 < SCALES && !contest->baselines[finest])
        finest++;
    return contest->baselines[finest];
}

static int count_differences(const Candidate *a, const Candidate *b, StrategyStage *last) {
    int count = 0;
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        if (a->parts[stage] != b->parts[stage]) {
            *last = stage;
            count++;
        }
    return count;
}

StrategyStage candidates_differ_at(const Candidate *a, const Candidate *b) {
    StrategyStage stage = STAGES;
    return count_differences(a, b, &stage) == 1 ? stage : STAGES;
}

Candidate *contest_centre(const Contest *contest, int scale) {
    const Candidate *baseline = contest->baselines[scale_index(scale)];
    Candidate *centre = NULL;
    int fewest = STAGES + 1;
    FOR_EACH_CANDIDATE(item, contest) {
        if (item->is_outsider || item->variant.scale != scale)
            continue;
        int differences = count_differences(item, baseline, &(StrategyStage){0});
        if (differences < fewest) {
            fewest = differences;
            centre = item;
        }
    }
    return centre;
}

Setup candidate_setup(const Candidate *candidate) {
    Setup setup = setup_of(&candidate->variant);
    if (!setup.blur[0])
        text_format(setup.blur, sizeof setup.blur, "%s", NO_BLUR->name);
    setup.has_blur_radius = variant_has_radius(&candidate->variant);
    setup.blur_radius = setup.has_blur_radius ? candidate->variant.blur_radius : 0;
    return setup;
}

double contest_decibels(const Scores *scores, ScoreId id) {
    double value = scores_get(scores, id);
    return value > FLAWLESS_DB ? FLAWLESS_DB : value;
}

static double mean_square_of(const Scores *scores, ScoreId id) {
    return pow(10, -contest_decibels(scores, id) / 10);
}

// The true error that blind errors are measured in.
static double blind_unit(const Scores *yardstick) {
    return errors_per_shimmer * mean_square_of(yardstick, SCORE_STABILITY);
}

// Below the yardstick's error the curve goes on as its tangent, since the unit is only an estimate,
// and a better chain may save more than all of it.
double contest_gain(const Contest *contest, const Scores *scores, const Scores *yardstick) {
    if (contest->quality != SCORE_BLIND)
        return contest_decibels(scores, SCORE_PSNR) - contest_decibels(yardstick, SCORE_PSNR);
    double excess = (mean_square_of(scores, SCORE_BLIND) - mean_square_of(yardstick, SCORE_BLIND)) /
                    blind_unit(yardstick);
    return -db_per_unit * (excess < 0 ? excess : log1p(excess));
}

double contest_quality_at(const Contest *contest, double gain) {
    const Scores *yardstick = &contest_yardstick(contest)->scores;
    if (contest->quality != SCORE_BLIND)
        return contest_decibels(yardstick, SCORE_PSNR) + gain;
    double excess = gain > 0 ? -gain / db_per_unit : expm1(-gain / db_per_unit);
    return score_decibels(mean_square_of(yardstick, SCORE_BLIND) + excess * blind_unit(yardstick),
                          1);
}
