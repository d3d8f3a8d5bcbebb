#include "capture/files/channels.h"

#include <string.h>
#include <strings.h>

// "ViewLayer.Depth.Z" is the leaf "Z" of a layer whose prefix is "ViewLayer.Depth".
static const char *leaf_of(const char *name) {
    const char *dot = strrchr(name, '.');
    if (dot)
        return dot + 1;
    // Some tools write NX or normal_x.
    size_t length = strlen(name);
    if (length < 2 || !strchr("xyzXYZ", name[length - 1]))
        return name;
    char rest[NAME_SIZE];
    text_format(rest, sizeof rest, "%.*s", (int)length - 1, name);
    Mentions mentions = mentions_in(rest);
    return mentions_role(&mentions, NULL) == ROLE_NORMAL ? name + length - 1 : name;
}

static bool same_layer(const ImageChannel *a, const ImageChannel *b) {
    if (a->part != b->part)
        return false;
    size_t prefix = (size_t)(leaf_of(a->name) - a->name);
    return strncmp(a->name, b->name, prefix) == 0 && leaf_of(b->name) == b->name + prefix;
}

// The last component of a channel's prefix that is not its view; empty in the root layer.
static void layer_of(const ImageChannel *channel, char layer[NAME_SIZE]) {
    char prefix[NAME_SIZE], *rest = NULL;
    text_format(prefix, sizeof prefix, "%.*s", (int)(leaf_of(channel->name) - channel->name),
                channel->name);
    layer[0] = '\0';
    for (char *word = strtok_r(prefix, ".", &rest); word; word = strtok_r(NULL, ".", &rest))
        if (strcmp(word, channel->view) != 0)
            text_format(layer, NAME_SIZE, "%s", word);
}

static bool in_default_view(const ImageInfo *info, int channel) {
    const char *view = info->channels[channel].view;
    return !view[0] || strcmp(view, info->default_view) == 0;
}

void channels_label(const ImageInfo *info, int index, char label[LABEL_SIZE]) {
    const ImageChannel *channel = &info->channels[index];
    const char *part = info->part_count > 1 ? info->parts[channel->part].name : "";
    text_format(label, LABEL_SIZE, "%s%s%s", part, part[0] ? "/" : "", channel->name);
}

static void list_channel(const ImageInfo *info, int index, char *list, size_t size) {
    char label[LABEL_SIZE];
    channels_label(info, index, label);
    text_list_add(list, size, label);
}

static void channels_list(const ImageInfo *info, char *list, size_t size) {
    list[0] = '\0';
    for (int i = 0; i < info->channel_count; i++)
        list_channel(info, i, list, size);
}

// `leaves` has spaces between its names, the preferred one first.
int channels_sibling(const ImageInfo *info, int channel, const char *leaves) {
    for (const char *name = leaves; *name; name += strspn(name, " ")) {
        size_t length = strcspn(name, " ");
        for (int i = 0; i < info->channel_count; i++) {
            if (!same_layer(&info->channels[channel], &info->channels[i]))
                continue;
            const char *leaf = leaf_of(info->channels[i].name);
            if (strlen(leaf) == length && strncasecmp(leaf, name, length) == 0)
                return i;
        }
        name += length;
    }
    return -1;
}

// Fills `request` with up to MAX_CHANNELS of a layer's channels, and returns how many it has.
static int layer_members(const ImageInfo *info, int channel, ImageRequest *request) {
    int count = 0;
    for (int i = 0; i < info->channel_count; i++)
        if (same_layer(&info->channels[channel], &info->channels[i]) && count++ < MAX_CHANNELS)
            request->channels[count - 1] = i;
    request->count = min_int(count, MAX_CHANNELS);
    return count;
}

static int take_named(const ImageInfo *info, int channel, const char *const names[], int count,
                      ImageRequest *request) {
    request->count = 0;
    for (int i = 0; i < count; i++) {
        int found = channels_sibling(info, channel, names[i]);
        if (found >= 0)
            request->channels[request->count++] = found;
    }
    return request->count;
}

