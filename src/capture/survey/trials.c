#include "capture/survey/trials.h"

#include <stdlib.h>

#include "base/memory.h"
#include "capture/normals/fit.h"

// A channel among others needs more, since gloss and ambient light are dark in creases too.
static const float least_for_normals = 0.6F, least_for_ao = 0.25F, least_for_a_channel = 0.52F;
static const float least_listed = 0.03F;

typedef struct {
    Facets facets;
    Creases creases;
} Samples;

static bool add_trial(Trials *trials, const Trial *trial, Error *error) {
    if (!(trial->score > least_listed))
        return true;
    Trial *added = APPEND(trials->items, trials->count);
    if (added)
        *added = *trial;
    return added || FAIL_MEMORY(error);
}

// The share of the sampled pixels whose first two channels lie within these bounds.
static float share_within(const Facets *facets, const Plane *planes, float least, float most) {
    int count = 0;
    for (int i = 0; i < facets->count; i++) {
        Vector stored = vector_at(planes, 2, facets->items[i].x, facets->items[i].y);
        count += !(fminf(stored.x, stored.y) < least || fmaxf(stored.x, stored.y) > most);
    }
    return (float)count / (float)max_int(facets->count, 1);
}

static bool try_as_normals(const Facets *facets, Target *target, Window part, Trials *normals,
                           Error *error) {
    const float steady = 0.85F; // even a strong normal map keeps a plane's normals this close
    int count = min_int(target->request.count, 3);
    Plane planes[3];
    for (int c = 0; c < count; c++)
        planes[c] = plane_window(&target->planes[c], part);
    if (count < 2 || target_channel_is_spare(target, 0) || target_channel_is_spare(target, 1) ||
        share_within(facets, planes, -1.05F, 1.05F) < 0.98F)
        return true;
    ReadingFit fit =
        fit_best_reading(facets, planes, count, share_within(facets, planes, -0.01F, 2) > 0.99F);
    float score = (1 - fit.error / fit.variety) * (fit.coherence > steady ? 1 : 0.5F);
    return add_trial(normals,
                     &(Trial){target, -1, 1, score,
                              .encoding = fit.is_clear ? fit.reading.encoding : NORMALS_AUTO},
                     error);
}

static bool try_as_ao(const Creases *creases, Target *target, Window part, int scale, Trials *aos,
                      Error *error) {
    int varied = target_varied_channels(target);
    Holding holding = target->request.count == 1 ? HOLDS_ONE_CHANNEL
                      : varied == 1              ? HOLDS_GREY
                                                 : HOLDS_MORE;
    for (int c = 0; c < target->request.count; c++) {
        Plane plane = plane_window(&target->planes[c], part);
        if (target_channel_is_spare(target, c))
            continue;
        Trial trial = {target, c, scale, .holding = holding};
        creases_compare(creases, &plane, scale, &trial.likeness);
        trial.score = trial.likeness.score;
        if (!add_trial(aos, &trial, error))
            return false;
    }
    return true;
}

static int by_score(const void *first, const void *second) {
    const Trial *a = first, *b = second;
    if (a->score != b->score)
        return a->score > b->score ? -1 : 1;
    return a->target != b->target ? (a->target < b->target ? -1 : 1) : a->channel - b->channel;
}

static void sort_trials(Trials *trials) {
    if (trials->count)
        qsort(trials->items, (size_t)trials->count, sizeof(Trial), by_score);
}

static bool may_be_ao(const Trial *trial) {
    if (trial->holding == HOLDS_MORE)
        return trial->score > least_for_a_channel && !trial->likeness.is_inverted;
    return trial->score > (trial->likeness.is_inverted ? least_for_a_channel : least_for_ao);
}

static bool is_upsample_of(const Trial *fine, const Trial *coarse) {
    return fine->scale < coarse->scale && fine->likeness.grain < 0.55F * coarse->likeness.grain;
}

// Chooses between two images of one effect. Grey in several channels may be the colour of an
// untextured scene. A blur's first pass is smooth one way only, and a little rougher than its
// second. Of the rest, the raw AO is what a chain would sample.
static bool is_better_form(const Trial *trial, const Trial *best) {
    const float uneven = 0.2F, raw = 1.5F, rougher = 1.08F;
    float grain = trial->likeness.grain / best->likeness.grain;
    if (is_upsample_of(trial, best) || is_upsample_of(best, trial))
        return trial->scale > best->scale;
    if (trial->holding != best->holding)
        return trial->holding > best->holding;
    if (trial->scale != best->scale)
        return trial->scale < best->scale;
    if (fabsf(trial->likeness.evenness - best->likeness.evenness) > uneven)
        return trial->likeness.evenness > best->likeness.evenness;
    return grain > raw || (grain > 1 / raw && grain < 1 / rougher);
}

