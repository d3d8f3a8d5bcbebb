#include "job/run/frame_loops.h"

#include "job/run/frame_images.h"
#include "pipeline/downsample.h"
#include "pipeline/scoring/stability.h"
#include "pipeline/upsample.h"
#include "scores/differences.h"

enum { MAX_LOOPS = 6, LOOP_PIXELS = 480 * 270 };

// In turn the best by the run's score, the steadiest and the least steady, of those not yet
// chosen.
static int next_loop(const FrameRun *run, const Frame *frame, const int *chosen, int count) {
    ScoreId id = count % 3 ? SCORE_STABILITY : run->settings->rules.rank_by;
    int best = NOWHERE, sign = count % 3 == 2 ? -1 : 1;
    for (int i = 0; i < frame->result_count; i++) {
        const Scores *scores = &frame->results[i].outcome.scores;
        bool free_to_take = scores_has(scores, SCORE_STABILITY);
        for (int j = 0; j < count; j++)
            free_to_take &= chosen[j] != i;
        if (free_to_take &&
            (best == NOWHERE ||
             sign * scores_order(scores, &frame->results[best].outcome.scores, id) < 0))
            best = i;
    }
    return best;
}

static bool read_result(const FrameRun *run, int index, Plane *planes, Error *error) {
    downsample(run->workspace->scene, &run->variants[index], &run->settings->plan.ssao);
    return upsample_read(run->workspace->scene, &run->variants[index], planes, error);
}

static bool show_loop(const FrameRun *run, int index, Window window, Error *error) {
    Scene *scene = run->workspace->scene;
    const Variant *variant = &run->variants[index];
    Picture picture = images_picture(run, run->workspace->planes);
    bool ok = true;
    for (int phase = 0; ok && phase < PHASES; phase++) {
        Shift shift = stability_phase(variant->scale, phase);
        picture.window =
            (Window){window.x + shift.x, window.y + shift.y, window.width, window.height};
        scene_shift(scene, shift);
        ok = read_result(run, index, run->workspace->planes, error) &&
             view_add(run->view, VIEW_PHASE, index, picture, error);
    }
    scene_shift(scene, (Shift){0});
    return ok;
}

// Round a pixel of the frame, and within the view.
static Window place_loops(PageView *view, int x, int y) {
    Window whole = view->window;
    Window window =
        view_window(whole.width, whole.height, (double)LOOP_PIXELS / whole.width / whole.height,
                    x - whole.x, y - whole.y);
    window.x += whole.x;
    window.y += whole.y;
    view_place_loop(view, window);
    return window;
}

static bool show_telling(const FrameRun *run, const Frame *frame, Error *error) {
    int chosen[MAX_LOOPS] = {next_loop(run, frame, NULL, 0)};
    if (chosen[0] == NOWHERE)
        return true;
    const Scores *first = &frame->results[chosen[0]].outcome.scores;
    Window window = place_loops(run->view, first->worst_x, first->worst_y);
    for (int i = 0; i < MAX_LOOPS && view_is_open(run->view); i++) {
        chosen[i] = next_loop(run, frame, chosen, i);
        if (chosen[i] == NOWHERE)
            break;
        if (!show_loop(run, chosen[i], window, error))
            return false;
    }
    return true;
}

// The loops lie where the second variant differs most from the first.
static bool show_rivals(const FrameRun *run, const Frame *frame, Error *error) {
    Workspace *workspace = run->workspace;
    const Scores *first = &frame->results[0].outcome.scores;
    int loop_x = first->worst_x, loop_y = first->worst_y;
    if (!read_result(run, 0, workspace->rival, error))
        return false;
    for (int i = 1; i < run->count; i++) {
        int x = 0, y = 0;
        if (!read_result(run, i, workspace->planes, error) ||
            !differences_keep(&workspace->differences, true, workspace->rival, workspace->planes,
                              run->capture->channels, error))
            return false;
        differences_find_peak(&workspace->differences, run->view->window, &x, &y);
        view_set_focus(run->view, i, x, y);
        loop_x = i == 1 ? x : loop_x;
        loop_y = i == 1 ? y : loop_y;
    }
    Window window = place_loops(run->view, loop_x, loop_y);
    for (int i = 0; i < run->count && view_is_open(run->view); i++)
        if (!show_loop(run, i, window, error))
            return false;
    return true;
}

bool loops_show(const FrameRun *run, const Frame *frame, Error *error) {
    return !view_is_open(run->view) ||
           (run->shows_rivals ? show_rivals : show_telling)(run, frame, error);
}