// The channels of `channel`'s layer that would hold the role.
static bool take_from_layer(const ImageInfo *info, int channel, Role role, ImageRequest *request) {
    static const char *const axes[] = {"X R red", "Y G green", "Z B blue"};
    static const char *const colours[] = {"R red", "G green", "B blue", "A alpha"};
    static const char *const depth[] = {"Z V R red Y X"}, *const ao[] = {"V R red X Y"};
    if (role == ROLE_NORMAL)
        return take_named(info, channel, axes, 3, request) >= 2;
    ImageRequest members = {0};
    int count = layer_members(info, channel, &members);
    bool single = role == ROLE_DEPTH || role == ROLE_AO;
    if (single && count > 1)
        return take_named(info, channel, role == ROLE_DEPTH ? depth : ao, 1, request) == 1;
    int coloured = take_named(info, channel, colours, 4, request);
    if (coloured >= 3 || coloured == count)
        return true;
    static const char *const grey[] = {"Y", "A E"}; // with alpha, or the edge channel of `ssao`
    if (count == 2 && take_named(info, channel, grey, 2, request) == 2)
        return true;
    *request = members;
    return count <= MAX_CHANNELS;
}

void channels_take_layer(const ImageInfo *info, int channel, ImageRequest *request) {
    take_from_layer(info, channel, ROLE_SIGNAL, request);
}

enum { RANK_NONE, RANK_STRAY_Z, RANK_MENTIONED, RANK_NAMED };

static int rank_name(const char *name, Role role) {
    Mentions mentions = mentions_in(name);
    if (mentions_role(&mentions, NULL) != role)
        return RANK_NONE;
    return mentions.whole ? RANK_NAMED : mentions.last_at[role] ? RANK_MENTIONED : RANK_NONE;
}

// A part's name may end in its view, as in "depth.main" and "depth_left".
static int rank_part(const ImageInfo *info, const ImageChannel *channel, Role role) {
    char name[NAME_SIZE];
    text_format(name, sizeof name, "%s", info->parts[channel->part].name);
    if (text_ends_with(name, channel->view))
        name[strlen(name) - strlen(channel->view)] = '\0';
    return rank_name(name, role);
}

// How plainly `index` is the role's channel, or the first of them.
static int rank_channel(const ImageInfo *info, int index, Role role, ImageRequest *request) {
    const ImageChannel *channel = &info->channels[index];
    char layer[NAME_SIZE];
    layer_of(channel, layer);
    int rank = layer[0] ? rank_name(layer, role) : rank_part(info, channel, role);
    if (rank && take_from_layer(info, index, role, request))
        return request->channels[0] == index ? rank : RANK_NONE;

    const char *leaf = leaf_of(channel->name);
    rank = role == ROLE_NORMAL ? RANK_NONE : rank_name(leaf, role);
    *request = (ImageRequest){.count = 1, .channels = {index}};
    if (!rank || strlen(leaf) > 1)
        return layer[0] ? min_int(rank, RANK_MENTIONED) : rank;
    // A bare Z may be one axis of a vector, or belong to another layer.
    if (layer[0] || channels_sibling(info, index, "X") >= 0)
        return RANK_NONE;
    if (info->part_count == 1)
        return rank;
    bool main_image = channel->part == 0 || strcasestr(info->parts[channel->part].name, "rgb");
    return main_image ? RANK_STRAY_Z : RANK_NONE;
}

// A channel of the default view's only layer, or -1.
static int only_layer(const ImageInfo *info) {
    int first = -1;
    for (int i = 0; i < info->channel_count; i++)
        if (in_default_view(info, i)) {
            if (first >= 0 && !same_layer(&info->channels[first], &info->channels[i]))
                return -1;
            first = i;
        }
    return first;
}

bool channels_take_all(const ImageInfo *info, const char *flag, ImageRequest *request,
                       Error *error) {
    int layer = only_layer(info);
    if (layer >= 0 && take_from_layer(info, layer, ROLE_SIGNAL, request))
        return true;
    char list[MESSAGE_SIZE / 2];
    channels_list(info, list, sizeof list);
    return FAIL(error, STATUS_FILE,
                "%s: has several layers or over %d channels (%s); choose with %s", info->path,
                MAX_CHANNELS, list, flag);
}

Search channels_find(const ImageInfo *info, Role role, bool dedicated, ImageRequest *request,
                     Error *error) {
    const char *flag = roles[role].channel_flag;
    if (role == ROLE_SIGNAL || role == ROLE_ID)
        return channels_take_all(info, flag, request, error) ? SEARCH_FOUND : SEARCH_FAILED;

    char list[MESSAGE_SIZE / 2] = "";
    int best = RANK_NONE, ties = 0;
    for (int i = 0; i < info->channel_count; i++) {
        ImageRequest candidate = {0};
        int rank = in_default_view(info, i) ? rank_channel(info, i, role, &candidate) : RANK_NONE;
        if (rank > best) {
            best = rank, ties = 0, list[0] = '\0';
            *request = candidate;
        }
        if (rank && rank == best) {
            ties++;
            list_channel(info, i, list, sizeof list);
        }
    }
    if (ties > 1) {
        error_set(error, STATUS_FILE, "%s: several channels could hold the %s (%s); choose with %s",
                  info->path, roles[role].noun, list, flag);
        return SEARCH_FAILED;
    }
    int layer = dedicated ? only_layer(info) : -1;
    if (ties == 1 || (layer >= 0 && take_from_layer(info, layer, role, request)))
        return SEARCH_FOUND;
    channels_list(info, list, sizeof list);
    error_set(error, STATUS_FILE,
              "%s: no %s among its channels (%s); choose with %s, or name another file with --%s",
              info->path, roles[role].noun, list, flag, roles[role].name);
    return dedicated ? SEARCH_FAILED : SEARCH_ABSENT;
}

