#include "capture/checks/alignment.h"

#include <math.h>
#include <stdlib.h>

const char *const alignment_names[] = {"unknown", "aligned",   "upside down",
                                       "shifted", "unrelated", "anti-aliased"};

enum { FEWEST_STEPS = 100, FARTHEST_SHIFT = 8, STEPS_PER_SHIFT = 256 };

typedef struct {
    const DepthSteps *steps;
    const Plane *planes;
    int count;
    float typical; // a typical change between neighbours; it gives a response of 0.5
} Subject;

typedef struct {
    int x, y;
    bool flipped;
} Placement;

// How much the buffer changes across the step, or `along` pixels further on in the step's
// direction.
static float change_at(const Subject *subject, DepthStep step, Placement placement, int along) {
    int width = subject->planes->width, height = subject->planes->height;
    int x = step.x + placement.x + (step.vertical ? 0 : along),
        y = step.y + placement.y + (step.vertical ? along : 0);
    y = placement.flipped ? height - 1 - step.vertical - y : y;
    x = min_int(max_int(x, 0), width - 2);
    y = min_int(max_int(y, 0), height - 2);
    float change = 0;
    for (const Plane *plane = subject->planes; plane < subject->planes + subject->count; plane++)
        change +=
            fabsf(plane_row(plane, y + step.vertical)[x + !step.vertical] - plane_row(plane, y)[x]);
    return change < 1e15F ? change : 0;
}

// With no typical change yet, it gives the mean change itself.
static float response(const Subject *subject, Placement placement, int most_steps) {
    float sum = 0;
    int count = 0;
    for (int i = 0; i < subject->steps->count;
         i += divide_up(subject->steps->count, most_steps), count++) {
        float change = change_at(subject, subject->steps->items[i], placement, 0);
        sum += subject->typical > 0 ? change / (change + subject->typical) : change;
    }
    return sum / (float)count;
}

// How much more the buffer changes at the steps than `distance` pixels before and after them, from
// -1 to 1. Noise and detail raise both alike, so it is near 0 wherever the two are unrelated.
static float contrast_at(const Subject *subject, Placement placement, int distance) {
    float sum = 0;
    for (int i = 0; i < subject->steps->count; i++) {
        float at = change_at(subject, subject->steps->items[i], placement, 0);
        for (int way = -1; way <= 1; way += 2) {
            float beside = change_at(subject, subject->steps->items[i], placement, way * distance);
            sum += (at - beside) / (at + beside + subject->typical / 4);
        }
    }
    return sum / (float)(2 * subject->steps->count);
}

// The distances are long enough to reach past a slight blur.
static float contrast(const Subject *subject, Placement placement) {
    return (contrast_at(subject, placement, 4) + contrast_at(subject, placement, 6)) / 2;
}

// Whether it steps between two flat sides anywhere, as a blurred buffer does not.
static bool has_own_edges(const Subject *subject) {
    enum { ROWS = 64 };
    const float least_step = 0.06F; // well above the rounding of 8 bits

    int count = 0;
    for (int y = 0; y < subject->planes->height; y += divide_up(subject->planes->height, ROWS))
        for (int x = 0; x < subject->planes->width && count < FEWEST_STEPS / 2; x++) {
            DepthStep place = {(short)x, (short)y, .vertical = false};
            float at = change_at(subject, place, (Placement){0}, 0);
            count += at > fmaxf(2 * subject->typical, least_step) &&
                     at > 3 * change_at(subject, place, (Placement){0}, -2) &&
                     at > 3 * change_at(subject, place, (Placement){0}, 2);
        }
    return count >= FEWEST_STEPS / 2;
}

static float response_elsewhere(const Subject *subject) {
    static const int ways[][2] = {{3, 2}, {-2, 3}, {-3, -2}, {2, -3}};
    int unit = max_int(subject->planes->height / 64, 4);
    float sum = 0;
    for (int i = 0; i < COUNT_OF(ways); i++)
        sum += response(subject, (Placement){unit * ways[i][0], unit * ways[i][1], false},
                        STEPS_PER_SHIFT);
    return sum / 4;
}

static void find_shift(const Subject *subject, int reach, Alignment *alignment) {
    float best = 0;
    for (int y = -reach; y <= reach; y++)
        for (int x = -reach; x <= reach; x++) {
            float found = response(subject, (Placement){x, y, false}, STEPS_PER_SHIFT);
            if (found > best) {
                best = found;
                alignment->shift_x = x;
                alignment->shift_y = y;
            }
        }
    alignment->shifted = response(
        subject, (Placement){alignment->shift_x, alignment->shift_y, false}, MOST_DEPTH_STEPS);
}

// Whether the changes across the step and `along` from it have one sign, as those to and from a
// mixed pixel have.
static bool run_one_way(const Subject *subject, DepthStep step, int along) {
    float product = 0;
    for (const Plane *plane = subject->planes; plane < subject->planes + subject->count; plane++) {
        const float *at = plane_row(plane, step.y) + step.x;
        ptrdiff_t next = step.vertical ? plane->stride : 1;
        product += (at[next] - at[0]) * (at[(along + 1) * next] - at[along * next]);
    }
    return product > 0;
}

// The near surface may curve away fast at its outline, but the far one runs on smoothly to the very
// step, unless the two were mixed in its last pixel. Noise is as likely a pixel further in, so the
// same sign there counts against.
static float softness(const Subject *subject) {
    int clear = 0, soft = 0;
    for (int i = 0; i < subject->steps->count; i++) {
        DepthStep step = subject->steps->items[i];
        float changes[3];
        for (int j = 0; j < 3; j++)
            changes[j] = change_at(subject, step, (Placement){0}, j * step.behind);
        for (int j = 1; step.behind && j < 3; j++) {
            float total = changes[0] + changes[j];
            if (total < subject->typical || changes[3 - j] > 0.05F * total)
                continue;
            clear += j == 1;
            soft += (j == 1 ? 1 : -1) *
                    (changes[j] > 0.15F * total && run_one_way(subject, step, j * step.behind));
        }
    }
    return clear >= FEWEST_STEPS / 2 ? (float)max_int(soft, 0) / (float)clear : 0;
}