static void move_to_front(Trials *trials, Trial *trial) {
    Trial moved = *trial;
    for (; trial > trials->items; trial--)
        trial[0] = trial[-1];
    *trial = moved;
}

static void choose_ao(Trials *aos) {
    const float rival = 0.7F;
    Trial *end = aos->items + aos->count, *leader = NULL;
    for (Trial *trial = aos->items; trial < end; trial++)
        if (may_be_ao(trial) &&
            (!leader || (leader->holding == HOLDS_MORE && trial->holding > HOLDS_MORE &&
                         trial->score > rival * leader->score)))
            leader = trial;
    if (!leader)
        return;
    Trial *best = leader;
    aos->is_clear = true;
    for (Trial *trial = aos->items; trial < end; trial++) {
        if (trial->score < rival * leader->score)
            break;
        if (creases_are_alike(&trial->likeness, &leader->likeness))
            best = is_better_form(trial, best) ? trial : best;
        else if (may_be_ao(trial) && trial->holding >= leader->holding)
            aos->is_clear = false;
    }
    move_to_front(aos, best);
}

// Bent normals come with the AO beside them, and are smoother than the surfaces' own.
static void choose_normals(Trials *normals, const Trials *aos) {
    normals->is_clear = normals->count && normals->items[0].score > least_for_normals;
    for (int i = 0; i < normals->count && normals->items[i].score > least_for_normals; i++) {
        bool is_bent = false;
        for (const Trial *ao = aos->items; ao < aos->items + aos->count; ao++)
            is_bent |= ao->target == normals->items[i].target && ao->channel == 3 && may_be_ao(ao);
        if (!is_bent) {
            move_to_front(normals, &normals->items[i]);
            return;
        }
    }
}

// The normals' own channels are dark in creases too, and would pass for AO.
static void drop_other_roles(Trials *aos, const Trials *normals) {
    int kept = 0;
    for (int i = 0; i < aos->count; i++) {
        const Trial *trial = &aos->items[i];
        bool is_normal = false;
        for (int j = 0; j < normals->count && normals->items[j].score > least_for_normals; j++)
            is_normal |= normals->items[j].target == trial->target && trial->channel < 2;
        if (!is_normal)
            aos->items[kept++] = *trial;
    }
    aos->count = kept;
}

bool trials_run(const ViewSearch *search, const View *view, const DepthView *depth, Trials *normals,
                Trials *aos, Error *error) {
    Samples *samples = malloc(sizeof *samples);
    if (!samples)
        return FAIL_MEMORY(error);
    facets_sample(depth, (Window){0, 0, view->window.width, view->window.height}, &samples->facets);
    creases_sample(depth, &samples->creases);
    bool ok = true;
    for (int i = 0; ok && i < search->targets->count; i++) {
        Target *target = &search->targets->items[i];
        int scale = 0;
        Window part;
        if (target->is_named || target->is_depth || !view_place(view, target, &scale, &part))
            continue;
        if (scale == 1 &&
            target_load(search->targets, target, search->flips[ROLE_NORMAL], search->warnings))
            ok = try_as_normals(&samples->facets, target, part, normals, error);
        if (ok && target_load(search->targets, target, search->flips[ROLE_AO], search->warnings))
            ok = try_as_ao(&samples->creases, target, part, scale, aos, error);
        target_release(target);
    }
    free(samples);
    sort_trials(normals);
    choose_normals(normals, aos);
    drop_other_roles(aos, normals);
    sort_trials(aos);
    choose_ao(aos);
    return ok;
}

const Trial *trials_low_ao(const Trials *aos) {
    const Trial *best = NULL;
    for (const Trial *trial = aos->items; aos->is_clear && trial < aos->items + aos->count; trial++)
        if (trial->scale > 1 && (trial == aos->items || may_be_ao(trial)) &&
            creases_are_alike(&trial->likeness, &aos->items[0].likeness) &&
            (!best || is_better_form(trial, best)))
            best = trial;
    return best;
}
