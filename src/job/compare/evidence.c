#include "job/compare/evidence.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "job/page.h"

static bool differs(const Result *result) {
    return !result->error && scores_get(&result->outcome.scores, SCORE_MAX_ERROR) > 0;
}

// Tests in other folders or formats may share a name, and then get a number.
static void name_map(const Frame *comparisons, char name[PATH_SIZE]) {
    const Result *result = &comparisons->results[comparisons->result_count - 1];
    const char *dot = strrchr(path_name(result->name), '.');
    int stem = dot ? (int)(dot - result->name) : (int)strlen(result->name), namesakes = 0;
    for (const Result *other = comparisons->results; other < result; other++)
        namesakes +=
            strncmp(other->name, result->name, (size_t)stem) == 0 && strchr(".", other->name[stem]);
    text_format(name, PATH_SIZE, "%.*s_error", stem, result->name);
    if (namesakes)
        text_append(name, PATH_SIZE, "%d", namesakes + 1);
    text_append(name, PATH_SIZE, ".png");
}

// Its scale ends at the worst error, since a regression is often too small to see on the peak's.
bool evidence_write_map(Job *job, const char *folder, Frame *comparisons, const Plane *largest) {
    Result *result = &comparisons->results[comparisons->result_count - 1];
    char name[PATH_SIZE], path[PATH_SIZE];
    name_map(comparisons, name);
    if (!path_join(path, folder, name, &job->error))
        return false;
    if (!differs(result))
        return output_remove(job->guard, path, &job->error);
    Picture picture = {largest, 1, .peak = (float)result->outcome.scores.values[SCORE_MAX_ERROR]};
    Bytes png = {0};
    bool ok = picture_map(&picture, 0, &png, &job->error) &&
              output_write(job->guard, path, png.data, png.size, &job->error);
    result->error_map = copy_text(name);
    free(png.data);
    return ok;
}

typedef struct {
    const CompareParams *params;
    const Result *results;
    ImagePair *pair;
} Shown;

static bool render(void *argument, int index, PageView *view, Error *error) {
    const Shown *shown = argument;
    const Result *result = &shown->results[index];
    ImagePair *pair = shown->pair;
    if (!image_pair_open(pair, result->reference, result->file, shown->params->channels, error) ||
        !image_pair_read(pair, min_int(result->worst_layer, pair->layers.count - 1), NULL, error))
        return false;
    Picture golden = {pair->planes[0], pair->channels,
                      .peak = (float)shown->params->settings.read.peak};
    Picture tested = golden, difference = golden;
    tested.planes = difference.reference = pair->planes[1];
    difference.peak = (float)result->outcome.scores.values[SCORE_MAX_ERROR];
    view->expected = 3;
    return view_add(view, VIEW_REFERENCE, NOWHERE, golden, error) &&
           view_add(view, VIEW_RESULT, 0, tested, error) &&
           view_add(view, VIEW_ERROR, 0, difference, error);
}

// The page shows frames, so each image becomes one. This report owns only its two arrays.
bool evidence_write_page(Job *job, const CompareParams *params, const Report *report,
                         ImagePair *pair) {
    Report spread = *report;
    Result *results = report->frames->results;
    spread.frame_count = report->frames->result_count;
    spread.frames = allocate_items(spread.frame_count, sizeof(Frame));
    spread.failures = allocate_items(report->failure_count, sizeof(Failure));
    bool ok = (spread.frames && spread.failures) || FAIL_MEMORY(&job->error);
    for (int i = 0; ok && i < spread.frame_count; i++)
        spread.frames[i] = (Frame){results[i].file, results[i].width, results[i].height,
                                   .results = &results[i], .result_count = differs(&results[i])};
    for (int i = 0; ok && i < report->failure_count; i++) {
        Failure *failure = &spread.failures[i];
        *failure = report->failures[i];
        failure->frame = failure->result;
        failure->result =
            failure->frame != NOWHERE && differs(&results[failure->frame]) ? 0 : NOWHERE;
    }
    ok = ok && page_write(job, &spread, NULL, params->outputs.html,
                          &(Illustrator){render, &(Shown){params, results, pair}, NULL});
    free(spread.frames);
    free(spread.failures);
    return ok;
}
