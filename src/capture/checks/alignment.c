#include "capture/checks/alignment.h"

#include <math.h>
#include <stdlib.h>

const char *const alignment_names[] = {"unknown", "aligned",   "upside down",
                                       "shifted", "unrelated", "anti-aliased"};

enum { FEWEST_STEPS = 100, FARTHEST_SHIFT = 8, STEPS_A_SHIFT = 256 };

typedef struct {
    const DepthSteps *steps;
    const Plane *planes;
    int count;
    float typical; // change, which gives a response of a half
} Subject;

typedef struct {
    int x, y;
    bool turned;
} Placement;

// Across the step, moved `along` pixels in its own direction.
static float change_at(const Subject *subject, DepthStep step, Placement placement, int along) {
    int width = subject->planes->width, height = subject->planes->height;
    int x = step.x + placement.x + (step.vertical ? 0 : along),
        y = step.y + placement.y + (step.vertical ? along : 0);
    y = placement.turned ? height - 1 - step.vertical - y : y;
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

static float response_elsewhere(const Subject *subject) {
    static const int ways[][2] = {{3, 2}, {-2, 3}, {-3, -2}, {2, -3}};
    int unit = max_int(subject->planes->height / 64, 4);
    float sum = 0;
    for (int i = 0; i < COUNT_OF(ways); i++)
        sum += response(subject, (Placement){unit * ways[i][0], unit * ways[i][1], false},
                        STEPS_A_SHIFT);
    return sum / 4;
}

static void find_shift(const Subject *subject, int reach, Alignment *alignment) {
    float best = 0;
    for (int y = -reach; y <= reach; y++)
        for (int x = -reach; x <= reach; x++) {
            float found = response(subject, (Placement){x, y, false}, STEPS_A_SHIFT);
            if (found > best) {
                best = found;
                alignment->shift_x = x;
                alignment->shift_y = y;
            }
        }
    alignment->shifted = response(
        subject, (Placement){alignment->shift_x, alignment->shift_y, false}, MOST_DEPTH_STEPS);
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
            soft += (j == 1 ? 1 : -1) * (changes[j] > 0.15F * total);
        }
    }
    return clear >= FEWEST_STEPS / 2 ? (float)max_int(soft, 0) / (float)clear : 0;
}

static AlignmentVerdict judge(const Alignment *found, EdgeKind kind) {
    int reach = max_int(abs(found->shift_x), abs(found->shift_y));
    float rival = fmaxf(found->upright, found->elsewhere);
    if (found->turned > 1.4F * rival && found->turned > found->shifted)
        return ALIGNMENT_UPSIDE_DOWN;
    if (reach > (kind == EDGES_FILTERED ? FARTHEST_SHIFT / 2 : 0) &&
        found->shifted > 1.15F * found->upright && found->shifted > 1.5F * found->elsewhere)
        return ALIGNMENT_SHIFTED;
    if (kind != EDGES_LOOSE && fmaxf(found->upright, kind == EDGES_FILTERED ? found->shifted : 0) <
                                   (kind == EDGES_EXACT ? 1.5F : 1.12F) * found->elsewhere)
        return ALIGNMENT_UNRELATED;
    return kind != EDGES_FILTERED && found->softness > 0.18F ? ALIGNMENT_SOFT : ALIGNMENT_GOOD;
}

Alignment alignment_measure(const DepthSteps *steps, const Plane *planes, int count,
                            EdgeKind kind) {
    Subject subject = {steps, planes, count, 0};
    Alignment found = {.steps = steps->count};
    if (steps->count < FEWEST_STEPS)
        return found;
    subject.typical = fmaxf(fmaxf(response(&subject, (Placement){0}, STEPS_A_SHIFT),
                                  response(&subject, (Placement){.turned = true}, STEPS_A_SHIFT)),
                            response_elsewhere(&subject));
    if (subject.typical == 0)
        return found;
    found.upright = response(&subject, (Placement){0}, MOST_DEPTH_STEPS);
    found.turned = response(&subject, (Placement){.turned = true}, MOST_DEPTH_STEPS);
    found.elsewhere = response_elsewhere(&subject);
    found.softness = softness(&subject);
    find_shift(&subject, 1, &found);
    if (found.shift_x || found.shift_y || found.upright < 2 * found.elsewhere)
        find_shift(&subject, FARTHEST_SHIFT, &found);
    found.verdict = judge(&found, kind);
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
