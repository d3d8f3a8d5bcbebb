#include "capture/checks/agreement.h"

#include "capture/checks/border.h"
#include "capture/checks/seams.h"
#include "capture/noise.h"

static void warn_of(const Alignment *found, const char *path, const char *against, const char *word,
                    Warnings *warnings) {
    switch (found->verdict) {
    case ALIGNMENT_UPSIDE_DOWN:
        warnings_add(warnings, "%s: is upside down against the %s; add --upside-down %s", path,
                     against, word);
        break;
    case ALIGNMENT_SHIFTED:
        warnings_add(warnings,
                     "%s: is shifted by (%d, %d) pixels against the %s; save both from one frame, "
                     "with the same viewport and jitter",
                     path, found->shift_x, found->shift_y, against);
        break;
    case ALIGNMENT_UNRELATED:
        warnings_add(warnings,
                     "%s: its edges are not those of the %s, so it may be from another frame, or "
                     "the wrong buffer; save both from one frame, or name another file with --%s",
                     path, against, word);
        break;
    case ALIGNMENT_SOFT:
        warnings_add(warnings,
                     "%s: is anti-aliased, or slightly misaligned, at %.0f%% of the edges, which "
                     "favours blurry strategies; save every buffer of one frame with one sample "
                     "per pixel, before any resolve",
                     path, 100 * found->softness);
        break;
    default: break;
    }
}

static bool is_misplaced(const Alignment *found) {
    return found->verdict >= ALIGNMENT_UPSIDE_DOWN && found->verdict <= ALIGNMENT_UNRELATED;
}

static float brightest(const Plane *planes, int count) {
    float most = 0;
    for (const Plane *plane = planes; plane < planes + count; plane++)
        for (int y = 0; y < plane->height; y++)
            for (int x = 0; x < plane->width; x++)
                most = fmaxf(most, plane_row(plane, y)[x]);
    return most;
}

// A tiled pattern of 4 rays can pass for soft edges or a faint shift, and 1 ray for any fault.
static Alignment measure_past_noise(const Plane *keys, const DepthSteps *steps, const Plane *planes,
                                    int count, EdgeKind kind) {
    const double hides_slight_faults = 0.07, hides_edges = 0.22;
    Alignment found = alignment_measure(steps, planes, count, kind);
    if (found.verdict <= ALIGNMENT_GOOD || kind == EDGES_EXACT)
        return found;
    NoiseSubject subject = {keys, planes, count, .peak = brightest(planes, count)};
    double noise = noise_estimate(&subject);
    bool is_slight = found.verdict == ALIGNMENT_SOFT ||
                     (found.verdict == ALIGNMENT_SHIFTED && found.shifted < 1.35F * found.upright);
    if (is_slight && noise > hides_slight_faults)
        found.verdict = ALIGNMENT_GOOD;
    if (found.verdict != ALIGNMENT_UPSIDE_DOWN && noise > hides_edges)
        found.verdict = ALIGNMENT_UNKNOWN;
    return found;
}

// Where the normals and the signal are both out in the same way, the depth is the odd one.
static void warn_of_buffers(Capture *capture) {
    Role other_roles[] = {ROLE_NORMAL, capture->signal_role};
    const Alignment *normal = &capture->alignments[ROLE_NORMAL],
                    *signal = &capture->alignments[capture->signal_role];
    const char *depth = capture->inputs[ROLE_DEPTH].info.path;
    warn_of(&capture->alignments[ROLE_DEPTH], depth, "", "", &capture->warnings);
    if (is_misplaced(normal) && normal->verdict == signal->verdict &&
        (normal->verdict != ALIGNMENT_SHIFTED ||
         (normal->shift_x == signal->shift_x && normal->shift_y == signal->shift_y))) {
        Alignment own = {normal->verdict, .shift_x = -normal->shift_x, .shift_y = -normal->shift_y};
        warn_of(&own, depth, "other buffers", "depth", &capture->warnings);
        return;
    }
    for (int i = 0; i < COUNT_OF(other_roles); i++) {
        Role role = other_roles[i];
        const Alignment *found = &capture->alignments[role];
        char word[NAME_SIZE];
        bool alone = found->verdict == ALIGNMENT_UPSIDE_DOWN &&
                     capture->alignments[other_roles[!i]].verdict == ALIGNMENT_UNKNOWN;
        text_format(word, sizeof word, "%s%s", roles[role].name,
                    alone ? ", or --upside-down depth if it is the depth that is flipped" : "");
        if (found->verdict != ALIGNMENT_SOFT ||
            capture->alignments[ROLE_DEPTH].verdict != ALIGNMENT_SOFT)
            warn_of(found, capture->inputs[role].info.path, "depth", word, &capture->warnings);
    }
}

