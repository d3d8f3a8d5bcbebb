#include "scores/scores.h"

#include <math.h>

void scores_set(Scores *scores, ScoreId id, double value) {
    scores->values[id] = value;
    scores->present |= 1U << id;
}

bool scores_has(const Scores *scores, ScoreId id) {
    return scores->present >> id & 1;
}

double scores_get(const Scores *scores, ScoreId id) {
    return scores_has(scores, id) ? scores->values[id] : NAN;
}

bool score_is_decibels(ScoreId id) {
    return score_table[id].pooling >= POOL_OF_MSE;
}

double score_decibels(double mean_square, double peak) {
    return 10 * log10(peak * peak / mean_square);
}

int scores_order(const Scores *a, const Scores *b, ScoreId id) {
    double first = scores_get(a, id), second = scores_get(b, id);
    if (isnan(first) || isnan(second))
        return !!isnan(first) - !!isnan(second);
    int order = (first > second) - (first < second);
    return score_table[id].lower_is_better ? order : -order;
}

void scores_keep_worst(Scores *scores, double error, int x, int y) {
    double worst = scores->values[SCORE_MAX_ERROR];
    bool earlier = y < scores->worst_y || (y == scores->worst_y && x < scores->worst_x);
    if (scores_has(scores, SCORE_MAX_ERROR) && (error < worst || (error == worst && !earlier)))
        return;
    scores_set(scores, SCORE_MAX_ERROR, error);
    scores->worst_x = x;
    scores->worst_y = y;
}

void pool_add(ScorePool *pool, const Scores *scores) {
    if (!pool->count++)
        pool->first = *scores;
    pool->first.present &= scores->present;
    if (scores_has(&pool->first, SCORE_MAX_ERROR))
        scores_keep_worst(&pool->first, scores->values[SCORE_MAX_ERROR], scores->worst_x,
                          scores->worst_y);
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        double value = scores_get(scores, id);
        double weight = score_table[id].pooling == POOL_REGION ? scores_get(scores, id - 1) : 1;
        if (isnan(value) || !(weight > 0))
            continue;
        pool->sums[id] += weight * (score_is_decibels(id) ? pow(10, -value / 10) : value);
        pool->weights[id] += weight;
    }
}

Scores pool_finish(const ScorePool *pool, double peak) {
    Scores pooled = pool->first;
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        double mean = pool->weights[id] > 0 ? pool->sums[id] / pool->weights[id] : NAN;
        if (score_table[id].pooling == POOL_MEAN)
            pooled.values[id] = mean;
        else if (score_table[id].pooling == POOL_OF_MSE)
            pooled.values[id] = score_decibels(pooled.values[SCORE_MSE], peak);
        else if (score_is_decibels(id) && pool->count > 1)
            pooled.values[id] = score_decibels(mean, 1);
    }
    return pooled;
}
