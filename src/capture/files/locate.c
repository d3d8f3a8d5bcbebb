#include "capture/files/locate.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "capture/files/numbered.h"

void input_free(Input *input) {
    image_info_free(&input->info);
    *input = (Input){0};
}

// `input` starts empty.
static Search open_file(const char *path, Role role, const char *channels, bool dedicated,
                        Input *input, Error *error) {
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

// The length of the words with which all the dumps' names start, if what follows tells any role.
static size_t shared_prefix(const Strings *names) {
    const char *first = NULL;
    size_t length = 0;
    for (int i = 0; i < names->count; i++) {
        const char *name = names->items[i];
        if (!name_may_be_dump(name))
            continue;
        size_t same = first ? 0 : strcspn(name, ".");
        while (first && same < length && name[same] == first[same])
            same++;
        first = first ? first : name;
        length = same;
    }
    while (length && isalnum((unsigned char)first[length - 1]))
        length--;
    for (int i = 0; length && i < names->count; i++)
        if (name_may_be_dump(names->items[i]) && name_role(names->items[i] + length) != ROLE_COUNT)
            return length;
    return 0;
}

// How plainly a name gives the role.
enum { NOT_NAMED, BY_PREFIX, BESIDE_ANOTHER, NAMED };

static int naming_of(const char *name, size_t prefix, const Mentions *shared, Role role) {
    if (!name_may_be_dump(name))
        return NOT_NAMED;
    Mentions whole = mentions_in_file(name), rest = mentions_in_file(name + prefix);
    Role own = mentions_role(&rest, prefix ? NULL : shared);
    if (own == role)
        return NAMED;
    if (own == ROLE_COUNT)
        return mentions_role(&whole, shared) == role ? BY_PREFIX : NOT_NAMED;
    // As in normal_depth.exr, which holds both.
    bool both = rest.last_at[role] && (prefix || rest.counts[role] > shared->counts[role]) &&
                (own == ROLE_NORMAL || role == ROLE_NORMAL);
    return both ? BESIDE_ANOTHER : NOT_NAMED;
}

// A PNG is taken for a preview, and another format for a second copy of an EXR.
static int format_rank(const char *name) {
    return text_ends_with(name, ".exr") || text_ends_with(name, ".pfm")
               ? 2
               : !text_ends_with(name, ".png");
}

static bool has_four_channels(const char *folder, const char *name) {
    char path[PATH_SIZE];
    ImageInfo info = {0};
    Error ignored;
    bool four = path_join(path, folder, name, &ignored) && image_probe(path, &info, &ignored) &&
                info.channel_count == 4;
    image_info_free(&info);
    return four;
}

// Those that name the role most plainly, in the best format.
static Candidates named_files(const char *folder, const Strings *names, Role role, int *naming,
                              Warnings *warnings) {
    enum { FORMATS = 3, PREFERENCES = 8 };
    Mentions shared = shared_mentions(names);
    size_t prefix = shared_prefix(names);
    Candidates formats[FORMATS] = {0};
    int best = 0, format = FORMATS - 1;
    for (int i = 0; i < names->count; i++) {
        const char *name = names->items[i];
        int own = naming_of(name, prefix, &shared, role),
            rank = own * PREFERENCES + name_preference(name);
        if (!own || rank < best || (own == BESIDE_ANOTHER && !has_four_channels(folder, name)))
            continue;
        if (rank > best)
            memset(formats, 0, sizeof formats);
        best = rank;
        *naming = own;
        add_candidate(&formats[format_rank(name)], name);
    }
    while (format && !formats[format].count)
        format--;
    for (int other = 0; formats[format].count == 1 && other < format; other++)
        if (formats[other].count)
            warnings_add(warnings, "%s: reading the %s from %s, not %s; choose with --%s", folder,
                         roles[role].noun, formats[format].name, formats[other].list,
                         roles[role].name);
    return formats[format];
}

// Probes any file of the role in a format that is not read, so that the error can name the format.
static void find_refused(const char *folder, const Strings *names, Role role, Error *refusal) {
    for (int i = 0; i < names->count; i++) {
        char path[PATH_SIZE];
        ImageInfo info = {0};
        if (image_has_refused_extension(names->items[i]) && name_role(names->items[i]) == role &&
            path_join(path, folder, names->items[i], refusal))
            image_probe(path, &info, refusal);
        image_info_free(&info);
    }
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
    int naming = NOT_NAMED;
    Candidates candidates = named_files(folder, names, role, &naming, warnings);
    Candidates layered = naming == NAMED
                             ? (Candidates){0}
                             : layered_files(folder, names, role, channels, &unreadable);
    bool dedicated = !layered.count;
    if (layered.count || !candidates.count)
        candidates = layered;
    if (dedicated && candidates.count == 1 && naming == BY_PREFIX)
        warnings_add(warnings,
                     "%s: %s is taken for the %s only by the prefix that all the files share; "
                     "choose with --%s",
                     folder, candidates.name, roles[role].noun, roles[role].name);
    if (candidates.count == 1 && role == ROLE_AO && name_is_baked(candidates.name))
        warnings_add(warnings,
                     "%s: %s is a material's baked AO, not a screen-space effect; name the "
                     "screen-space AO with "
                     "--ao, or compute it with --ao-source ssao",
                     folder, candidates.name);
    if (!candidates.count)
        find_refused(folder, names, role, &unreadable);
    if (unreadable.status && !candidates.count && role == ROLE_NORMAL)
        warnings_add(warnings, "%s", unreadable.message);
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

// An engine's result has words such as "ao" in its name too, so files that options name are left
// out. Only ao.exr may be both such a file and a dump.
bool locate_list_dumps(const Source *source, const char *folder, Strings *names, Error *error) {
    Strings all = {0};
    bool ok = path_list(folder, &all, error);
    for (int i = 0; ok && i < all.count; i++)
        ok = (is_extra(source, folder, all.items[i]) && strcmp(all.items[i], "ao.exr") != 0) ||
             (source->number && !numbered_as(all.items[i], source->number)) ||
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
    const char *capture = source_path(source);
    if (!path_is_folder(capture)) {
        bool dedicated = source->capture && name_role(capture) == role;
        return open_file(capture, role, channels, dedicated, input, error);
    }
    Strings names = {0};
    Search search = locate_list_dumps(source, capture, &names, error)
                        ? search_folder(capture, &names, role, channels, input, warnings, error)
                        : SEARCH_FAILED;
    strings_free(&names);
    return search;
}