void agreement_check(Capture *capture) {
    enum { SMALLEST_JUDGED = 64 };
    bool cropped = capture->inputs[ROLE_DEPTH].request.crop.width;
    const char *depth = capture->inputs[ROLE_DEPTH].info.path;
    const Input *normal = &capture->inputs[ROLE_NORMAL],
                *signal = &capture->inputs[capture->signal_role];
    DepthSteps steps;
    Window viewport;
    edges_sample(&capture->keys, &steps);
    capture->alignments[ROLE_DEPTH] = alignment_of_depth(&steps);
    if (normal->present)
        capture->alignments[ROLE_NORMAL] =
            alignment_measure(&steps, capture->normals, normal->request.count, EDGES_EXACT);
    if (signal->present)
        capture->alignments[capture->signal_role] =
            measure_past_noise(&capture->keys, &steps, capture->signal, signal->request.count,
                               capture->signal_role == ROLE_AO ? EDGES_SHADED : EDGES_LOOSE);
    for (Role role = 0; role < ROLE_COUNT; role++) // blurred AO has creases, though no edges
        if (capture->inputs[role].seems_upside_down)
            capture->alignments[role].verdict = ALIGNMENT_UPSIDE_DOWN;
    warn_of_buffers(capture);
    capture->has_viewport =
        !cropped &&
        border_find(&capture->keys, signal->present ? capture->signal : NULL, &viewport);
    bool is_stale =
        !cropped && !capture->has_viewport && seams_find_viewport(&capture->keys, &viewport);
    if ((capture->has_viewport |= is_stale))
        warnings_add(&capture->warnings,
                     "%s: only part of the frame is drawn, and %s; add --crop %dx%d+%d+%d", depth,
                     is_stale ? "the rest is left from an older one"
                              : "the cleared border around it inflates every score",
                     viewport.width, viewport.height, viewport.x, viewport.y);
    if (!steps.count && min_int(capture->width, capture->height) >= SMALLEST_JUDGED &&
        !edges_exist(&capture->keys) && !plane_is_constant(&capture->keys))
        warnings_add(&capture->warnings,
                     "%s: read as %s, the depth has no edges at all, so the strategies have "
                     "nothing to tell apart; check --depth-kind and --depth-channel",
                     depth, depth_kind_names[capture->depth.kind]);
}

bool agreement_found_misplaced(const Capture *capture) {
    return capture->has_viewport || is_misplaced(&capture->alignments[ROLE_NORMAL]) ||
           is_misplaced(&capture->alignments[capture->signal_role]);
}

void agreement_check_one(const Plane *keys, const Input *input, const Plane *planes, EdgeKind kind,
                         const char *word, Warnings *warnings) {
    DepthSteps steps;
    edges_sample(keys, &steps);
    Alignment found = measure_past_noise(keys, &steps, planes, input->request.count, kind);
    if (found.verdict == ALIGNMENT_UNRELATED)
        warnings_add(warnings,
                     "%s: its edges are not those of the depth, so it may be from another frame, "
                     "or the wrong buffer; save both from one frame",
                     input->info.path);
    else if (found.verdict != ALIGNMENT_SOFT) // an engine blurs its own as it likes
        warn_of(&found, input->info.path, "depth", word, warnings);
}

// The share of sampled texels whose depth lies within their block's, with the low image so placed.
static float share_within_blocks(const Plane *full, const Plane *low, int scale, bool flipped,
                                 int shift_x, int shift_y) {
    enum { SAMPLES_PER_SIDE = 64 };
    int count = 0, within = 0;
    for (int y = 2; y < low->height - 2; y += divide_up(low->height, SAMPLES_PER_SIDE))
        for (int x = 2; x < low->width - 2; x += divide_up(low->width, SAMPLES_PER_SIDE), count++) {
            float key = plane_row(low, (flipped ? low->height - 1 - y : y) + shift_y)[x + shift_x];
            float least = INFINITY, most = -INFINITY, slack = 1e-3F * fabsf(key);
            for (int i = 0; i < scale * scale; i++) {
                float own = plane_row(full, y * scale + i / scale)[x * scale + i % scale];
                least = fminf(least, own);
                most = fmaxf(most, own);
            }
            within += key >= least - slack && key <= most + slack;
        }
    return count ? (float)within / (float)count : 1;
}

void agreement_check_low_depth(const Plane *full, const Plane *low, int scale, const char *path,
                               Warnings *warnings) {
    enum { REACH = 2, SIDE = 2 * REACH + 1 };
    float missed = 1 - share_within_blocks(full, low, scale, false, 0, 0), least = missed / 4;
    Alignment found = {0};
    for (int i = -1; missed > 0.02F && i < SIDE * SIDE; i++) {
        int x = i < 0 ? 0 : i % SIDE - REACH, y = i < 0 ? 0 : i / SIDE - REACH;
        float other = 1 - share_within_blocks(full, low, scale, i < 0, x, y);
        if (other < least) {
            least = other;
            found = (Alignment){i < 0 ? ALIGNMENT_UPSIDE_DOWN : ALIGNMENT_SHIFTED, .shift_x = x,
                                .shift_y = y};
        }
    }
    warn_of(&found, path, "capture's depth", "low-depth, or --upside-down low for all its buffers",
            warnings);
    // Depth in another unit or from another frame would give a plausible and wrong image.
    if (!found.verdict && missed > 0.25F)
        warnings_add(
            warnings,
            "%s: hardly resembles the capture's depth; both must be of one frame, kind and unit",
            path);
}
