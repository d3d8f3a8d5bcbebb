// The one table of scores. Reports, ranking, gates, tables and the page all read it, so a new score
// is a row here and the kernel that measures it.
#pragma once

#include <stdbool.h>

typedef enum {
    SCORE_MSE,
    SCORE_PSNR,
    SCORE_SSIM,
    SCORE_MAX_ERROR,
    SCORE_EDGE_PIXELS,
    SCORE_EDGE,
    SCORE_GEOMETRY_PIXELS,
    SCORE_GEOMETRY,
    SCORE_BLIND,
    SCORE_STABILITY,
    SCORE_SETTLED,
    SCORE_FLIP,
    SCORE_FETCHES,
    SCORE_SHADED,
    SCORE_BYTES,
    SCORE_PIXELS_OVER,
    SCORE_COUNT,
} ScoreId;

// The scores that cost extra time, as bits in the order of extra_score_names.
enum {
    EXTRA_STABILITY = 1,
    EXTRA_FLIP = 2,
    EXTRA_COST = 4,
    EXTRA_BLIND = 8,
    EXTRA_PIXELS_OVER = 16, // it has no name
};
extern const char *const extra_score_names[]; // ends with null

// How the scores of several channels or frames become one.
typedef enum {
    POOL_MEAN,
    POOL_GREATEST,
    POOL_OF_MSE, // the PSNR of the mean squared error
    POOL_ENERGY, // decibels, whose squared errors are averaged
    POOL_REGION, // the same, weighted by the row before, which counts the region's pixels
} Pooling;

typedef struct {
    const char *group, *key; // its place in a result; most have no group
    const char *column;      // in CSV
    const char *summary_key; // null to leave it out of summaries
    Pooling pooling;
    unsigned extra; // the bit that turns it on; 0 for always

    const char *heading, *title; // in a table and on the page; null for neither
    int decimals;
    int spare; // a narrow table drops the scores where this is highest first, and never 0

    const char *rank_name;          // for --rank-by; may be null
    const char *gate, *flag, *noun; // in the report, on the command line and in messages
    const char *undefined;          // why it can have no value
    bool lower_is_better;
    bool often_undefined; // so that a stored null means that, unless the result is perfect
    bool ends_csv;        // it came after the columns that are not scores, and so follows them
} ScoreInfo;

extern const ScoreInfo score_table[SCORE_COUNT];

// An infinite value in decibels means no error at all, and NaN a score that is undefined.
typedef struct {
    double values[SCORE_COUNT];
    unsigned present;     // a bit for each ScoreId
    int worst_x, worst_y; // where max_error is; the first in row-major order
} Scores;

void scores_set(Scores *scores, ScoreId id, double value);
bool scores_has(const Scores *scores, ScoreId id);

// NaN for one that is not present.
double scores_get(const Scores *scores, ScoreId id);

bool score_is_decibels(ScoreId id);

// Infinite for an error of 0.
double score_decibels(double mean_square, double peak);

// Negative if `a` is the better. A score that is missing or undefined is the worst.
int scores_order(const Scores *a, const Scores *b, ScoreId id);

// Keeps the greater error, or the earlier of two equal ones.
void scores_keep_worst(Scores *scores, double error, int x, int y);

// Start with {0}.
typedef struct {
    double sums[SCORE_COUNT], weights[SCORE_COUNT];
    Scores first;
    int count;
} ScorePool;

void pool_add(ScorePool *pool, const Scores *scores);
Scores pool_finish(const ScorePool *pool, double peak);
