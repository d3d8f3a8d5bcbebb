#include "capture/locate.h"

#include <limits.h>
#include <string.h>

void input_free(Input *input) {
    image_info_free(&input->info);
    *input = (Input){0};
}

static Search open_file(const char *path, Role role, const char *channels, bool dedicated,
                        Input *input, Error *error) {
    input_free(input);
    if (!image_probe(path, &input->info, error))
        return SEARCH_FAILED;
    Search search = SEARCH_FOUND;
    if (!channels)
        search = channels_find(&input->info, role, dedicated, &input->request, error);
    else if (!channels_choose(&input->info, role, roles[role].channel_flag, channels,
                              &input->request, error))
        search = SEARCH_FAILED;
    input->present = search == SEARCH_FOUND;
    return search;
}

static Mentions mentions_in_file(const char *path) {
    char stem[NAME_SIZE];
    path_stem(stem, path);
    return mentions_in(stem);
}

// The role words that all of a folder's named dumps have, as "depth" in depth_test_ao.exr.
static Mentions shared_mentions(const Strings *names) {
    Mentions shared = {0};
    for (Role role = 0; role < ROLE_COUNT; role++)
        shared.counts[role] = INT_MAX;
    for (int i = 0; i < names->count; i++) {
        Mentions mentions = mentions_in_file(names->items[i]);
        if (name_may_be_dump(names->items[i]) && mentions_role(&mentions, NULL) != ROLE_COUNT)
            for (Role role = 0; role < ROLE_COUNT; role++)
                shared.counts[role] = min_int(shared.counts[role], mentions.counts[role]);
    }
    return shared;
}

typedef struct {
    int count;
    const char *name;
    char list[MESSAGE_SIZE / 2];
} Candidates;

static void add_candidate(Candidates *candidates, const char *name) {
    candidates->count++;
    candidates->name = name;
    text_list_add(candidates->list, sizeof candidates->list, name);
}

// Those with the role's word in their name. A PNG beside a float image is taken for its preview.
static Candidates named_files(const char *folder, const Strings *names, Role role,
                              Warnings *warnings) {
    Mentions shared = shared_mentions(names);
    Candidates floats = {0}, pngs = {0};
    for (int i = 0; i < names->count; i++) {
        Mentions mentions = mentions_in_file(names->items[i]);
        if (name_may_be_dump(names->items[i]) && mentions_role(&mentions, &shared) == role)
            add_candidate(text_ends_with(names->items[i], ".png") ? &pngs : &floats,
                          names->items[i]);
    }
    if (floats.count == 1 && pngs.count)
        warnings_add(warnings, "%s: reading the %s from %s, not %s; choose with --%s", folder,
                     roles[role].noun, floats.name, pngs.list, roles[role].name);
    return floats.count ? floats : pngs;
}

// Those with the role in a layer. An unreadable file may be the one, so its error is kept.
static Candidates layered_files(const char *folder, const Strings *names, Role role,
                                const char *channels, Error *unreadable) {
    Candidates candidates = {0};
    for (int i = 0; i < names->count; i++) {
        char path[PATH_SIZE];
        Input input = {0};
        Error error;
        if (!text_ends_with(names->items[i], ".exr") || !name_may_be_dump(names->items[i]) ||
            !path_join(path, folder, names->items[i], &error))
            continue;
        Search search = open_file(path, role, channels, false, &input, &error);
        if (search == SEARCH_FAILED && !input.info.channel_count)
            *unreadable = error;
        else if (search == SEARCH_FOUND || (search == SEARCH_FAILED && !channels))
            add_candidate(&candidates, names->items[i]);
        input_free(&input);
    }
    return candidates;
}

static Search search_folder(const char *folder, const Strings *names, Role role,
                            const char *channels, Input *input, Warnings *warnings, Error *error) {
    Error unreadable = {0};
    Candidates candidates = named_files(folder, names, role, warnings);
    bool dedicated = candidates.count > 0;
    if (!dedicated)
        candidates = layered_files(folder, names, role, channels, &unreadable);
    char path[PATH_SIZE];
    if (candidates.count == 1)
        return path_join(path, folder, candidates.name, error)
                   ? open_file(path, role, channels, dedicated, input, error)
                   : SEARCH_FAILED;
    if (candidates.count > 1) {
        error_set(error, STATUS_FILE, "%s: several files could hold the %s (%s); choose with --%s",
                  folder, roles[role].noun, candidates.list, roles[role].name);
        return SEARCH_FAILED;
    }
    for (int i = 0; i < names->count; i++)
        add_candidate(&candidates, names->items[i]);
    error_set(error, STATUS_FILE, "%s: no %s among its files (%s)%s%s; name the file with --%s",
              folder, roles[role].noun, candidates.count ? candidates.list : "it is empty",
              unreadable.status ? "; " : "", unreadable.message, roles[role].name);
    return channels ? SEARCH_FAILED : SEARCH_ABSENT;
}

static bool is_extra(const Source *source, const char *folder, const char *name) {
    char path[PATH_SIZE];
    Error ignored;
    for (int i = 0; source->extras && i < MAX_EXTRAS; i++)
        if (source->extras[i] && path_join(path, folder, name, &ignored) &&
            path_same(path, source->extras[i]))
            return true;
    return false;
}

// An engine's result has words such as "ao" in its name too. Only the plainest name can be both.
static bool list_dumps(const Source *source, const char *folder, Strings *names, Error *error) {
    Strings all = {0};
    bool ok = path_list(folder, &all, error);
    for (int i = 0; ok && i < all.count; i++)
        ok = (is_extra(source, folder, all.items[i]) && strcmp(all.items[i], "ao.exr") != 0) ||
             strings_add(names, all.items[i], error);
    strings_free(&all);
    return ok;
}

Search locate_input(const Source *source, Role role, const char *channels, Input *input,
                    Warnings *warnings, Error *error) {
    input_free(input);
    if (source->files[role])
        return open_file(source->files[role], role, channels, true, input, error);
    if (!channels && (role == ROLE_SIGNAL || role == ROLE_ID)) {
        error_set(error, STATUS_USAGE, "no %s; name the file with --%s", roles[role].noun,
                  roles[role].name);
        return SEARCH_ABSENT;
    }
    const char *capture = source->capture ? source->capture : source->files[ROLE_DEPTH];
    if (!path_is_folder(capture)) {
        Mentions mentions = mentions_in_file(capture);
        bool dedicated = source->capture && mentions_role(&mentions, NULL) == role;
        return open_file(capture, role, channels, dedicated, input, error);
    }
    Strings names = {0};
    Search search = list_dumps(source, capture, &names, error)
                        ? search_folder(capture, &names, role, channels, input, warnings, error)
                        : SEARCH_FAILED;
    strings_free(&names);
    return search;
}
