#include "results/inspection.h"

#include <stdlib.h>

const char *evidence_verdict(const Evidence *evidence) {
    AlignmentVerdict verdict = evidence->alignment.verdict;
    return evidence->role == ROLE_DEPTH && verdict == ALIGNMENT_GOOD ? "sharp"
                                                                     : alignment_names[verdict];
}

bool evidence_is_compared(const Evidence *evidence) {
    return evidence->alignment.upright + evidence->alignment.flipped > 0 &&
           evidence->role != ROLE_DEPTH;
}

static void path_free(InspectedPath *path) {
    for (int i = 0; i < path->file_count; i++) {
        free(path->files[i].path);
        free(path->files[i].error);
        free(path->files[i].channels);
        image_info_free(&path->files[i].info);
    }
    free(path->files);
    free(path->path);
    strings_free(&path->problems);
    strings_free(&path->warnings);
    strings_free(&path->notes);
    inputs_free(&path->inputs);
}

void inspection_free(Inspection *inspection) {
    for (int i = 0; i < inspection->count; i++)
        path_free(&inspection->paths[i]);
    free(inspection->paths);
    *inspection = (Inspection){0};
}