// The least contrast that is unlikely to come by chance from so many steps.
static float least_contrast(const Alignment *found) {
    return fmaxf(0.04F, 1 / sqrtf((float)found->steps));
}

static bool is_shifted(const Subject *subject, const Alignment *found, EdgeKind kind) {
    Placement best = {found->shift_x, found->shift_y, false};
    if (max_int(abs(best.x), abs(best.y)) <= (kind == EDGES_FILTERED ? FARTHEST_SHIFT / 2 : 0) ||
        found->shifted <= 1.15F * found->upright || found->shifted <= 1.5F * found->elsewhere)
        return false;
    // Blurred AO is steepest beside an edge, which is no shift. Its own edges must be sharp.
    return kind == EDGES_FILTERED ||
           fminf(contrast_at(subject, best, 1), contrast_at(subject, best, 2)) >
               2 * least_contrast(found);
}

static bool is_unrelated(const Subject *subject, const Alignment *found, EdgeKind kind) {
    const float least_activity = 0.1F; // below it the buffer is all but constant around the steps
    float response = fmaxf(found->upright, kind == EDGES_FILTERED ? found->shifted : 0);
    if (kind == EDGES_EXACT)
        return response < 1.5F * found->elsewhere && found->contrast < 3 * least_contrast(found);
    return kind != EDGES_LOOSE && response < 1.12F * found->elsewhere &&
           fabsf(found->contrast) < least_contrast(found) &&
           found->flipped_contrast < least_contrast(found) && found->elsewhere > least_activity &&
           (kind == EDGES_FILTERED || has_own_edges(subject));
}

// A resolve mixes one pixel at a step, and a blur those on both sides of it.
static bool is_blurred(const Subject *subject) {
    int mixed = 0, on_both_sides = 0;
    for (int i = 0; i < subject->steps->count; i++) {
        DepthStep step = subject->steps->items[i];
        float far = change_at(subject, step, (Placement){0}, step.behind);
        if (!step.behind || far < subject->typical / 2)
            continue;
        mixed++;
        on_both_sides += change_at(subject, step, (Placement){0}, -step.behind) > far / 2;
    }
    return 2 * on_both_sides > mixed;
}

static AlignmentVerdict judge(const Subject *subject, const Alignment *found, EdgeKind kind) {
    const float crisp = 0.25F;
    bool shifted = is_shifted(subject, found, kind);
    if (found->flipped_contrast > least_contrast(found) + 1.4F * fmaxf(found->contrast, 0) &&
        (!shifted || found->flipped > found->shifted))
        return ALIGNMENT_UPSIDE_DOWN;
    if (shifted)
        return ALIGNMENT_SHIFTED;
    if (is_unrelated(subject, found, kind))
        return ALIGNMENT_UNRELATED;
    if (kind != EDGES_FILTERED && found->softness > 0.18F &&
        (kind == EDGES_EXACT ||
         (contrast_at(subject, (Placement){0}, 2) > crisp && !is_blurred(subject))))
        return ALIGNMENT_SOFT;
    return found->contrast > least_contrast(found) / 2 ? ALIGNMENT_GOOD : ALIGNMENT_UNKNOWN;
}

// Its typical change is 0 if nothing can be told.
static Subject subject_of(const DepthSteps *steps, const Plane *planes, int count) {
    Subject subject = {steps, planes, count, 0};
    if (steps->count >= FEWEST_STEPS)
        subject.typical =
            fmaxf(fmaxf(response(&subject, (Placement){0}, STEPS_PER_SHIFT),
                        response(&subject, (Placement){.flipped = true}, STEPS_PER_SHIFT)),
                  response_elsewhere(&subject));
    return subject;
}

float alignment_contrast(const DepthSteps *steps, const Plane *planes, int count) {
    Subject subject = subject_of(steps, planes, count);
    return subject.typical > 0 ? contrast(&subject, (Placement){0}) : 0;
}

Alignment alignment_measure(const DepthSteps *steps, const Plane *planes, int count,
                            EdgeKind kind) {
    Subject subject = subject_of(steps, planes, count);
    Alignment found = {.steps = steps->count};
    if (subject.typical == 0)
        return found;
    found.upright = response(&subject, (Placement){0}, MOST_DEPTH_STEPS);
    found.flipped = response(&subject, (Placement){.flipped = true}, MOST_DEPTH_STEPS);
    found.elsewhere = response_elsewhere(&subject);
    found.softness = softness(&subject);
    find_shift(&subject, 1, &found);
    if (found.shift_x || found.shift_y || found.upright < 2 * found.elsewhere)
        find_shift(&subject, FARTHEST_SHIFT, &found);
    found.contrast = contrast(&subject, (Placement){0});
    found.flipped_contrast = contrast(&subject, (Placement){.flipped = true});
    found.verdict = judge(&subject, &found, kind);
    return found;
}

Alignment alignment_of_depth(const DepthSteps *steps) {
    Alignment found = {.steps = steps->sharp + steps->soft};
    if (found.steps < FEWEST_STEPS)
        return found;
    found.softness = (float)steps->soft / (float)found.steps;
    found.verdict = found.softness > 0.35F ? ALIGNMENT_SOFT : ALIGNMENT_GOOD;
    return found;
}
