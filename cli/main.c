#include <errno.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "arguments.h"
#include "base/version.h"
#include "console.h"
#include "help.h"

static const struct {
    bool (*run)(Job *job);
    DocumentKind kind;
} jobs[COMMAND_COUNT] = {
    [COMMAND_RUN] = {job_run, DOCUMENT_RUN},
    [COMMAND_DOWNSAMPLE] = {job_downsample, DOCUMENT_STAGE},
    [COMMAND_UPSAMPLE] = {job_upsample, DOCUMENT_STAGE},
    [COMMAND_COMPARE] = {job_compare, DOCUMENT_COMPARE},
    [COMMAND_SSAO] = {job_ssao, DOCUMENT_STAGE},
    [COMMAND_INSPECT] = {job_inspect, DOCUMENT_INSPECT},
    [COMMAND_MERGE] = {job_merge, DOCUMENT_RUN},
    [COMMAND_DEVICES] = {job_devices, DOCUMENT_DEVICES},
    [COMMAND_STRATEGIES] = {job_strategies, DOCUMENT_STRATEGIES},
};

static Status complain(const Error *error) {
    console.complain(error->message);
    return error->status;
}

static Status print(const Json *document, const Arguments *arguments, Status status) {
    OutputFormat format = arguments->format;
    DocumentKind kind = jobs[arguments->command].kind;
    if (format == OUTPUT_AUTO)
        format = isatty(STDOUT_FILENO) ? OUTPUT_TABLE : OUTPUT_JSON;
    Error error;
    char *text = format == OUTPUT_TABLE ? document_table(document, kind, &error)
                 : format == OUTPUT_CSV ? document_csv(document, kind, &error)
                                        : document_json(document, &error);
    if (!text)
        return complain(&error);
    fputs(text, stdout);
    free(text);
    return status;
}

static Status execute(const Arguments *arguments) {
    Job job = {.request = &arguments->request,
               .console = &console,
               .guard = guard_create(name_is_capture_input)};
    bool ok = job.guard ? jobs[arguments->command].run(&job) : FAIL_MEMORY(&job.error);
    Status status = ok ? job.status : complain(&job.error);
    if (job.document)
        status = print(job.document, arguments, status);
    document_free(&job.document);
    guard_destroy(&job.guard);
    return status;
}

// glibc reserves 64 MB of addresses for each thread that allocates. Under `ulimit -v`, as clusters
// set it, that starves lavapipe, which crashes when an allocation fails.
static void spare_address_space(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1);
}

int main(int count, char **words) {
    signal(SIGXFSZ, SIG_IGN); // a file-size limit then fails a write, as a full disk does
    spare_address_space();
    Arguments arguments;
    Error error;
    Status status = STATUS_DONE;
    if (!arguments_parse(count - 1, words + 1, &arguments, &error))
        status = complain(&error);
    else if (arguments.version)
        puts("halfres " HALFRES_VERSION);
    else if (arguments.help)
        help_print(stdout, arguments.command);
    else
        status = execute(&arguments);
    arguments_free(&arguments);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        error_set(&error, STATUS_FILE, "standard output cannot be written: %s; send it elsewhere",
                  strerror(errno));
        status = complain(&error);
    }
    return (int)status;
}