// Higher for a closer match: with its part, in the default view, in any view. 0 for none.
static int match_channel(const ImageInfo *info, int index, const char *name, bool as_layer) {
    const ImageChannel *channel = &info->channels[index];
    const char *part = info->parts[channel->part].name;
    size_t length = strlen(part);
    if (as_layer) {
        size_t prefix = (size_t)(leaf_of(channel->name) - channel->name);
        return prefix ? strlen(name) == prefix - 1 && strncmp(name, channel->name, prefix - 1) == 0
                      : strcmp(name, part) == 0;
    }
    if (length && strncmp(name, part, length) == 0 && name[length] && strchr("/.", name[length]) &&
        strcmp(name + length + 1, channel->name) == 0)
        return 3;
    return strcmp(name, channel->name) == 0 ? 1 + in_default_view(info, index) : 0;
}

// The number of best matches; `found` gets one and `list` all.
static int find_by_name(const ImageInfo *info, const char *name, int *found, char *list,
                        size_t size) {
    int best = 1, ties = 0;
    list[0] = '\0';
    for (int i = 0; i < info->channel_count; i++) {
        int match = match_channel(info, i, name, false);
        if (match > best)
            best = match, ties = 0, list[0] = '\0';
        if (match == best) {
            ties++;
            *found = i;
            list_channel(info, i, list, size);
        }
    }
    return ties;
}

static bool add_by_name(const ImageInfo *info, const char *flag, const char *name,
                        ImageRequest *request, Error *error) {
    char list[MESSAGE_SIZE / 2];
    int found = 0, ties = find_by_name(info, name, &found, list, sizeof list);
    if (ties > 1)
        return FAIL(error, STATUS_FILE, "%s: several parts have a channel '%s'; give %s one of: %s",
                    info->path, name, flag, list);
    if (!ties) {
        Hint hint = {.typed = name};
        for (int i = 0; i < info->channel_count; i++)
            hint_consider(&hint, info->channels[i].name);
        channels_list(info, list, sizeof list);
        return FAIL(error, STATUS_FILE, "%s: no channel '%s' for %s%s It has: %s", info->path, name,
                    flag, hint_question(&hint, "'"), list);
    }
    for (int i = 0; i < request->count; i++)
        if (request->channels[i] == found)
            return FAIL(error, STATUS_USAGE, "%s names '%s' twice; name it once", flag, name);
    if (request->count == MAX_CHANNELS)
        return FAIL(error, STATUS_USAGE, "%s takes at most %d channels", flag, MAX_CHANNELS);
    request->channels[request->count++] = found;
    return true;
}

bool channels_choose(const ImageInfo *info, Role role, const char *flag, const char *names,
                     ImageRequest *request, Error *error) {
    char copy[MESSAGE_SIZE / 2], *rest = NULL;
    int found = 0;
    bool whole = find_by_name(info, names, &found, copy, sizeof copy) > 0; // it may hold a comma
    for (int i = 0; !whole && i < info->channel_count; i++)
        if (match_channel(info, i, names, true) && in_default_view(info, i) &&
            take_from_layer(info, i, role, request))
            return true;

    *request = (ImageRequest){0};
    text_format(copy, sizeof copy, "%s", names);
    const char *separators = whole ? "" : ",";
    for (char *name = strtok_r(copy, separators, &rest); name;
         name = strtok_r(NULL, separators, &rest))
        if (!add_by_name(info, flag, name, request, error))
            return false;
    int least = role == ROLE_NORMAL ? 2 : 1;
    int most = role == ROLE_NORMAL ? 3 : role == ROLE_DEPTH || role == ROLE_AO ? 1 : MAX_CHANNELS;
    if (request->count >= least && request->count <= most)
        return true;
    return FAIL(error, STATUS_USAGE, "%s '%s' names %d channels; give it %s", flag, names,
                request->count,
                most == 1   ? "one"
                : most == 3 ? "two or three"
                            : "one to four");
}
