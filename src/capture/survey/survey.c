#include "capture/survey/survey.h"

#include <stdlib.h>

#include "capture/checks/border.h"
#include "capture/survey/trials.h"

typedef struct {
    Targets targets;
    ViewSearch search;
    Views views;
    Plane whole_keys, keys; // the second is the first view's part of the first
    Trials normals, aos;
} Survey;

static void forget_trials(Survey *survey) {
    free(survey->views.items);
    free(survey->normals.items);
    free(survey->aos.items);
    survey->views = (Views){0};
    survey->normals = survey->aos = (Trials){0};
}

static bool try_all(Survey *survey, Error *error) {
    KeyRounding rounding;
    forget_trials(survey);
    if (!views_find(&survey->search, &survey->views, error))
        return false;
    const View *view = survey->views.items;
    if (!survey->views.count)
        return true;
    if (!view_read_keys(&survey->search, view, &survey->whole_keys, &rounding, error))
        return false;
    survey->keys = plane_window(&survey->whole_keys, view->window);
    DepthView depth = depth_view_guessed(&survey->keys, rounding);
    return trials_run(&survey->search, view, &depth, &survey->normals, &survey->aos, error);
}

static int roles_found(const Survey *survey) {
    return survey->normals.is_clear + survey->aos.is_clear;
}

// Tools often save one buffer the other way up. If a role is found only so, its file is taken as
// it is, and the capture's checks name the option.
static bool try_either_way_up(Survey *survey, Error *error) {
    bool *flips = survey->search.flips, is_stale = false;
    if (!try_all(survey, error))
        return false;
    int found = roles_found(survey);
    const bool lacks[] = {found == 0, !survey->normals.is_clear, !survey->aos.is_clear};
    bool has_candidates = survey->views.count > 0;
    for (int role = 0; has_candidates && role < SURVEYED_ROLES && found < 2; role++) {
        if (!lacks[role])
            continue;
        flips[role] = !flips[role];
        if (!try_all(survey, error))
            return false;
        is_stale = roles_found(survey) <= found;
        flips[role] ^= is_stale;
        found = max_int(found, roles_found(survey));
    }
    return !is_stale || try_all(survey, error);
}

static Finding finding_of(const Target *target, int channel, int scale) {
    Finding finding = {.scale = scale};
    text_format(finding.name, NAME_SIZE, "%s", target->name);
    if (channel >= 0 && target->info.channel_count > 1)
        channels_label(&target->info, target->request.channels[channel], finding.channel);
    return finding;
}

static void record_depth(const Survey *survey, RoleFindings *found) {
    const View *first = survey->views.items;
    found->is_clear = survey->views.is_clear;
    for (const View *view = first; view < first + survey->views.count; view++) {
        int scale = 0;
        Window part;
        if (!view_place(first, view->target, &scale, &part) || !views_are_alike(view, first))
            scale = 1;
        Finding finding = finding_of(view->target, view->channel, scale);
        if (found->count < MOST_CANDIDATES)
            found->candidates[found->count++] = finding;
        if (view->is_alone && scale > 1 && (!found->low.scale || scale < found->low.scale))
            found->low = finding;
    }
    text_format(found->reason, sizeof found->reason, "it changes evenly across flat surfaces");
    if (found->count && first->witnesses)
        text_append(found->reason, sizeof found->reason,
                    ", and its edges are in %d of the other targets", first->witnesses);
}

static void record_trials(const Trials *trials, RoleFindings *found) {
    for (; found->count < min_int(trials->count, MOST_CANDIDATES); found->count++) {
        const Trial *trial = &trials->items[found->count];
        found->candidates[found->count] = finding_of(trial->target, trial->channel, trial->scale);
    }
    found->is_clear = trials->is_clear && trials->items[0].scale == 1;
}

