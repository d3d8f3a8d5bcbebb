// floor CAPTURE PAIRS: the least that a run could do. It decodes the capture's files, and then for
// each pair writes one image and reads it back beside the signal.
#include <stdio.h>
#include <stdlib.h>

#include "base/task.h"
#include "io/image.h"

enum { FILES = 3, BANDS = 16 };

typedef struct {
    const char *folder;
    Plane planes[FILES][MAX_CHANNELS], result;
    Error errors[FILES];
    int counts[BANDS];
} Floor;

static void decode(void *argument, int index) {
    static const char *const names[FILES] = {"ao.exr", "normal.exr", "depth.exr"};
    Floor *job = argument;
    Error *error = &job->errors[index];
    char path[PATH_SIZE];
    ImageInfo info = {0};
    if (path_join(path, job->folder, names[index], error) && image_probe(path, &info, error))
        image_read(&info,
                   &(ImageRequest){.count = min_int(info.channel_count, 3), .channels = {0, 1, 2}},
                   job->planes[index], error);
    image_info_free(&info);
}

static void pass_over(void *argument, int band) {
    Floor *job = argument;
    size_t length = plane_length(&job->result);
    const float *signal = job->planes[0]->pixels, *depth = job->planes[2]->pixels;
    float *result = job->result.pixels;
    int count = 0;
    for (size_t i = length * (size_t)band / BANDS; i < length * (size_t)(band + 1) / BANDS; i++) {
        result[i] = depth[i];
        count += result[i] > signal[i];
    }
    job->counts[band] += count;
}

int main(int count, char **words) {
    static Floor job;
    long pairs = 0;
    if (count != 3 || !text_to_integer(words[2], &pairs))
        return fputs("usage: floor CAPTURE PAIRS\n", stderr), STATUS_USAGE;
    job.folder = words[1];
    task_for_each(FILES, decode, &job);
    if (job.planes[0]->pixels)
        plane_resize(&job.result, job.planes[0]->width, job.planes[0]->height, job.errors);
    for (int i = 0; i < FILES; i++)
        if (job.errors[i].status)
            return fprintf(stderr, "floor: %s\n", job.errors[i].message), STATUS_FILE;
    for (long pair = 0; pair < pairs; pair++)
        task_for_each(BANDS, pass_over, &job);
    printf("%d\n", job.counts[0]);
    return STATUS_DONE;
}
