#include "capture/files/roles.h"

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

#include "io/image.h"

const RoleInfo roles[ROLE_COUNT] = {
    [ROLE_DEPTH] = {"depth", "depth", "--depth-channel"},
    [ROLE_NORMAL] = {"normal", "normals", "--normal-channels"},
    [ROLE_AO] = {"ao", "AO", "--ao-channel"},
    [ROLE_SIGNAL] = {"signal", "signal", "--signal-channels"},
    [ROLE_ID] = {"id", "IDs", "--id-channels"},
};

enum { STARTS = 1, ENDS = 2, ALONE = STARTS | ENDS }; // where a word needs a boundary

// Longer words come first. ROLE_COUNT marks one that only looks like a role's.
static const struct {
    const char *text;
    Role role;
    int boundaries;
} words[] = {
    {"depthoffield", ROLE_COUNT, 0},
    {"normaliz", ROLE_COUNT, 0},
    {"normalis", ROLE_COUNT, 0},
    {"bentnormal", ROLE_COUNT, 0},
    {"zback", ROLE_COUNT, ALONE},
    {"zdepth", ROLE_DEPTH, 0},
    {"depth", ROLE_DEPTH, 0},
    {"zbuffer", ROLE_DEPTH, 0},
    {"zbuf", ROLE_DEPTH, 0},
    {"linearz", ROLE_DEPTH, ENDS},
    {"viewz", ROLE_DEPTH, ENDS},
    {"z", ROLE_DEPTH, ALONE},
    {"normals", ROLE_NORMAL, 0},
    {"normal", ROLE_NORMAL, 0},
    {"gbuffera", ROLE_NORMAL, ENDS},
    {"norm", ROLE_NORMAL, ALONE},
    {"nrm", ROLE_NORMAL, 0},
    {"n", ROLE_NORMAL, ALONE},
    {"ambientocclusion", ROLE_AO, 0},
    {"occlusion", ROLE_AO, 0},
    {"occ", ROLE_AO, ALONE},
    {"ssao", ROLE_AO, 0},
    {"hbao", ROLE_AO, 0},
    {"gtao", ROLE_AO, 0},
    {"rtao", ROLE_AO, 0},
    {"aomap", ROLE_AO, 0},
    {"aobuf", ROLE_AO, 0},
    {"ao", ROLE_AO, ENDS},
};

// Keeps a name's letters, in lower case, and marks where words start: "SceneAO_1" is scene|ao.
static int split_words(const char *name, char letters[NAME_SIZE], bool starts[NAME_SIZE]) {
    const unsigned char *text = (const unsigned char *)name;
    int length = 0;
    for (int i = 0; text[i] && length < NAME_SIZE - 1; i++) {
        if (!isalpha(text[i]))
            continue;
        starts[length] = i == 0 || !isalpha(text[i - 1]) ||
                         (isupper(text[i]) && (islower(text[i - 1]) || islower(text[i + 1])));
        letters[length++] = (char)tolower(text[i]);
    }
    letters[length] = '\0';
    starts[length] = true;
    return length;
}

Mentions mentions_in(const char *name) {
    char letters[NAME_SIZE];
    bool starts[NAME_SIZE];
    int length = split_words(name, letters, starts);
    Mentions mentions = {0};
    for (int at = 0; at < length; at++)
        for (int i = 0; i < COUNT_OF(words); i++) {
            int size = (int)strlen(words[i].text);
            if (at + size > length || memcmp(letters + at, words[i].text, (size_t)size) != 0 ||
                ((words[i].boundaries & STARTS) && !starts[at]) ||
                ((words[i].boundaries & ENDS) && !starts[at + size]))
                continue;
            // One letter is weak evidence: "normal_z" holds normals.
            if (words[i].role != ROLE_COUNT) {
                mentions.counts[words[i].role]++;
                if (size > 1)
                    mentions.last_at[words[i].role] = at + 1;
                mentions.whole = size == length;
            }
            at += size - 1;
            break;
        }
    return mentions;
}

static Role last_role(const Mentions *mentions, const int discount[ROLE_COUNT]) {
    Role best = ROLE_COUNT;
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (mentions->counts[role] > discount[role] &&
            (best == ROLE_COUNT || mentions->last_at[role] > mentions->last_at[best]))
            best = role;
    return best;
}

Role mentions_role(const Mentions *mentions, const Mentions *shared) {
    static const int none[ROLE_COUNT] = {0};
    Role role = last_role(mentions, shared ? shared->counts : none);
    return role != ROLE_COUNT ? role : last_role(mentions, none);
}

Mentions mentions_in_file(const char *path) {
    char stem[NAME_SIZE];
    path_stem(stem, path);
    return mentions_in(stem);
}

Role name_role(const char *path) {
    Mentions mentions = mentions_in_file(path);
    return mentions_role(&mentions, NULL);
}

static bool has_word(const char *name, const char *word) {
    char letters[NAME_SIZE];
    bool starts[NAME_SIZE];
    split_words(name, letters, starts);
    return strstr(letters, word);
}

bool name_is_baked(const char *file_name) {
    static const char *const baked[] = {"materialao", "materialambient", "materialocclusion",
                                        "bakedao",    "bakedambient",    "bakedocclusion"};
    for (int i = 0; i < COUNT_OF(baked); i++)
        if (has_word(file_name, baked[i]))
            return true;
    return false;
}

int name_preference(const char *file_name) {
    bool aside = name_is_baked(file_name) || has_word(file_name, "customdepth");
    return has_word(file_name, "depthworldunits") - 2 * aside;
}

bool name_may_be_dump(const char *file_name) {
    // As in min_nearest-depth_x2.exr, which mentions depth.
    static const char *const result_names[] = {"*_*-depth_x[248][._]*", "*_depth-*_x[248][._]*"};
    for (int i = 0; i < COUNT_OF(result_names); i++)
        if (fnmatch(result_names[i], file_name, 0) == 0)
            return false;
    return image_has_extension(file_name);
}

bool name_is_capture_input(const char *file_name) {
    return strcmp(file_name, "camera.json") == 0 ||
           (name_may_be_dump(file_name) && name_role(file_name) != ROLE_COUNT);
}
