#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "capture/files/numbered.h"
#include "capture/normals/axes.h"
#include "job/outputs.h"
#include "report/candidate_sheet.h"
#include "report/contact_sheet.h"

static const size_t pixels_a_pass = (size_t)128 << 20;

// How `run` would read a path.
typedef struct {
    Capture capture;
    bool read; // its kinds and encodings are known
    Strings problems;
} Reading;

static bool add_problem(Reading *reading, const Error *problem, Error *error) {
    for (int i = 0; i < reading->problems.count; i++)
        if (strcmp(reading->problems.items[i], problem->message) == 0)
            return true;
    return strings_add(&reading->problems, problem->message, error);
}

// Without depth, the normals' encoding can still be told.
static bool read_normals_alone(const ReadParams *params, Capture *capture, Error *error) {
    Input *input = &capture->inputs[ROLE_NORMAL];
    StoredNormals stored = {input->info.path, capture->normals, input->request.count, .keys = NULL};
    capture->normal_reading = (NormalReading){.encoding = params->normal_encoding};
    return !input->present ||
           (image_read(&input->info, &input->request, capture->normals, error) &&
            normals_interpret(&stored, &capture->normal_reading, &capture->warnings, error));
}

// Unlike `run`, this goes on past a problem, to show all of them and whatever can be read.
static bool read_source(const Source *source, const ReadParams *params, Reading *reading,
                        Error *error) {
    Capture *capture = &reading->capture;
    const Input *depth = &capture->inputs[ROLE_DEPTH];
    Error problem;
    capture_start(source, params, capture);
    if (!capture_survey(source, params, capture, &problem) &&
        !add_problem(reading, &problem, error))
        return false;
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (!capture_locate_role(source, role, params, capture, &problem)) {
            input_free(&capture->inputs[role]);
            if (!add_problem(reading, &problem, error))
                return false;
        }
    if (!capture_locate_camera(source, params, capture, &problem))
        return add_problem(reading, &problem, error);
    reading->read = depth->present ? capture_read(params, capture, &problem)
                                   : read_normals_alone(params, capture, &problem);
    return reading->read || add_problem(reading, &problem, error);
}

static void reading_free(Reading **reading) {
    if (*reading) {
        capture_free(&(*reading)->capture);
        strings_free(&(*reading)->problems);
    }
    free(*reading);
    *reading = NULL;
}

static Reading *reading_of(Job *job, ReadParams params, const Source *source) {
    params.signal = NEED_ALWAYS;
    Reading *reading = calloc(1, sizeof *reading);
    if (!(reading ? read_source(source, &params, reading, &job->error) : FAIL_MEMORY(&job->error)))
        reading_free(&reading);
    return reading;
}

static InspectedChannel measure(const Plane *plane, Window data, Window display) {
    InspectedChannel stats = {.measured = true, .least = NAN, .most = NAN};
    size_t finite = 0;
    int left = data.x - display.x, top = data.y - display.y;
    for (int y = max_int(top, 0); y < min_int(top + data.height, plane->height); y++)
        for (int x = max_int(left, 0); x < min_int(left + data.width, plane->width); x++) {
            double value = plane_row(plane, y)[x];
            stats.nans += isnan(value) != 0;
            stats.infinities += isinf(value) != 0;
            if (!isfinite(value))
                continue;
            stats.least = finite && stats.least < value ? stats.least : value;
            stats.most = finite && stats.most > value ? stats.most : value;
            stats.mean += value;
            finite++;
        }
    stats.mean /= (double)finite;
    return stats;
}

static bool is_readable(const ImageInfo *info, int channel) {
    return !info->channels[channel].subsampled && !info->parts[info->channels[channel].part].deep;
}

static bool measure_channels(const ImageInfo *info, InspectedChannel *stats, Error *error) {
    Plane planes[MAX_REQUEST] = {0};
    size_t pixels = (size_t)info->display.width * (size_t)info->display.height;
    int most = min_int((int)(pixels_a_pass / pixels), MAX_REQUEST);
    bool ok = true;
    for (int next = 0; ok && next < info->channel_count;) {
        ImageRequest request = {0};
        for (; next < info->channel_count && request.count < most; next++)
            if (is_readable(info, next))
                request.channels[request.count++] = next;
        ok = image_read(info, &request, planes, error);
        for (int i = 0; ok && i < request.count; i++) {
            int channel = request.channels[i];
            stats[channel] =
                measure(&planes[i], info->parts[info->channels[channel].part].data, info->display);
        }
    }
    planes_free(planes, MAX_REQUEST);
    return ok;
}

// Such as "depth (reversed)"; empty for a channel that is not read.
static void describe_use(const Reading *reading, const char *path, int channel,
                         char use[NAME_SIZE]) {
    const Capture *capture = &reading->capture;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        const Input *input = &capture->inputs[role];
        for (int i = 0; input->present && i < input->request.count; i++) {
            if (input->request.channels[i] != channel || strcmp(input->info.path, path) != 0)
                continue;
            text_list_add(use, NAME_SIZE, roles[role].name);
            if (reading->read && role <= ROLE_NORMAL)
                text_append(use, NAME_SIZE, " (%s)",
                            role == ROLE_DEPTH
                                ? depth_kind_names[capture->depth.kind]
                                : normal_encoding_names[capture->normal_reading.encoding]);
        }
    }
}

