// One name a line: a user's choice of channels, a part, a view, and then the channels.
#include "capture/files/channels.h"
#include "capture/files/sequence.h"
#include "fuzz.h"

static void check_request(const ImageInfo *info, const ImageRequest *request) {
    if (request->count < 1 || request->count > MAX_CHANNELS)
        abort();
    for (int i = 0; i < request->count; i++)
        if (request->channels[i] < 0 || request->channels[i] >= info->channel_count)
            abort();
}

static void search(char **lines, int count) {
    static ImagePart parts[2];
    static ImageChannel channels[16];
    static ImageInfo info = {.parts = parts, .channels = channels};
    info.part_count = 1 + count % 2;
    info.channel_count = count - 3;
    text_format(parts[info.part_count - 1].name, NAME_SIZE, "%s", lines[1]);
    text_format(info.default_view, NAME_SIZE, "%s", lines[2]);
    for (int i = 0; i < info.channel_count; i++) {
        channels[i].part = i % info.part_count;
        text_format(channels[i].name, NAME_SIZE, "%s", lines[3 + i]);
        text_format(channels[i].view, NAME_SIZE, "%s", lines[i % 5 == 4 ? 1 : 2]);
    }
    for (Role role = 0; role < ROLE_COUNT; role++) {
        ImageRequest request = {0};
        Error error;
        if (channels_find(&info, role, count % 3, &request, &error) == SEARCH_FOUND)
            check_request(&info, &request);
        if (channels_choose(&info, role, "--flag", lines[0], &request, &error))
            check_request(&info, &request);
    }
    parts[0].name[0] = '\0';
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size), *lines[19], path[PATH_SIZE];
    int count = fuzz_lines(text, lines, COUNT_OF(lines));
    if (count > 3) {
        Error error;
        name_is_capture_input(lines[0]);
        sequence_expand(path, lines[0], count, &error);
        search(lines, count);
    }
    free(text);
    return 0;
}