// Where every target is padded alike, only the cleared border shows it.
static Window find_viewport(Survey *survey) {
    const View *view = survey->views.items;
    const Trial *ao =
        survey->aos.is_clear && survey->aos.items[0].scale == 1 ? survey->aos.items : NULL;
    Window viewport = view->window, inner;
    if (view->is_padded || survey->search.params->crop.width)
        return viewport;
    bool has_ao = ao && target_load(&survey->targets, ao->target, survey->search.flips[ROLE_AO],
                                    survey->search.warnings);
    return border_find(&survey->keys, has_ao ? &ao->target->planes[ao->channel] : NULL, &inner)
               ? inner
               : viewport;
}

static bool had_to_flip(const Survey *survey, Role role) {
    return survey->search.flips[role] != (survey->search.params->upside_down >> role & 1);
}

static void record(Survey *survey, Findings *findings) {
    RoleFindings *normals = &findings->roles[ROLE_NORMAL], *ao = &findings->roles[ROLE_AO];
    if (!survey->views.count)
        return;
    const View *view = survey->views.items;
    if (!survey->search.named && survey->normals.is_clear &&
        survey->normals.items[0].target == view->target && view->channel < 2)
        survey->views.is_clear = false; // no channel has two roles
    record_depth(survey, &findings->roles[ROLE_DEPTH]);
    record_trials(&survey->normals, normals);
    record_trials(&survey->aos, ao);
    const Trial *low = trials_low_ao(&survey->aos);
    if (low)
        ao->low = finding_of(low->target, low->channel, low->scale);
    text_format(normals->reason, sizeof normals->reason, "they agree with the depth's slopes");
    text_format(
        ao->reason, sizeof ao->reason, "%s",
        ao->is_clear && survey->aos.items[0].likeness.is_inverted
            ? "it is light in the depth's creases and 0 in the open, which --invert ao corrects"
            : "it is dark in the depth's creases and white in the open");
    if (normals->is_clear)
        findings->encoding = survey->normals.items[0].encoding;
    if (survey->views.larger)
        findings->larger = finding_of(survey->views.larger, -1, 1);
    if (!survey->views.is_clear) { // they were held against a depth that may be the wrong one
        normals->is_clear = ao->is_clear = false;
        ao->low.scale = 0;
        return;
    }
    findings->target = view->target->info.display;
    findings->viewport = find_viewport(survey);
    findings->is_viewport_flipped = had_to_flip(survey, ROLE_DEPTH);
    normals->is_upside_down = had_to_flip(survey, ROLE_NORMAL) != findings->is_viewport_flipped;
    ao->is_upside_down = had_to_flip(survey, ROLE_AO) != findings->is_viewport_flipped;
}

static bool add_named(Survey *survey, const Input named[ROLE_COUNT], Error *error) {
    // The depth comes last, since adding a target may move the others.
    for (int role = SURVEYED_ROLES - 1; role >= 0; role--) {
        if (!named[role].present)
            continue;
        Target *target = targets_add_named(&survey->targets, &named[role]);
        if (role != ROLE_DEPTH)
            continue;
        if (!target)
            return FAIL(error, STATUS_FILE,
                        "%s: is too small to identify the other buffers from; name them with "
                        "--normal and --ao",
                        named[role].info.path);
        target->request = named[role].request;
        survey->search.named = target;
    }
    return true;
}

bool survey_folder(const Source *source, const ReadParams *params, const Input named[ROLE_COUNT],
                   Capture *capture, Error *error) {
    Survey survey = {0};
    survey.search = (ViewSearch){&survey.targets, params, .warnings = &capture->warnings};
    for (Role role = 0; role < (Role)SURVEYED_ROLES; role++)
        survey.search.flips[role] = params->upside_down >> role & 1;
    bool ok = targets_list(source, &survey.targets, &capture->warnings, error), has_unnamed = false;
    for (int i = 0; i < survey.targets.count; i++)
        has_unnamed |= !survey.targets.items[i].is_named;
    if (ok && has_unnamed) {
        ok = add_named(&survey, named, error) && try_either_way_up(&survey, error);
        capture->findings.is_done = ok;
    }
    if (capture->findings.is_done)
        record(&survey, &capture->findings);
    forget_trials(&survey);
    plane_free(&survey.whole_keys);
    targets_free(&survey.targets);
    return ok;
}