static void add_file(Job *job, InspectedPath *entry, const char *path, const Reading *reading) {
    InspectedFile *file = APPEND(entry->files, entry->file_count);
    Error error;
    if (!file)
        return;
    file->path = copy_text(path);
    bool ok = image_probe(path, &file->info, &error);
    file->channels = allocate_items(file->info.channel_count, sizeof *file->channels);
    for (int i = 0; file->channels && i < file->info.channel_count; i++)
        file->channels[i] = (InspectedChannel){.least = NAN, .most = NAN, .mean = NAN};
    ok = ok && (file->channels ? measure_channels(&file->info, file->channels, &error)
                               : FAIL_MEMORY(&error));
    for (int i = 0; ok && i < file->info.channel_count; i++)
        describe_use(reading, file->info.path, i, file->channels[i].use);
    if (!ok) {
        file->error = copy_text(error.message);
        job->console->complain(error.message);
        job->status = STATUS_FILE;
    }
}

static void describe_path(InspectedPath *entry, const char *path, const Reading *reading) {
    const Capture *capture = &reading->capture;
    entry->path = copy_text(path);
    entry->inputs = inputs_of_capture(capture, reading->read);
    strings_keep_warnings(&entry->warnings, &capture->warnings);
    strings_keep_warnings(&entry->notes, &capture->notes);
    entry->findings = capture->findings;
    entry->camera = reading->read ? axes_judge_camera(capture) : CAMERA_UNTESTED;
    for (int i = 0; i < reading->problems.count; i++)
        strings_keep(&entry->problems, reading->problems.items[i]);
    for (Role role = 0; reading->read && role < ROLE_ID; role++)
        if (capture->inputs[role].present)
            entry->evidence[entry->evidence_count++] = (Evidence){role, capture->alignments[role]};
}

// Where the folder cannot be run as it is, each file shows how it would be read on its own.
static bool add_folder(Job *job, const ReadParams *read, InspectedPath *entry, const Source *source,
                       const Reading *reading) {
    const char *folder = source->capture;
    Strings names = {0};
    bool ok = path_list(folder, &names, &job->error);
    for (int i = 0; ok && i < names.count; i++) {
        char path[PATH_SIZE];
        if (!name_may_be_dump(names.items[i]) ||
            (source->number && !numbered_as(names.items[i], source->number)))
            continue;
        ok = path_join(path, folder, names.items[i], &job->error);
        Reading *own = NULL;
        if (ok && reading->problems.count)
            ok = (own = reading_of(job, *read, &(Source){.capture = path}));
        if (ok)
            add_file(job, entry, path, own ? own : reading);
        reading_free(&own);
    }
    strings_free(&names);
    return ok;
}

static bool write_sheet(Job *job, const InspectParams *params, const Source *source,
                        const Reading *reading) {
    Bytes png = {0};
    const Capture *capture = &reading->capture;
    bool is_unsure = reading->problems.count && candidate_sheet_has_tiles(&capture->findings);
    if (!is_unsure && (!reading->read || !capture->inputs[ROLE_DEPTH].present))
        return FAIL(&job->error, STATUS_FILE,
                    "%s: is not written, since the capture cannot be read: %s", params->sheet,
                    reading->problems.items[0]);
    outputs_protect_source(job, source);
    outputs_protect_capture(job, capture);
    bool ok = (is_unsure ? candidate_sheet(&capture->findings, source->capture, &png, &job->error)
                         : contact_sheet(capture, params->read.peak, &png, &job->error)) &&
              output_write(job->guard, params->sheet, png.data, png.size, &job->error);
    free(png.data);
    return ok;
}

static bool inspect_source(Job *job, const InspectParams *params, const Source *source,
                           InspectedPath *entry) {
    const ReadParams *read = &params->read;
    Reading *reading = reading_of(job, *read, source);
    if (!reading)
        return false;
    job_inform_all(job, &reading->capture.notes);
    job_warn_all(job, &reading->capture.warnings);
    const char *path = source_path(source);
    describe_path(entry, path, reading);
    bool ok = true;
    if (source->capture && path_is_folder(path))
        ok = add_folder(job, read, entry, source, reading);
    else if (source->capture)
        add_file(job, entry, path, reading);
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (source->files[role])
            add_file(job, entry, source->files[role], reading);
    ok = ok && (!params->sheet || write_sheet(job, params, source, reading));
    reading_free(&reading);
    return ok;
}

bool job_inspect(Job *job, const InspectParams *params) {
    Sources sources;
    bool ok = sources_collect(&params->sources, &sources, &job->error);
    if (ok && params->sheet && sources.count > 1)
        ok = FAIL(&job->error, STATUS_USAGE,
                  "-o draws one frame, but there are %d; name one, or choose it with --frames",
                  sources.count);
    Inspection inspection = {0};
    for (int i = 0; ok && i < sources.count; i++) {
        InspectedPath *entry = APPEND(inspection.paths, inspection.count);
        ok = entry ? inspect_source(job, params, &sources.items[i], entry)
                   : FAIL_MEMORY(&job->error);
    }
    if (inspection.count) // also after a failure, for what was found until then
        job->output =
            present_inspection(job->presentation, &inspection, ok ? &job->error : &(Error){0});
    inspection_free(&inspection);
    sources_free(&sources);
    return ok && job->output;
}
