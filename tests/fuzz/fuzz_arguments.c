// One argument a line.
#include "arguments.h"
#include "capture/files/sequence.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size), *words[64];
    Arguments arguments;
    Error error = {0};
    if (arguments_parse(fuzz_lines(text, words, COUNT_OF(words)), words, &arguments, &error)) {
        const Plan *plan = &arguments.settings.plan;
        int count = 0;
        Variant *variants = plan_variants(plan, (FrameFacts){true, 2}, &count);
        char name[NAME_SIZE];
        if (count)
            plan_result_name(plan, &variants[count - 1], name);
        free(variants);
        FrameNumbers frames = {0};
        if (arguments.sources.frames)
            sequence_parse(arguments.sources.frames, &frames, &error);
        free(frames.numbers);
    } else if ((error.status != STATUS_USAGE && error.status != STATUS_FILE) || !error.message[0]) {
        abort(); // a shader or an export that is not there is a file's error
    }
    arguments_free(&arguments);
    free(text);
    return 0;
}
